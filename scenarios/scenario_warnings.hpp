#pragma once

#include <string>
#include <vector>

#include "scenarios/yaml/warning.hpp"
#include "sim/model/scenario.hpp"

namespace arrivalsim {

/// Warnings about settings that are valid, but give figures that mean something else than they seem to.
/// `scenario` was read from `root`.
[[nodiscard]] std::vector<Warning> misleading_settings(const Field& root, const Scenario& scenario);

}  // namespace arrivalsim
