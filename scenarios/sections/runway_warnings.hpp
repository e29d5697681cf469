#pragma once

#include <vector>

#include "scenarios/yaml/warning.hpp"
#include "sim/model/scenario.hpp"

namespace arrivalsim {

/// Settings of the runways that have no effect, give rough figures, or imitate several runways with one.
/// `scenario` was read from `root`.
[[nodiscard]] std::vector<Warning> misleading_runways(const Field& root, const Scenario& scenario);

}  // namespace arrivalsim
