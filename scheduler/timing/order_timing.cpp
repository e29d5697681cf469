#include "scheduler/timing/order_timing.hpp"

#include "arrivalsim/timing.hpp"
#include "scheduler/problem/checks.hpp"
#include "scheduler/timing/soonest.hpp"

namespace arrivalsim {
namespace {

// For each aircraft, in one step of the graph timing. With several lanes only a few gaps bind, and a step is
// quick. Changing one changes the results wherever a budget runs out.
constexpr std::int64_t work_per_vertex = 400;
constexpr std::int64_t work_per_movement = 20;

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
  const bool neighbours_suffice =
      instance.separation.obeys_triangle_inequality() && !min_separation_skips_movements(instance);
  if (neighbours_suffice || keeps_every_rule(instance, order, times_)) return true;

  const bool one_stream = is_one_stream(instance);
  const std::int64_t work_per_step = std::ssize(order) * (one_stream ? work_per_vertex : work_per_movement);
  if (instance.restrictions.empty()) {
    work_ += work_per_step * graph_.time(instance, order, times_);
    optimal_ = !graph_.was_cut_short();
    return true;
  }
  if (!postpone_until_allowed(instance, order, times_)) times_ = soonest_;
  optimal_ = false;
  // With one stream these times stand, because stored results rest on them.
  if (one_stream) return true;
  optimal_ = branches_.time(instance, order, times_);
  work_ += work_per_step * branches_.steps();
  return true;
}

bool OrderTiming::time_without_cost(const Instance& instance, OrderView order) {
  optimal_ = true;
  cost_ = unbounded;
  work_ = 4 * std::ssize(order);
  if (!find_times(instance, order)) return false;
  assert(keeps_every_rule(instance, order, times_));
  return true;
}

bool OrderTiming::time(const Instance& instance, OrderView order) {
  if (!time_without_cost(instance, order)) return false;
  price(instance, order);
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
