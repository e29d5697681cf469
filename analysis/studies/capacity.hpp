#pragma once

#include "analysis/statistics/json.hpp"
#include "analysis/studies/capacity_search.hpp"

namespace arrivalsim {

/// Finds, for each policy, the most traffic that keeps within `limits`, and returns what `capacity --json`
/// prints. Only with an `out` does it write files: that answer, and a run at each policy's scale.
[[nodiscard]] Json capacity(const RunRequest& request, const CapacityLimits& limits,
                            const Listener& listener);

}  // namespace arrivalsim
