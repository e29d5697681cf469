#include "scheduler/timing/branch_timing.hpp"

#include <algorithm>

#include "scheduler/timing/soonest.hpp"

namespace arrivalsim {
namespace {

constexpr std::size_t most_branches = 400;

/// The first time in (`from`, `to`] at which a restriction on `aircraft` starts or ends.
std::optional<Seconds> first_change(const Instance& instance, const Aircraft& aircraft, Seconds from,
                                    Seconds to) {
  std::optional<Seconds> first;
  for (const Restriction& rule : instance.restrictions) {
    if (!Lanes(instance).binds(rule, category_of(aircraft))) continue;
    for (const Seconds change : {rule.from, rule.to}) {
      if (from < change && change <= first.value_or(to)) first = change;
    }
  }
  return first;
}

}  // namespace

bool BranchTiming::time(const Instance& instance, OrderView order, LandingTimes& times) {
  instance_ = &instance;
  order_ = order;
  least_cost_ = cost_of_times(instance, order, times);
  branches_left_ = most_branches;
  steps_ = 0;
  soonest_.resize(order.size());
  on_time_.resize(order.size());
  Limits windows;
  for (const AircraftIndex index : order)
    windows.push_back({aircraft_at(instance, index).earliest, aircraft_at(instance, index).latest});
  return branch(std::move(windows), times);
}

bool BranchTiming::branch(Limits limits, LandingTimes& best) {
  if (branches_left_ == 0) return false;
  --branches_left_;

  // No time can be before the soonest, and none gains by being later than if nobody went early.
  for (const Place place : order_.indices()) {
    GraphTiming::Limits& own = limits[place];
    const OrderView ahead = order_.slice({}, place);
    const Seconds target = aircraft_at(*instance_, order_[place]).target;
    soonest_[place] = soonest_behind(*instance_, ahead, soonest_, order_[place], own.earliest);
    if (soonest_[place] > own.latest) return true;
    on_time_[place] =
        soonest_behind(*instance_, ahead, on_time_, order_[place], std::max(own.earliest, target));
  }
  for (const Place place : order_.indices()) {
    const std::optional<Seconds> change =
        first_change(*instance_, aircraft_at(*instance_, order_[place]), soonest_[place],
                     std::min(limits[place].latest, on_time_[place]));
    if (!change) continue;
    Limits ahead_of_change = limits;
    ahead_of_change[place].latest = *change - Seconds{1};
    limits[place].earliest = *change;
    return branch(std::move(ahead_of_change), best) && branch(std::move(limits), best);
  }
  time_convex(limits, best);
  return true;
}

// For `limits` inside which the same restrictions hold throughout.
void BranchTiming::time_convex(Limits& limits, LandingTimes& best) {
  for (const Place place : order_.indices())
    limits[place] = {soonest_[place], std::min(limits[place].latest, on_time_[place])};
  trial_ = best;
  steps_ += graph_.time(*instance_, order_, limits, trial_);
  const Cost cost = cost_of_times(*instance_, order_, trial_);
  if (cost > least_cost_ || (cost == least_cost_ && trial_ >= best)) return;
  least_cost_ = cost;
  best = trial_;
}

}  // namespace arrivalsim
