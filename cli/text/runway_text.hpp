#pragma once

#include "cli/text/terminal.hpp"
#include "sim/model/scenario.hpp"

namespace arrivalsim {

/// For `check`: the separations, and the demand against the capacity by hour.
void print_runway(const Scenario& scenario);

/// Adds a row of `check`'s settings for each runway, link and mode that the scenario names.
void add_airfield_rows(const Scenario& scenario, Table& table);

/// As "north, south".
[[nodiscard]] std::string runway_list(const Airfield& airfield, RunwaySet runways);

}  // namespace arrivalsim
