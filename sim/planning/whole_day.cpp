#include "sim/planning/whole_day.hpp"

#include "scheduler/policies/hindsight.hpp"

namespace arrivalsim {
namespace {

// At effort 1. Changing one changes the results wherever it runs out.
constexpr double work_per_day = 1e9;
constexpr double work_per_flight = 1e5;

}  // namespace

DayResult sequence_whole_day(const Scenario& scenario, const PolicyChoice& choice, const Day& day) {
  DayResult result;
  const auto start = Budget::Clock::now();
  Instance instance = instance_without_flights(scenario, choice.max_shift);
  for (const RunwayEvent& event : day.events) instance.restrictions.push_back(event.restriction);
  for (const Flight& flight : day.flights) {
    const LandingWindow window = scenario.window.around(flight.target);
    instance.aircraft.push_back({as_size(flight.category), window.earliest, flight.target, window.latest});
    result.outcomes.push_back({flight.target, false, false});
  }
  const double work = work_per_day + work_per_flight * static_cast<double>(day.flights.size());
  Budget budget(static_cast<std::int64_t>(choice.effort * work));
  const Hindsight best = solve_with_diversions(instance, budget);
  for (const Place place : best.order.indices()) {
    // This instance holds every flight, in the day's own order.
    result.outcomes[FlightIndex{as_size(best.order[place])}] = {best.times[place], true, false};
  }
  result.bound = {best.fewest_diversions, best.least_cost, best.proven};
  result.planning_time = Budget::Clock::now() - start;
  return result;
}

Day without_surprises(Day day, Seconds horizon) {
  day.eta_errors.clear();
  for (Flight& flight : day.flights) flight = {flight.category, flight.target, flight.target - horizon};
  for (RunwayEvent& event : day.events) event.notice.reset();
  return day;
}

std::pair<std::size_t, Cost> score(const Scenario& scenario, const Day& day, const DayResult& result) {
  std::pair<std::size_t, Cost> total;
  for (const FlightIndex index : day.flights.indices()) {
    const Outcome& outcome = result.outcomes[index];
    if (outcome.landed) {
      total.second += landing_cost({}, outcome.time - day.flights[index].target, scenario.planning.objective);
    } else {
      ++total.first;
    }
  }
  return total;
}

}  // namespace arrivalsim
