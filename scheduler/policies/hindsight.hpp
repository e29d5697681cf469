#pragma once

#include "scheduler/problem/budget.hpp"
#include "scheduler/problem/typed_instance.hpp"

namespace arrivalsim {

/// The best schedule for an instance whose aircraft may divert.
struct Hindsight {
  /// The aircraft that land, and when.
  AircraftOrder order;
  LandingTimes times;
  Cost cost = 0;
  bool proven = false;
  /// No schedule has fewer diversions, and none with just that many costs less.
  std::size_t fewest_diversions = 0;
  Cost least_cost = 0;
};

/// The fewest diversions, then the least cost, then the lexicographically smallest order. `max_shift`
/// counts places among the aircraft that land, and nobody may have been `overtaken`.
///
/// A cancelled departure counts as a diversion. The `surcharge` of its category, if there are any, is part of
/// the cost for each, but not of `Hindsight::cost`.
[[nodiscard]] Hindsight solve_with_diversions(const Instance& instance, Budget& budget,
                                              std::span<const Cost> surcharge = {});

}  // namespace arrivalsim
