#pragma once

#include "scenarios/yaml/field.hpp"
#include "sim/model/scenario.hpp"

namespace arrivalsim {

/// Once the flights of `scenario`, which was read from `root`, are known: throws InputError if some could be
/// due when no runway is for them.
void check_that_traffic_has_runways(const Field& root, const Scenario& scenario);

}  // namespace arrivalsim
