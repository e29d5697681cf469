#include "scheduler/runways/flight_precedence.hpp"

#include <algorithm>
#include <optional>

#include "scheduler/timing/curve.hpp"

namespace arrivalsim {
namespace {

/// The time from which `leader` may as well go before `follower`, if there is one.
std::optional<Seconds> start_of_precedence(const AirportProblem& problem, std::size_t leader,
                                           std::size_t follower) {
  const std::span<const RunwayOption> leading = problem.options_of(leader);
  const std::span<const RunwayOption> following = problem.options_of(follower);
  if (leading.size() != following.size()) return std::nullopt;
  const Aircraft& first = problem.aircraft_of(leading.front());
  const Aircraft& second = problem.aircraft_of(following.front());
  // The windows' ends, and then first-come order, rank the flights, so that no two wait for each other.
  if (first.late_cost < second.late_cost ||
      std::pair(first.latest, leader) > std::pair(second.latest, follower))
    return std::nullopt;

  Seconds from = Seconds::min();
  if (first.target > second.target || first.early_cost > second.early_cost) {
    // Once both are late, a second costs each its weight, unless delays are squared.
    if (first.target > second.target && problem.groups.front().objective == Objective::squared)
      return std::nullopt;
    from = std::max(first.target, second.target);
  }
  for (std::size_t option = 0; option < leading.size(); ++option) {
    const Aircraft& a = problem.aircraft_of(leading[option]);
    const Aircraft& b = problem.aircraft_of(following[option]);
    if (leading[option].runway != following[option].runway || a.category != b.category ||
        a.latest > b.latest || a.latest != first.latest)
      return std::nullopt;
    from = std::max(from, a.earliest);
    // The follower must be free to take the leader's runway, however soon after that it is.
    if (b.earliest != second.earliest) from = std::max({from, b.earliest, second.earliest});
  }
  return from;
}

}  // namespace

FlightPrecedence::FlightPrecedence(const AirportProblem& problem)
    : flights_(problem.flight_count() + 1, {endless, -endless, endless}) {
  for (std::size_t flight = problem.flight_count(); flight-- > 0;) {
    Rules& own = flights_[flight];
    for (const RunwayOption& option : problem.options_of(flight)) {
      own.earliest = std::min(own.earliest, problem.aircraft_of(option).earliest.count());
      own.latest = std::max(own.latest, std::min(endless, problem.aircraft_of(option).latest.count()));
    }
    own.opening_from = std::min(own.earliest, flights_[flight + 1].opening_from);
    constexpr std::size_t reach = mask_bits / 2;
    for (std::size_t other = flight - std::min(flight, reach);
         other < std::min(flight + reach, problem.flight_count()); ++other) {
      const std::optional<Seconds> from =
          other == flight ? std::nullopt : start_of_precedence(problem, other, flight);
      if (from && from->count() <= own.latest) own.leaders.push_back({from->count(), AircraftIndex{other}});
    }
    std::ranges::stable_sort(own.leaders, {}, &Leader::from);
  }
}

std::int64_t FlightPrecedence::latest_next(const State& state, std::size_t flight) const {
  for (const Leader& leader : flights_[flight].leaders) {
    if (leader.flight >= state.first && !state.is_done(leader.flight)) return leader.from - 1;
  }
  return flights_[flight].latest;
}

}  // namespace arrivalsim
