#pragma once

#include <set>

#include "scenarios/loaded_scenario.hpp"
#include "scenarios/scenario_overrides.hpp"

namespace arrivalsim {

/// The scenario of `file`, with these flights in place of those of its timetables, and with `changes` made.
/// They are written as plain CSV, and read back from that very text, so whoever runs the stored copy meets
/// the same flights in the same order. An operation that `file` generates is left alone. Messages name
/// `origin`.
[[nodiscard]] ScenarioFile with_plain_timetables(const ScenarioFile& file,
                                                 const ByOperation<Timetable>& flights,
                                                 const std::vector<Override>& changes,
                                                 const std::string& origin);

/// Of the files that hold such a scenario.
[[nodiscard]] std::set<std::string> plain_copy_names(const ScenarioFile& file);

}  // namespace arrivalsim
