#pragma once

#include <optional>
#include <vector>

#include "scenarios/instances/named_instance.hpp"
#include "scheduler/problem/budget.hpp"
#include "scheduler/timing/intensity.hpp"

namespace arrivalsim {

/// A feasible schedule for the aircraft of a file.
struct TimedSchedule {
  /// By time, over all runways.
  AircraftOrder order;
  LandingTimes times;
  /// For each place: which of the file's runways, and the places moved within the lane.
  ByPlace<std::size_t> runways;
  ByPlace<std::int64_t> shifts;
  Cost cost = 0;
  /// Whether the time limit left it with times that may not be its order's cheapest.
  bool is_cut_short = false;
};

/// What `solve` finds.
struct Solution {
  Intensity intensity{};
  std::optional<TimedSchedule> first_come, proposed;
  /// Whether the proposal is known to be optimal or, without one, every schedule to be infeasible.
  bool is_proven = false;
  std::optional<Cost> lower_bound;
  /// Whether the policy's order had an aircraft pass another on its route.
  bool overtakes = false;
  /// Some aircraft that cannot all go, if such were found.
  std::vector<AircraftIndex> conflict;
  std::chrono::duration<double> taken{};
};

/// With neither `work` nor a `deadline`, the work has a default limit.
struct SolveMethod {
  std::string policy;
  std::uint64_t seed = 1;
  std::optional<std::int64_t> work;
  Budget::Deadline deadline;
};

[[nodiscard]] Solution find_solution(const NamedInstance& file, const SolveMethod& method);

}  // namespace arrivalsim
