#pragma once

#include <tuple>

#include "sim/model/day.hpp"
#include "sim/model/day_result.hpp"

namespace arrivalsim {

/// How well a day went. Fewer losses are better, and then a lower cost.
struct DayScore {
  /// Flights diverted or cancelled.
  std::size_t losses = 0;
  /// The objective over all flights, with `cost_of_a_loss` for those. In the units of
  /// `Scenario::unit_weight`.
  Cost cost = 0;

  [[nodiscard]] bool beats(const DayScore& other) const {
    return std::tie(losses, cost) < std::tie(other.losses, other.cost);
  }
};

[[nodiscard]] DayScore day_score(const Scenario& scenario, const Day& day, const DayResult& result);

/// What that flight adds to the `cost`.
[[nodiscard]] Cost cost_of_ending(const Scenario& scenario, const Day& day, const Ending& ending);

/// Such a cost as whole seconds, or squared seconds, of an arrival.
[[nodiscard]] Cost cost_in_seconds(const Scenario& scenario, Cost weighted);

/// What a flight of that kind costs if it is diverted or cancelled: as much as a delay of `diversion_delay`.
[[nodiscard]] Cost cost_of_a_loss(const Scenario& scenario, const MovementKind& kind);

}  // namespace arrivalsim
