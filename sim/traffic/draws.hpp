#pragma once

#include "sim/model/day.hpp"

namespace arrivalsim {

/// Draws the flights and events of the day with that `number`. They depend on nothing but the scenario's
/// seed, the number, and the settings of each source of chance.
[[nodiscard]] Day generate_day(const Scenario& scenario, std::size_t number);

/// Whether the scenario's event of that index happens on the day of that number.
[[nodiscard]] bool event_happens(const Scenario& scenario, std::size_t event, std::size_t day);

}  // namespace arrivalsim
