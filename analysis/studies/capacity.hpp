#pragma once

#include "analysis/statistics/json.hpp"
#include "analysis/studies/capacity_search.hpp"

namespace arrivalsim {

inline constexpr const char* capacity_name = "capacity.json";

/// Finds, for each policy, the most traffic that keeps within `limits`, and returns what `capacity --json`
/// prints. Only with an `out` does it write files: that answer, and a run at each policy's scale.
/// `with_envelope` adds that to the answer, and its picture as a report.
[[nodiscard]] Json capacity(const RunRequest& request, const CapacityLimits& limits, bool with_envelope,
                            const Listener& listener);

/// That report, from the answer in `folder`. Throws InputError if it has no envelope.
[[nodiscard]] std::string envelope_report(const std::filesystem::path& folder);

}  // namespace arrivalsim
