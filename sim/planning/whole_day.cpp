#include "sim/planning/whole_day.hpp"

#include "scheduler/policies/hindsight.hpp"
#include "scheduler/runways/runway_moves.hpp"
#include "scheduler/runways/runway_optimum.hpp"
#include "scheduler/runways/soonest_runways.hpp"
#include "sim/model/day_score.hpp"
#include "sim/planning/order_surprises.hpp"
#include "sim/planning/runway_options.hpp"

namespace arrivalsim {
namespace {

// At effort 1. Changing one changes the results wherever it runs out.
constexpr double work_per_day = 1e9;
constexpr double work_per_flight = 1e5;
/// For the search over all choices of runway, which is either quick or hopeless.
constexpr double work_per_choice = 1e5;

/// For each category of the group's table.
std::vector<Cost> costs_of_losses(const Scenario& scenario, const GroupRules& group) {
  std::vector<Cost> costs;
  for (const CategoryIndex category : category_indices(group.empty_instance().separation))
    costs.push_back(cost_of_a_loss(scenario, group.kind_of(category)));
  return costs;
}

/// How the flights with a choice of runway enter the problem of a day.
enum class Choices {
  /// With the options that they have.
  as_they_are,
  /// With every runway that ever takes them, at any time in their windows.
  widened,
  /// Only those that can have just one runway, at any time in their windows.
  only_the_certain
};

class WholeDay {
 public:
  WholeDay(const Scenario& scenario, const AirportRules& rules, const PolicyChoice& choice, const Day& day)
      : scenario_(scenario), rules_(rules), choice_(choice), day_(day) {}

  [[nodiscard]] bool has_choices() const {
    return std::ranges::any_of(day_.flights, [&](const Flight& flight) {
      return UsableRunways(scenario_.airfield, flight.kind, flight.runway).leave_a_choice;
    });
  }

  /// Without the rules of order that the `surprises` can break. Its bound is for the runways that it chose.
  [[nodiscard]] DayResult solve(Choices choices, const OrderSurprises& surprises) const {
    const auto start = Budget::Clock::now();
    AirportProblem problem;
    const ByFlight<char> is_left_out = pose(choices, surprises, problem);
    RunwayAssignment assignment;
    SoonestRunways().assign(problem, nullptr, assignment);
    Budget budget;
    if (problem.options().size() > problem.flight_count())
      RunwayMoves().improve_for_swap(problem, budget, assignment);
    DayResult result = solve_groups(problem, assignment, is_left_out);
    result.work += budget.work_done();
    result.planning_time = Budget::Clock::now() - start;
    return result;
  }

  /// For a day with choices.
  [[nodiscard]] DayResult solve_with_choices() const {
    DayResult best = solve(Choices::as_they_are, no_surprises());
    // Leaving flights out never raises the cost, once the rules of order are dropped too.
    const DayResult certain = solve(Choices::only_the_certain, all_surprises());
    best.bound = certain.bound;
    best.work += certain.work;
    best.planning_time += certain.planning_time;
    if (best.bound && best.bound->diversions == 0) search_all_runways(best, *best.bound);
    return best;
  }

  [[nodiscard]] OrderSurprises no_surprises() const { return {ByFlight<char>(day_.flights.size())}; }

 private:
  [[nodiscard]] OrderSurprises all_surprises() const {
    return {ByFlight<char>(day_.flights.size(), 1), true};
  }

  [[nodiscard]] Aircraft aircraft_on(FlightIndex index, std::size_t runway,
                                     const OrderSurprises& surprises) const {
    const Flight& flight = day_.flights[index];
    const GroupRules& group = rules_.of_runway(runway);
    const CategoryIndex category = group.category_of(flight.kind, runway);
    const LandingWindow window = group.window(category, flight.target, std::nullopt, day_.own_window(flight));
    return {.category = as_size(category),
            .earliest = window.earliest,
            .target = flight.target,
            .latest = window.latest,
            .early_cost = group.weight(category),
            .late_cost = group.weight(category),
            .route = surprises.may_be_passed_on_route[index] != 0
                         ? std::nullopt
                         : group.arrival_route(flight.kind, category)};
  }

  /// The runways on which some policy may land that flight.
  [[nodiscard]] RunwaySet within_reach(FlightIndex index, RunwaySet runways,
                                       const OrderSurprises& surprises) const {
    // With errors, a flight can go outside the hours for which it was cleared.
    if (!day_.eta_errors.empty() || scenario_.uncertainty.spacing_sd.count() > 0) return runways;
    const Airfield& airfield = day_.airfield_in(scenario_);
    const Operation operation = day_.flights[index].kind.operation;
    for (std::size_t runway = 0; runway < airfield.runways.size(); ++runway) {
      if (!runways[runway]) continue;
      const Aircraft aircraft = aircraft_on(index, runway, surprises);
      runways[runway] = airfield.access(runway, operation, aircraft.earliest) != Access::none ||
                        airfield.next_change(runway, operation, aircraft.earliest) <= aircraft.latest;
    }
    return runways;
  }

  /// Gives `problem` a flight for each of the day's. Returns those that `choices` leaves out, with no option.
  ByFlight<char> pose(Choices choices, const OrderSurprises& surprises, AirportProblem& problem) const {
    const Airfield& airfield = day_.airfield_in(scenario_);
    set_groups(airfield, rules_, problem);
    for (std::size_t group = 0; group < problem.groups.size(); ++group) {
      Instance& instance = problem.groups[group];
      if (!surprises.may_escape_max_shift) instance.max_shift = choice_.max_shift;
      for (const RunwayEvent& event : day_.events)
        rules_.groups[group].add_restrictions(event, instance.restrictions);
    }
    ByFlight<char> is_left_out(day_.flights.size());
    std::vector<LandingWindow> hours;
    for (const FlightIndex index : day_.flights.indices()) {
      problem.add_flight();
      const UsableRunways usable(scenario_.airfield, day_.flights[index].kind, day_.flights[index].runway);
      const RunwaySet runways =
          usable.leave_a_choice ? within_reach(index, usable.runways, surprises) : usable.runways;
      is_left_out[index] = choices == Choices::only_the_certain && runways.count() > 1 ? 1 : 0;
      for (std::size_t runway = 0; runway < airfield.runways.size() && is_left_out[index] == 0; ++runway) {
        if (!runways[runway]) continue;
        const RunwayOption option{.group = rules_.group_of[runway], .runway = runway};
        const Aircraft aircraft = aircraft_on(index, runway, surprises);
        if (usable.leave_a_choice && choices == Choices::as_they_are) {
          add_options_by_spell(airfield, option, aircraft, Seconds::min(), problem, hours);
        } else if (aircraft.earliest <= aircraft.latest) {
          problem.add_option(option, aircraft);
        }
      }
    }
    return is_left_out;
  }

  [[nodiscard]] DayResult solve_groups(const AirportProblem& problem, const RunwayAssignment& assignment,
                                       const ByFlight<char>& is_left_out) const {
    DayResult result;
    DayBound bound{0, 0, true};
    for (const FlightIndex index : day_.flights.indices()) {
      result.outcomes.push_back({day_.flights[index].target, false, false});
      if (assignment.flights[as_size(index)].option != nullptr || is_left_out[index] != 0) continue;
      ++bound.diversions;
      bound.cost += cost_of_a_loss(scenario_, day_.flights[index].kind);
    }

    // No rule links two groups, so their bounds add up.
    AssignedGroup assigned;
    for (std::size_t group = 0; group < problem.groups.size(); ++group) {
      assigned.take(problem, assignment, group);
      const double work = work_per_day + work_per_flight * static_cast<double>(assigned.flights.size());
      Budget budget(static_cast<std::int64_t>(choice_.effort * work));
      std::vector<Cost> surcharges = costs_of_losses(scenario_, rules_.groups[group]);
      const Cost least_loss = std::ranges::min(surcharges);
      for (Cost& surcharge : surcharges) surcharge -= least_loss;

      const Hindsight best = solve_with_diversions(assigned.instance, budget, surcharges);
      for (const Place place : best.order.indices()) {
        const std::size_t flight = assigned.flights[best.order[place]];
        result.outcomes[FlightIndex{flight}] = {
            best.times[place], true, false,
            static_cast<RunwayNumber>(assignment.flights[flight].option->runway)};
      }
      bound.diversions += best.fewest_diversions;
      bound.cost += best.least_cost + least_loss * static_cast<Cost>(best.fewest_diversions);
      bound.reached = bound.reached && best.proven;
      result.work += budget.work_done();
    }
    result.bound = bound;
    return result;
  }

  /// Raises `bound` by the search over runways, orders and times, which knows no event, mode, overflow or
  /// rule of order. On a day that has none of those, its schedule may also replace `best`.
  void search_all_runways(DayResult& best, DayBound& bound) const {
    const auto start = Budget::Clock::now();
    AirportProblem problem;
    pose(Choices::widened, all_surprises(), problem);
    for (Instance& group : problem.groups) {
      group.restrictions.clear();
      group.keeps_route_order = false;
    }
    Budget budget(static_cast<std::int64_t>(choice_.effort * work_per_choice *
                                            static_cast<double>(day_.flights.size())));
    const RunwayOptimum optimum = find_runway_optimum(problem, budget);
    if (optimum.lower_bound != unbounded) bound.cost = std::max(bound.cost, optimum.lower_bound);
    best.work += budget.work_done();
    best.planning_time += Budget::Clock::now() - start;

    const Airfield& airfield = day_.airfield_in(scenario_);
    const auto has_overflow = [](const AirportRunway& runway) { return runway.overflow.has_value(); };
    if (optimum.cost == unbounded || !day_.events.empty() || !airfield.modes.empty() || choice_.max_shift ||
        scenario_.keeps_route_order() || std::ranges::any_of(airfield.runways, has_overflow) ||
        !DayScore{0, optimum.cost}.beats(day_score(scenario_, day_, best)))
      return;
    for (const auto& [flight, option, time] : optimum.movements)
      best.outcomes[FlightIndex{flight}] = {time, true, false, static_cast<RunwayNumber>(option->runway)};
  }

  const Scenario& scenario_;
  const AirportRules& rules_;
  const PolicyChoice& choice_;
  const Day& day_;
};

void note_whether_reached(const Scenario& scenario, const Day& day, DayResult& best) {
  const DayScore score = day_score(scenario, day, best);
  if (best.bound)
    best.bound->reached = score.losses == best.bound->diversions && score.cost == best.bound->cost;
}

/// `best` keeps the true order of each route and its `max_shift`, but the day's surprises may let a policy
/// break them, and so beat it. Where they may, this gives it the bound of the day without those rules.
void allow_for_order_surprises(const Scenario& scenario, const WholeDay& whole_day,
                               const PolicyChoice& choice, const Day& day, DayResult& best) {
  if (!scenario.keeps_route_order() && !choice.max_shift) return;
  const OrderSurprises surprises = order_surprises(day);
  const bool frees_a_route =
      scenario.keeps_route_order() && std::ranges::count(surprises.may_be_passed_on_route, 1) > 0;
  if (!frees_a_route && !(choice.max_shift && surprises.may_escape_max_shift)) return;

  const DayResult freer = whole_day.solve(Choices::as_they_are, surprises);
  best.bound = freer.bound;
  note_whether_reached(scenario, day, best);
  best.work += freer.work;
  best.planning_time += freer.planning_time;
}

/// Where `best` loses more flights than its bound, so may the optimum. This lowers the bound's cost to one
/// that holds then too.
void allow_for_more_losses(const Scenario& scenario, const AirportRules& rules, const Day& day,
                           DayResult& best) {
  if (!best.bound || day_score(scenario, day, best).losses == best.bound->diversions) return;
  for (const GroupRules& group : rules.groups) {
    const Cost least_loss = std::ranges::min(costs_of_losses(scenario, group));
    best.bound->cost = std::min(best.bound->cost, least_loss * static_cast<Cost>(best.bound->diversions + 1));
  }
}

}  // namespace

DayResult sequence_whole_day(const Scenario& scenario, const AirportRules& rules, const PolicyChoice& choice,
                             const Day& day) {
  const WholeDay whole_day(scenario, rules, choice, day);
  if (!whole_day.has_choices()) return whole_day.solve(Choices::as_they_are, whole_day.no_surprises());
  DayResult best = whole_day.solve_with_choices();
  note_whether_reached(scenario, day, best);
  return best;
}

void settle_bound(const Scenario& scenario, const AirportRules& rules, const PolicyChoice& choice,
                  const Day& day, DayResult& best) {
  if (const WholeDay whole_day(scenario, rules, choice, day); whole_day.has_choices()) {
    note_whether_reached(scenario, day, best);
  } else {
    if (day.spacing.varies()) note_whether_reached(scenario, day, best);
    allow_for_order_surprises(scenario, whole_day, choice, day, best);
  }
  allow_for_more_losses(scenario, rules, day, best);
}

Day without_surprises(Day day, Seconds horizon) {
  day.eta_errors.clear();
  for (Flight& flight : day.flights)
    flight = {.kind = flight.kind,
              .target = flight.target,
              .known_from = flight.target - horizon,
              .runway = flight.runway,
              .own_window = flight.own_window};
  for (RunwayEvent& event : day.events) event.notice.reset();
  for (StretchSpell& spell : day.spacing.stretches) spell.known_from = Seconds::min();
  return day;
}

}  // namespace arrivalsim
