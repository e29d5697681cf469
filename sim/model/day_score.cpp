#include "sim/model/day_score.hpp"

namespace arrivalsim {
namespace {

Cost cost_of_deviation(const Scenario& scenario, const MovementKind& kind, Seconds from_target) {
  return scenario.weight_of(kind) * landing_cost({}, from_target, scenario.planning.objective);
}

}  // namespace

Cost cost_of_ending(const Scenario& scenario, const Day& day, const Ending& ending) {
  const Flight& flight = day.flights[ending.flight];
  return ending.time ? cost_of_deviation(scenario, flight.kind, *ending.time - flight.target)
                     : cost_of_a_loss(scenario, flight.kind);
}

DayScore day_score(const Scenario& scenario, const Day& day, const DayResult& result) {
  DayScore score;
  for (const FlightIndex index : day.flights.indices()) {
    const Outcome& outcome = result.outcomes[index];
    score.losses += outcome.landed ? 0 : 1;
    score.cost +=
        cost_of_ending(scenario, day, {index, outcome.landed ? std::optional(outcome.time) : std::nullopt});
  }
  return score;
}

Cost cost_in_seconds(const Scenario& scenario, Cost weighted) {
  const std::int64_t unit = scenario.unit_weight();
  return (weighted + unit / 2) / unit;
}

Cost cost_of_a_loss(const Scenario& scenario, const MovementKind& kind) {
  return cost_of_deviation(scenario, kind, scenario.window_of(kind.operation).diversion_delay);
}

}  // namespace arrivalsim
