#include "sim/model/day_score.hpp"

namespace arrivalsim {
namespace {

Cost cost_of_deviation(const Scenario& scenario, const MovementKind& kind, Seconds from_target) {
  return scenario.weight_of(kind) * landing_cost({}, from_target, scenario.planning.objective);
}

}  // namespace

DayScore day_score(const Scenario& scenario, const Day& day, const DayResult& result) {
  DayScore score;
  for (const FlightIndex index : day.flights.indices()) {
    const Flight& flight = day.flights[index];
    const Outcome& outcome = result.outcomes[index];
    if (outcome.landed) {
      score.cost += cost_of_deviation(scenario, flight.kind, outcome.time - flight.target);
    } else {
      ++score.losses;
      score.cost += cost_of_a_loss(scenario, flight.kind);
    }
  }
  return score;
}

Cost cost_of_a_loss(const Scenario& scenario, const MovementKind& kind) {
  return cost_of_deviation(scenario, kind, scenario.window_of(kind.operation).diversion_delay);
}

}  // namespace arrivalsim
