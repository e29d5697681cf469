#pragma once

#include <filesystem>

#include "scenarios/loaded_scenario.hpp"
#include "scenarios/sections/scenario_section.hpp"

namespace arrivalsim {

/// Completes `result.scenario` with what depends on its flights: the timetables and the weather, which are
/// read relative to `folder`, the number of days, and the kinds of movement. `section` was read from `root`.
/// Throws InputError.
void load_flights(const Field& root, const ScenarioSection& section, const std::filesystem::path& folder,
                  const FileSource& source, ScenarioFile& result);

}  // namespace arrivalsim
