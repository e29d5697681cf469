#pragma once

#include <optional>
#include <string>

#include "scenarios/separation_presets.hpp"
#include "scenarios/traffic_section.hpp"
#include "sim/scenario.hpp"

namespace arrivalsim {

/// The text of `ScenarioFile::definition`. Presets and loads stay as they were stated, so that they still
/// follow the other keys when a user edits the text.
[[nodiscard]] std::string write_definition(const Scenario& scenario,
                                           const std::optional<SeparationPreset>& preset,
                                           const StatedTraffic& stated);

}  // namespace arrivalsim
