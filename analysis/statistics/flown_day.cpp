#include "analysis/statistics/flown_day.hpp"

#include <algorithm>

#include "analysis/statistics/weather_summary.hpp"
#include "sim/model/day_score.hpp"

namespace arrivalsim {
namespace {

ApproachRecord approach_of(const Scenario& scenario, const Day& day, const Flight& flight,
                           const Outcome& outcome) {
  ApproachRecord approach{static_cast<std::int32_t>(flight.kind.route)};
  if (!outcome.landed) {
    // One that went around was in the air already, and one with a latest time of its own is lost to that.
    const OwnWindow* const own = day.own_window(flight);
    approach.is_cancelled = scenario.flow_control && !outcome.went_around && (own == nullptr || !own->latest);
    return approach;
  }
  const auto whole = [](Seconds time) { return static_cast<std::int32_t>(time.count()); };
  const auto delay_at = [&](Seconds time) { return std::max(Seconds{0}, time - flight.target); };
  const Seconds first_approach = outcome.went_around ? Seconds{outcome.first_approach} : outcome.time;
  // The longer path to its runway is flown past the fix, as vectors are.
  const Seconds longer_path =
      std::min(scenario.airfield.runways[outcome.runway].extra_time, delay_at(first_approach));
  const Seconds in_air =
      scenario.flow_control
          ? std::min(delay_at(first_approach), std::max(scenario.flow_control->max_holding, longer_path))
          : delay_at(first_approach);
  const Seconds ground = delay_at(first_approach) - in_air;
  approach.ground = whole(ground);
  if (!scenario.airspace) return approach;

  const ArrivalRoute& route = scenario.airspace->routes[flight.kind.route];
  const DelayParts parts =
      scenario.airspace->split(route, flight.target - flight.known_from, in_air - longer_path);
  approach.at_fix =
      whole(std::min(flight.target, first_approach) - route.time + ground + parts.speed_control);
  approach.speed_control = whole(parts.speed_control);
  approach.vectoring =
      whole(parts.vectoring + longer_path + delay_at(outcome.time) - delay_at(first_approach));
  approach.holding = whole(parts.holding);
  approach.going_around = whole(outcome.time - first_approach);
  return approach;
}

}  // namespace

FlownOperation::FlownOperation(const Scenario& scenario, Operation operation, const Day& day,
                               const DayResult& result) {
  flights.reserve(day.flights.size());
  delays.reserve(day.flights.size());
  endings_.reserve(day.flights.size());
  const bool has_approaches = operation == Operation::arrival && (scenario.airspace || scenario.flow_control);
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
    if (has_approaches) approaches.push_back(approach_of(scenario, day, flight, outcome));
  }
  if (scenario.weather) {
    for (FlightRecord& flight : flights)
      flight.weather = weather_kind(day.spacing.weather_at(Seconds{flight.target}));
  }
  std::ranges::sort(endings_);
  std::array<std::int32_t, max_runways> landed{};
  for (const auto& [time, place] : endings_) {
    FlightRecord& flight = flights[place];
    if (flight.landed) flight.shift = static_cast<std::int16_t>(flight.shift + landed[flight.runway]++);
  }
}

std::int64_t FlownOperation::cancelled_arrivals() const {
  return std::ranges::count_if(approaches, &ApproachRecord::is_cancelled);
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

Cost FlownDay::cost() const { return cost_in_seconds(scenario, day_score(scenario, day, result).cost); }

std::optional<Cost> FlownDay::fuel(Operation operation) const {
  if (!scenario.fuel) return std::nullopt;
  const FlownOperation& flown = operations[operation];
  const FuelRates& rates = (*scenario.fuel)[operation];
  const Window& window = scenario.window_of(operation);
  Cost grams = 0;
  for (std::size_t place = 0; place < flown.flights.size(); ++place)
    grams += fuel_of(flown.flights[place],
                     flown.approaches.empty() ? ApproachRecord{} : flown.approaches[place], rates, window);
  return grams;
}

}  // namespace arrivalsim
