#pragma once

#include <filesystem>
#include <functional>

#include "analysis/comparison/paired_days.hpp"
#include "analysis/statistics/json.hpp"

namespace arrivalsim {

/// Which days go together in the scenarios at two places of a comparison.
using DaysTogether = std::function<DayPairs(std::size_t one, std::size_t other)>;

/// Adds what a decision goes by to the `comparison` of the runs in `folder`: each change in the bills, the
/// `rankings` of the scenarios under each policy, and `who_pays`. Throws InputError.
void add_rankings(const std::filesystem::path& folder, Json& comparison, const DaysTogether& days_together);

/// The finished comparison in `folder`. One from an earlier release gains those, if its runs are still there.
[[nodiscard]] Json read_ranked_comparison(const std::filesystem::path& folder);

}  // namespace arrivalsim
