#pragma once

#include "analysis/comparison/scenario_outline.hpp"
#include "analysis/statistics/json.hpp"

namespace arrivalsim {

/// What differs between two scenarios, with their defaults filled in and apart from their names. Each entry
/// has a `key` path, and its value in the `first` and in the `later` as text, or null where it has none.
[[nodiscard]] Json list_differences(const ScenarioOutline& first, const ScenarioOutline& later);

}  // namespace arrivalsim
