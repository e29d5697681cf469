#pragma once

#include <vector>

#include "scheduler/problem/budget.hpp"
#include "scheduler/problem/typed_instance.hpp"

namespace arrivalsim {

/// Some aircraft of an infeasible instance that cannot all land even with the runway to themselves.
/// Budget permitting, none of them can be spared. Empty if no such set was found, as when `max_shift`
/// is to blame.
[[nodiscard]] std::vector<AircraftIndex> find_conflict(const Instance& instance, Budget& budget);

}  // namespace arrivalsim
