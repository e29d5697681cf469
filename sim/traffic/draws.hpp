#pragma once

#include "sim/model/day.hpp"

namespace arrivalsim {

/// Draws the flights and events of the day with that `number`. They depend on nothing but the scenario's
/// seed, the number, and the settings of each source of chance.
[[nodiscard]] Day generate_day(const Scenario& scenario, std::size_t number);

}  // namespace arrivalsim
