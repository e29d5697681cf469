#include "sim/planning/whole_day.hpp"

#include "scheduler/policies/hindsight.hpp"
#include "sim/model/day_score.hpp"
#include "sim/planning/order_surprises.hpp"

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

/// The problem of the group that these `flights` use, without the rules of order that the `surprises` can
/// break.
Instance instance_of(const GroupRules& group, const PolicyChoice& choice, const Day& day,
                     const ByAircraft<FlightIndex>& flights, const OrderSurprises& surprises) {
  Instance instance = group.empty_instance();
  if (!surprises.may_escape_max_shift) instance.max_shift = choice.max_shift;
  for (const RunwayEvent& event : day.events) instance.restrictions.push_back(event.restriction);
  for (const FlightIndex index : flights) {
    const Flight& flight = day.flights[index];
    const CategoryIndex category = group.table().category_of(flight.kind);
    const LandingWindow window = day.window(flight, group.window(category));
    instance.aircraft.push_back({.category = as_size(category),
                                 .earliest = window.earliest,
                                 .target = flight.target,
                                 .latest = window.latest,
                                 .early_cost = group.weight(category),
                                 .late_cost = group.weight(category),
                                 .route = surprises.may_be_passed_on_route[index] != 0
                                              ? std::nullopt
                                              : group.arrival_route(flight.kind)});
  }
  return instance;
}

DayResult solve_day(const Scenario& scenario, std::span<const GroupRules> groups, const PolicyChoice& choice,
                    const Day& day, const OrderSurprises& surprises) {
  DayResult result;
  const auto start = Budget::Clock::now();
  DayBound bound{0, 0, true};
  std::vector<ByAircraft<FlightIndex>> flights(groups.size());
  for (const FlightIndex index : day.flights.indices()) {
    const Flight& flight = day.flights[index];
    result.outcomes.push_back({flight.target, false, false});
    if (const auto [earliest, latest] = day.window(flight, scenario.window_of(flight.kind.operation));
        earliest <= latest) {
      flights[group_for(groups, flight.kind)].push_back(index);
    } else {
      ++bound.diversions;
      bound.cost += cost_of_a_loss(scenario, flight.kind);
    }
  }

  // No rule links two groups, so their bounds add up.
  for (std::size_t group = 0; group < groups.size(); ++group) {
    const Instance instance = instance_of(groups[group], choice, day, flights[group], surprises);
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

}  // namespace

DayResult sequence_whole_day(const Scenario& scenario, std::span<const GroupRules> groups,
                             const PolicyChoice& choice, const Day& day) {
  return solve_day(scenario, groups, choice, day, {ByFlight<char>(day.flights.size())});
}

void allow_for_order_surprises(const Scenario& scenario, std::span<const GroupRules> groups,
                               const PolicyChoice& choice, const Day& day, DayResult& best) {
  if (!scenario.keeps_route_order() && !choice.max_shift) return;
  const OrderSurprises surprises = order_surprises(day);
  const bool frees_a_route =
      scenario.keeps_route_order() && std::ranges::count(surprises.may_be_passed_on_route, 1) > 0;
  if (!frees_a_route && !(choice.max_shift && surprises.may_escape_max_shift)) return;

  const DayResult freer = solve_day(scenario, groups, choice, day, surprises);
  const DayScore score = day_score(scenario, day, best);
  DayBound bound = freer.bound.value_or(DayBound{});
  bound.reached = score.losses == bound.diversions && score.cost == bound.cost;
  best.bound = bound;
  best.work += freer.work;
  best.planning_time += freer.planning_time;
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
    flight = {.kind = flight.kind,
              .target = flight.target,
              .known_from = flight.target - horizon,
              .own_window = flight.own_window};
  for (RunwayEvent& event : day.events) event.notice.reset();
  return day;
}

}  // namespace arrivalsim
