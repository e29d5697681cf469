#include "scheduler/timing/order_timing.hpp"

#include "arrivalsim/timing.hpp"
#include "scheduler/problem/checks.hpp"
#include "scheduler/timing/graph_timing.hpp"
#include "scheduler/timing/soonest.hpp"

namespace arrivalsim {
namespace {

constexpr std::int64_t work_per_vertex = 400;

}  // namespace

bool OrderTiming::find_times(const Instance& instance, OrderView order) {
  if (soonest_times(instance, order, times_) < order.limit()) return false;
  bool any_early = false;
  for (const Place place : order.indices())
    any_early |= times_[place] < aircraft_at(instance, order[place]).target;
  if (!any_early) return true;

  // Separating only neighbours is a relaxation: if its optimum separates every pair, it is the optimum.
  soonest_ = times_;
  if (instance.restrictions.empty()) {
    chain_.time(instance, order, times_);
  } else {
    restricted_.time(instance, order, times_);
  }
  if (instance.separation.obeys_triangle_inequality() || keeps_every_rule(instance, order, times_))
    return true;

  if (instance.restrictions.empty()) {
    work_ += work_per_vertex * std::ssize(order) * time_over_graph(instance, order, times_);
  } else {
    optimal_ = false;
    if (!postpone_until_allowed(instance, order, times_)) times_ = soonest_;
  }
  return true;
}

bool OrderTiming::time(const Instance& instance, OrderView order) {
  optimal_ = true;
  work_ = 4 * std::ssize(order);
  if (!find_times(instance, order)) return false;
  assert(keeps_every_rule(instance, order, times_));
  Cost cost = 0;
  for (const Place place : order.indices())
    cost += landing_cost(aircraft_at(instance, order[place]), times_[place], instance.objective);
  cost_ = cost;
  return true;
}

std::optional<Schedule> best_times(const Instance& instance, const Order& order) {
  const AircraftOrder typed = with_types(order);
  check_users_order("best_times", instance, typed);
  OrderTiming timing;
  if (!timing.time(instance, typed)) return std::nullopt;
  return Schedule{timing.times(), timing.cost()};
}

}  // namespace arrivalsim
