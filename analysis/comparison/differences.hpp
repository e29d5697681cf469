#pragma once

#include "analysis/statistics/json.hpp"
#include "scenarios/loaded_scenario.hpp"

namespace arrivalsim {

/// What differs between two scenarios, with their defaults filled in and apart from their names. Each entry
/// has a `key` path, and its value in the `first` and in the `later` as text, or null where it has none.
[[nodiscard]] Json list_differences(const ScenarioFile& first, const ScenarioFile& later);

}  // namespace arrivalsim
