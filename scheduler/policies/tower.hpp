#pragma once

#include <memory>

#include "scheduler/policies/policy.hpp"

namespace arrivalsim {

/// What a busy tower does, on any layout:
///
/// 1. Each lane offers its first flight. A lane of departures offers its second instead, if that can go
///    sooner and the first has not been passed before.
/// 2. The offer that can go soonest goes. In a tie that is an arrival, then the earlier target, then the
///    runway listed first.
/// 3. But if that would push back the offer of a lane whose first target is more than `patience` before its
///    own, that lane's offer goes. Of several such lanes, it is the one with the earliest first target.
[[nodiscard]] std::unique_ptr<Policy> make_tower(const PolicyOptions& options);

}  // namespace arrivalsim
