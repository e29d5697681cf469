#pragma once

#include "analysis/statistics/json.hpp"
#include "sim/model/scenario.hpp"

namespace arrivalsim {

/// The fields `runways`, `between_runways` and `runway_modes` of a summary, for a scenario that names its
/// runways.
[[nodiscard]] Json airfield_json(const Scenario& scenario);

}  // namespace arrivalsim
