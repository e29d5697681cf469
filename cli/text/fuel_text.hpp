#pragma once

#include "analysis/statistics/json.hpp"

namespace arrivalsim {

/// A run's fuel and CO₂, and with an airspace where its delay went. It prints nothing where it has neither.
void print_fuel_and_airspace(const Json& summary);

/// The same for what compare.json holds, with the changes between its scenarios.
void print_compared_fuel(const Json& comparison);

}  // namespace arrivalsim
