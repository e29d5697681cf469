#include "sim/planning/whole_day.hpp"

#include "scheduler/policies/hindsight.hpp"
#include "sim/model/day_score.hpp"

namespace arrivalsim {
namespace {

// At effort 1. Changing one changes the results wherever it runs out.
constexpr double work_per_day = 1e9;
constexpr double work_per_flight = 1e5;

/// For each category of the group's table.
std::vector<Cost> costs_of_losses(const Scenario& scenario, const GroupRules& group) {
  std::vector<Cost> costs;
  for (const CategoryIndex category : category_indices(group.table().separation()))
    costs.push_back(cost_of_a_loss(scenario, group.table().kind_of(category)));
  return costs;
}

/// The problem of the group that these `flights` use.
Instance instance_of(const GroupRules& group, const Day& day, const ByAircraft<FlightIndex>& flights) {
  Instance instance = group.empty_instance();
  for (const RunwayEvent& event : day.events) instance.restrictions.push_back(event.restriction);
  for (const FlightIndex index : flights) {
    const Flight& flight = day.flights[index];
    const CategoryIndex category = group.table().category_of(flight.kind);
    const LandingWindow window = group.window(category).around(flight.target);
    instance.aircraft.push_back({.category = as_size(category),
                                 .earliest = window.earliest,
                                 .target = flight.target,
                                 .latest = window.latest,
                                 .early_cost = group.weight(category),
                                 .late_cost = group.weight(category),
                                 .route = group.arrival_route(flight.kind)});
  }
  return instance;
}

}  // namespace

DayResult sequence_whole_day(const Scenario& scenario, std::span<const GroupRules> groups,
                             const PolicyChoice& choice, const Day& day) {
  DayResult result;
  const auto start = Budget::Clock::now();
  std::vector<ByAircraft<FlightIndex>> flights(groups.size());
  for (const FlightIndex index : day.flights.indices()) {
    flights[group_for(groups, day.flights[index].kind)].push_back(index);
    result.outcomes.push_back({day.flights[index].target, false, false});
  }
  // No rule links two groups, so their bounds add up.
  DayBound bound{0, 0, true};
  for (std::size_t group = 0; group < groups.size(); ++group) {
    Instance instance = instance_of(groups[group], day, flights[group]);
    instance.max_shift = choice.max_shift;
    const double work = work_per_day + work_per_flight * static_cast<double>(instance.aircraft.size());
    Budget budget(static_cast<std::int64_t>(choice.effort * work));
    std::vector<Cost> surcharges = costs_of_losses(scenario, groups[group]);
    const Cost least_loss = std::ranges::min(surcharges);
    for (Cost& surcharge : surcharges) surcharge -= least_loss;
    const Hindsight best = solve_with_diversions(instance, budget, surcharges);
    for (const Place place : best.order.indices())
      result.outcomes[flights[group][best.order[place]]] = {best.times[place], true, false};
    bound.diversions += best.fewest_diversions;
    bound.cost += best.least_cost + least_loss * static_cast<Cost>(best.fewest_diversions);
    bound.reached = bound.reached && best.proven;
    result.work += budget.work_done();
  }
  result.bound = bound;
  result.planning_time = Budget::Clock::now() - start;
  return result;
}

void allow_for_more_losses(const Scenario& scenario, std::span<const GroupRules> groups, const Day& day,
                           DayResult& best) {
  if (!best.bound || day_score(scenario, day, best).losses == best.bound->diversions) return;
  for (const GroupRules& group : groups) {
    const Cost least_loss = std::ranges::min(costs_of_losses(scenario, group));
    best.bound->cost = std::min(best.bound->cost, least_loss * static_cast<Cost>(best.bound->diversions + 1));
  }
}

Day without_surprises(Day day, Seconds horizon) {
  day.eta_errors.clear();
  for (Flight& flight : day.flights)
    flight = {.kind = flight.kind, .target = flight.target, .known_from = flight.target - horizon};
  for (RunwayEvent& event : day.events) event.notice.reset();
  return day;
}

}  // namespace arrivalsim
