#pragma once

#include "sim/model/scenario.hpp"

namespace arrivalsim {

/// For `check`: the separations, and the demand against the capacity by hour.
void print_runway(const Scenario& scenario);

}  // namespace arrivalsim
