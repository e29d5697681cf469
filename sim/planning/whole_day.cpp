#include "sim/planning/whole_day.hpp"

#include "scheduler/policies/hindsight.hpp"

namespace arrivalsim {
namespace {

// At effort 1. Changing one changes the results wherever it runs out.
constexpr double work_per_day = 1e9;
constexpr double work_per_flight = 1e5;

std::vector<Cost> costs_of_losses(const Scenario& scenario, const Separation& table) {
  std::vector<Cost> costs;
  for (const CategoryIndex category : category_indices(table))
    costs.push_back(cost_of_a_loss(scenario, scenario.operation_of(category), category));
  return costs;
}

}  // namespace

DayResult sequence_whole_day(const Scenario& scenario, const PolicyChoice& choice, const Day& day) {
  DayResult result;
  const auto start = Budget::Clock::now();
  Instance instance = instance_without_flights(scenario, day.stretch);
  instance.max_shift = choice.max_shift;
  for (const RunwayEvent& event : day.events) instance.restrictions.push_back(event.restriction);
  for (const Flight& flight : day.flights) {
    const Operation operation = scenario.operation_of(flight.category);
    const LandingWindow window = scenario.window_of(operation).around(flight.target);
    const std::int64_t weight = scenario.weight_of(operation, flight.category);
    instance.aircraft.push_back(
        {as_size(flight.category), window.earliest, flight.target, window.latest, weight, weight});
    if (scenario.airspace && operation == Operation::arrival) instance.aircraft.back().route = flight.route;
    result.outcomes.push_back({flight.target, false, false});
  }
  const double work = work_per_day + work_per_flight * static_cast<double>(day.flights.size());
  Budget budget(static_cast<std::int64_t>(choice.effort * work));
  std::vector<Cost> surcharges = costs_of_losses(scenario, instance.separation);
  const Cost least_loss = std::ranges::min(surcharges);
  for (Cost& surcharge : surcharges) surcharge -= least_loss;
  const Hindsight best = solve_with_diversions(instance, budget, surcharges);
  for (const Place place : best.order.indices()) {
    // This instance holds every flight, in the day's own order.
    result.outcomes[FlightIndex{as_size(best.order[place])}] = {best.times[place], true, false};
  }
  result.bound = {best.fewest_diversions,
                  best.least_cost + least_loss * static_cast<Cost>(best.fewest_diversions), best.proven};
  result.work = budget.work_done();
  result.planning_time = Budget::Clock::now() - start;
  return result;
}

void allow_for_more_losses(const Scenario& scenario, const Day& day, DayResult& best) {
  if (!best.bound || score(scenario, day, best).first == best.bound->diversions) return;
  const Cost least_loss =
      std::ranges::min(costs_of_losses(scenario, instance_without_flights(scenario, day.stretch).separation));
  best.bound->cost = std::min(best.bound->cost, least_loss * static_cast<Cost>(best.bound->diversions + 1));
}

Day without_surprises(Day day, Seconds horizon) {
  day.eta_errors.clear();
  for (Flight& flight : day.flights)
    flight = {.category = flight.category,
              .target = flight.target,
              .known_from = flight.target - horizon,
              .route = flight.route};
  for (RunwayEvent& event : day.events) event.notice.reset();
  return day;
}

std::pair<std::size_t, Cost> score(const Scenario& scenario, const Day& day, const DayResult& result) {
  std::pair<std::size_t, Cost> total;
  for (const FlightIndex index : day.flights.indices()) {
    const Outcome& outcome = result.outcomes[index];
    const CategoryIndex category = day.flights[index].category;
    const Operation operation = scenario.operation_of(category);
    if (outcome.landed) {
      total.second += scenario.weight_of(operation, category) *
                      landing_cost({}, outcome.time - day.flights[index].target, scenario.planning.objective);
    } else {
      ++total.first;
      total.second += cost_of_a_loss(scenario, operation, category);
    }
  }
  return total;
}

}  // namespace arrivalsim
