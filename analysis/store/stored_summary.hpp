#pragma once

#include <filesystem>

#include "analysis/statistics/json.hpp"

namespace arrivalsim {

/// A run's summary.json in the present format. One from an earlier release gains what the rest of its folder
/// can tell: the mean with diversions, the bills, the warnings, and how the model has changed since. Throws
/// InputError.
[[nodiscard]] Json read_summary(const std::filesystem::path& folder);

/// A `summary` without its histograms, for a study of several runs. Its `folder` is `name`, and its `seed` is
/// text, because a script's numbers cannot hold every seed.
[[nodiscard]] Json headlines_of(Json summary, const std::string& name);

}  // namespace arrivalsim
