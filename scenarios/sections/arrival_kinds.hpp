#pragma once

#include <optional>

#include "scenarios/yaml/warning.hpp"
#include "sim/model/scenario.hpp"

namespace arrivalsim {

/// Once the flights and their weights are known: lists the `arrival_kinds` of `scenario`, which was read from
/// `root`, and gives each event for a route its categories. Throws InputError if the events need more
/// categories than a table holds. If only the weights do, they go by wake category, with a warning.
[[nodiscard]] std::optional<Warning> settle_arrival_kinds(const Field& root, Scenario& scenario);

}  // namespace arrivalsim
