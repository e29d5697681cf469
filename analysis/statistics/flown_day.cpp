#include "analysis/statistics/flown_day.hpp"

#include <algorithm>

#include "sim/model/day_score.hpp"

namespace arrivalsim {
namespace {

ApproachRecord approach_of(const Airspace& airspace, const Flight& flight, const Outcome& outcome,
                           Seconds extra_time) {
  const auto route_number = static_cast<std::int32_t>(flight.kind.route);
  if (!outcome.landed) return {route_number};
  const ArrivalRoute& route = airspace.routes[flight.kind.route];
  const auto delay_at = [&](Seconds time) { return std::max(Seconds{0}, time - flight.target); };
  const Seconds first_approach = outcome.went_around ? Seconds{outcome.first_approach} : outcome.time;
  // The longer path to its runway is flown past the fix, as vectors are.
  const Seconds longer_path = std::min(extra_time, delay_at(first_approach));
  const DelayParts parts =
      airspace.split(route, flight.target - flight.known_from, delay_at(first_approach) - longer_path);
  const Seconds going_around = delay_at(outcome.time) - delay_at(first_approach);
  const auto whole = [](Seconds time) { return static_cast<std::int32_t>(time.count()); };
  return {route_number,
          whole(std::min(flight.target, first_approach) - route.time + parts.speed_control),
          whole(parts.speed_control),
          whole(parts.vectoring + longer_path + going_around),
          whole(parts.holding),
          whole(outcome.time - first_approach)};
}

}  // namespace

FlownOperation::FlownOperation(const Scenario& scenario, Operation operation, const Day& day,
                               const DayResult& result) {
  flights.reserve(day.flights.size());
  delays.reserve(day.flights.size());
  endings_.reserve(day.flights.size());
  std::array<std::int32_t, max_runways> came_before{};
  for (const FlightIndex index : day.flights.indices()) {
    const Flight& flight = day.flights[index];
    if (flight.kind.operation != operation) continue;
    const Outcome& outcome = result.outcomes[index];
    const std::int32_t first_come_place = outcome.landed ? came_before[outcome.runway]++ : 0;
    flights.push_back({static_cast<std::int32_t>(flight.target.count()),
                       static_cast<std::int32_t>(outcome.time.count()),
                       static_cast<std::int16_t>(-first_come_place), outcome.runway,
                       static_cast<std::uint8_t>(flight.kind.category), outcome.landed, outcome.went_around,
                       flight.kind.fuel_class});
    endings_.emplace_back(flights.back().landing, flight.first_come_place);
    if (outcome.landed) delays.push_back(flights.back().delay());
    if (scenario.airspace && operation == Operation::arrival)
      approaches.push_back(approach_of(*scenario.airspace, flight, outcome,
                                       scenario.airfield.runways[outcome.runway].extra_time));
  }
  std::ranges::sort(endings_);
  std::array<std::int32_t, max_runways> landed{};
  for (const auto& [time, place] : endings_) {
    FlightRecord& flight = flights[place];
    if (flight.landed) flight.shift = static_cast<std::int16_t>(flight.shift + landed[flight.runway]++);
  }
}

std::int64_t FlownOperation::later_than(Seconds delay) const {
  return std::ranges::count_if(delays, [&](std::int64_t seconds) { return seconds > delay.count(); });
}

std::int64_t FlownOperation::longest_queue() const {
  const auto waits = [&](std::size_t place) { return flights[place].delay() > 0 ? 1 : 0; };
  std::int64_t longest = 0;
  std::int64_t queue = 0;
  std::size_t due = 0;
  for (const auto& [time, place] : endings_) {
    for (; due < flights.size() && flights[due].target < time; ++due) queue += waits(due);
    longest = std::max(longest, queue);
    queue -= waits(place);
  }
  return longest;
}

FlownDay::FlownDay(const Scenario& scenario, const Day& day, const DayResult& result)
    : scenario(scenario), day(day), result(result) {
  for (const Operation operation : both_operations) {
    if (scenario.traffic_of(operation) != nullptr) operations[operation] = {scenario, operation, day, result};
  }
}

Cost FlownDay::cost() const { return in_seconds(day_score(scenario, day, result).cost); }

std::optional<Cost> FlownDay::fuel(Operation operation) const {
  if (!scenario.fuel) return std::nullopt;
  const FlownOperation& flown = operations[operation];
  const FuelRates& rates = (*scenario.fuel)[operation];
  const Window& window = scenario.window_of(operation);
  Cost grams = 0;
  for (std::size_t place = 0; place < flown.flights.size(); ++place)
    grams += fuel_of(flown.flights[place],
                     flown.approaches.empty() ? 0 : flown.approaches[place].speed_control, rates, window);
  return grams;
}

Cost FlownDay::in_seconds(Cost weighted) const {
  const std::int64_t unit = scenario.unit_weight();
  return (weighted + unit / 2) / unit;
}

}  // namespace arrivalsim
