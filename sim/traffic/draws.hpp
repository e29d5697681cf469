#pragma once

#include "sim/model/day.hpp"

namespace arrivalsim {

/// Draws the flights and events of the day with that `number`. They depend on nothing but the scenario's
/// seed, the number, and the settings of each source of chance.
[[nodiscard]] Day generate_day(const Scenario& scenario, std::size_t number);

/// The `luck` of a flight that has this `id` to itself.
[[nodiscard]] std::uint64_t luck_of_id(std::string_view id);

/// Gives each flight its `luck`. Those that share an id, or have none, are told apart by their listed times,
/// and then by their order.
void give_luck_by_id(TimetableDay& day);

/// Whether the scenario's event of that index happens on the day of that number.
[[nodiscard]] bool event_happens(const Scenario& scenario, std::size_t event, std::size_t day);

}  // namespace arrivalsim
