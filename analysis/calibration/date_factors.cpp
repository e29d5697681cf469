#include "analysis/calibration/date_factors.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "scheduler/problem/errors.hpp"
#include "scheduler/timing/soonest.hpp"
#include "sim/traffic/draws.hpp"

namespace arrivalsim {
namespace {

constexpr Seconds longest_gap_in_a_queue = std::chrono::minutes{10};
constexpr std::size_t shortest_queue = 2;
/// Seconds of usual gaps that each date is credited with, so that one with few queues stays near 1.
constexpr double prior_seconds = 1000;

struct ObservedMovement {
  Operation operation{};
  const ObservedFlight* flight = nullptr;
};

struct GapTotals {
  double gaps = 0;
  double separations = 0;
  std::size_t count = 0;

  void add(const GapTotals& more) {
    *this = {gaps + more.gaps, separations + more.separations, count + more.count};
  }
};

/// A flight whose route is not known could have had any.
RunwaySet runways_open_to(const Airfield& airfield, Operation operation, const TimetableFlight& flight) {
  return flight.runway ? RunwaySet().set(*flight.runway)
                       : airfield.runways_for(operation, flight.category, flight.route);
}

/// Of two departures. Where a route is not known, it is by the routes' shares.
double chance_of_one_route(const Departures& departures, const TimetableFlight& first,
                           const TimetableFlight& second) {
  const std::vector<double>& shares = departures.route_shares;
  if (first.route && second.route) return first.route == second.route ? 1 : 0;
  if (first.route) return shares[*first.route];
  if (second.route) return shares[*second.route];
  return std::inner_product(shares.begin(), shares.end(), shares.begin(), 0.0);
}

/// Under the follower's `spacing`, but for its stretch.
double expected_separation(const Scenario& scenario, const ObservedMovement& first,
                           const ObservedMovement& second, const Spacing& spacing) {
  const auto seconds = [](Seconds gap) { return static_cast<double>(gap.count()); };
  const TimetableFlight& leader = first.flight->listed;
  const TimetableFlight& follower = second.flight->listed;
  const bool leader_lands = first.operation == Operation::arrival;
  const bool follower_lands = second.operation == Operation::arrival;
  if (!scenario.departures || (leader_lands && follower_lands))
    return seconds(
        landing_gap(scenario, leader.category, follower.category, spacing.knots(), spacing.low_visibility));
  const DepartureRules& rules = scenario.departures->rules;
  if (leader_lands) return seconds(rules.after_landing[leader.category]);
  if (follower_lands) return seconds(rules.before_landing);
  const Seconds least =
      takeoff_gap(scenario, rules.wake[leader.category][follower.category], spacing.low_visibility);
  const double same = chance_of_one_route(*scenario.departures, leader, follower);
  return same * seconds(std::max(least, rules.same_route)) +
         (1 - same) * seconds(std::max(least, rules.diverging));
}

/// How many of the movements `behind`, which are of one runway, were past their targets at `time`, and free
/// to go. It counts no further than makes a difference.
std::size_t queue_behind(const Scenario& scenario, const std::string& date,
                         std::span<const ObservedMovement> behind, Seconds time) {
  const std::size_t most =
      std::max(shortest_queue, scenario.conditions.pressure ? scenario.conditions.pressure->queue : 0);
  std::size_t waiting = 0;
  for (const auto& [operation, flight] : behind) {
    if (flight->actual > time + longest_from_entry || waiting == most) break;
    if (flight->listed.target <= time && !is_always_closed(scenario, operation, flight->listed, date, time))
      ++waiting;
  }
  return waiting;
}

/// The runway that the flight is known to have used.
std::optional<std::size_t> observed_runway(const Airfield& airfield, Operation operation,
                                           const TimetableFlight& flight) {
  if (flight.runway || !airfield.has_several_runways()) return flight.runway.value_or(0);
  const RunwaySet usable = runways_open_to(airfield, operation, flight);
  return usable.count() == 1 ? std::optional(first_runway(usable)) : std::nullopt;
}

GapTotals total_queued_gaps(const Scenario& scenario, const ObservedDay& day, const DaySpacing& spacings,
                            std::size_t runway) {
  std::vector<ObservedMovement> movements;
  for (const Operation operation : both_operations) {
    for (const ObservedFlight& flight : day.flights[operation]) {
      if (observed_runway(scenario.airfield, operation, flight.listed) == runway)
        movements.push_back({operation, &flight});
    }
  }
  // Times given to the minute often tie. The flight that had waited longer is then taken to have gone first.
  std::ranges::stable_sort(movements, {}, [](const ObservedMovement& movement) {
    return std::pair(movement.flight->actual, movement.flight->listed.target);
  });
  GapTotals totals;
  for (std::size_t next = 1; next < movements.size(); ++next) {
    const Seconds start = movements[next - 1].flight->actual;
    const Seconds gap = movements[next].flight->actual - start;
    if (gap >= longest_gap_in_a_queue) continue;
    const std::size_t waiting = queue_behind(scenario, day.date, std::span(movements).subspan(next), start);
    if (waiting < shortest_queue) continue;
    const Spacing spacing = spacings.at(runway, movements[next].operation, start + gap, start + gap, waiting);
    totals.gaps += static_cast<double>(gap.count());
    totals.separations += spacing.stretch.factor() *
                          expected_separation(scenario, movements[next - 1], movements[next], spacing);
    ++totals.count;
  }
  return totals;
}

}  // namespace

bool is_always_closed(const Scenario& scenario, Operation operation, const TimetableFlight& flight,
                      const std::string& date, Seconds time) {
  RunwaySet closed;
  for (const RunwayEvent& event : scenario.events) {
    const auto closes = [&](const Restriction& rule) {
      return rule.closed && rule.applies_to(operation) && is_in_force(rule, time);
    };
    if (event.probability == 1 && !event.route && std::ranges::any_of(event.spells_on(date), closes))
      closed |= event.runways;
  }
  return closed.any() && (runways_open_to(scenario.airfield, operation, flight) & ~closed).none();
}

void check_runways_are_known(const Scenario& scenario, const ObservedDays& days, const std::string& origin) {
  for (const Operation operation : both_operations) {
    std::size_t flights = 0;
    std::size_t unknown = 0;
    for (const ObservedDay& day : days) {
      for (const ObservedFlight& flight : day.flights[operation]) {
        ++flights;
        unknown += observed_runway(scenario.airfield, operation, flight.listed) ? 0 : 1;
      }
    }
    if (2 * unknown <= flights) continue;
    throw InputError(
        {origin, 0, section_name(operation) + ".columns.runway"},
        fmt::format("{} of the {} {} could have used more than one runway, and gaps are measured runway by "
                    "runway; name the column that says which each used",
                    unknown, flights, plural_name(operation)));
  }
}

DateFactors measure_date_factors(const Scenario& scenario, const ObservedDays& days) {
  std::vector<GapTotals> totals(days.size());
  std::vector<GapTotals> fitting_by_runway(scenario.airfield.runways.size());
  GapTotals fitting;
  for (std::size_t index = 0; index < days.size(); ++index) {
    const DaySpacing spacings = generate_day(scenario, index + 1).spacing;
    for (std::size_t runway = 0; runway < fitting_by_runway.size(); ++runway) {
      const GapTotals own = total_queued_gaps(scenario, days[index], spacings, runway);
      totals[index].add(own);
      if (!days[index].is_held_out) fitting_by_runway[runway].add(own);
    }
    if (!days[index].is_held_out) fitting.add(totals[index]);
  }
  DateFactors factors;
  factors.fitting_gaps = fitting.count;
  for (const auto& [gaps, separations, count] : fitting_by_runway)
    factors.by_runway.push_back({count, separations > 0 ? std::optional(gaps / separations) : std::nullopt});
  const bool is_measured = fitting.gaps > 0 && fitting.separations > 0;
  if (is_measured) factors.usual_ratio = fitting.gaps / fitting.separations;
  for (std::size_t index = 0; index < days.size(); ++index) {
    const GapTotals& own = totals[index];
    factors.by_date[days[index].date] =
        is_measured ? (own.gaps + prior_seconds) / (factors.usual_ratio * own.separations + prior_seconds)
                    : 1;
  }
  return factors;
}

}  // namespace arrivalsim
