#include "scheduler/timing.hpp"

#include <algorithm>

#include "scheduler/graph_timing.hpp"
#include "scheduler/soonest.hpp"
#include "scheduler/timer.hpp"

namespace arrivalsim {

namespace {

constexpr std::int64_t work_per_vertex = 400;

}  // namespace

bool Timer::find_times(const Instance& instance, std::span<const std::size_t> order) {
  std::vector<Seconds>& times = schedule_.times;
  if (soonest_times(instance, order, times) < order.size()) return false;
  bool any_early = false;
  for (std::size_t place = 0; place < order.size(); ++place) {
    any_early |= times[place] < instance.aircraft[order[place]].target;
  }
  if (!any_early) return true;

  // Separating only neighbours is a relaxation: if its optimum separates every pair, it is the optimum.
  soonest_ = times;
  if (instance.restrictions.empty()) {
    chain_.time(instance, order, times);
  } else {
    restricted_.time(instance, order, times);
  }
  if (instance.separation.obeys_triangle_inequality() || separates_all_pairs(instance, order, times))
    return true;

  if (instance.restrictions.empty()) {
    work_ += work_per_vertex * std::ssize(order) * time_over_graph(instance, order, times);
  } else {
    optimal_ = false;
    if (!postpone_until_allowed(instance, order, times)) times = soonest_;
  }
  return true;
}

bool Timer::time(const Instance& instance, std::span<const std::size_t> order) {
  optimal_ = true;
  work_ = 4 * std::ssize(order);
  if (!find_times(instance, order)) return false;
  Cost cost = 0;
  for (std::size_t place = 0; place < order.size(); ++place) {
    cost += landing_cost(instance.aircraft[order[place]], schedule_.times[place], instance.objective);
  }
  schedule_.cost = cost;
  return true;
}

std::optional<Schedule> best_times(const Instance& instance, const Order& order) {
  Timer timer;
  if (!timer.time(instance, order)) return std::nullopt;
  return timer.schedule();
}

}  // namespace arrivalsim
