#include "analysis/statistics/flown_day.hpp"

#include <algorithm>

namespace arrivalsim {
namespace {

ApproachRecord approach_of(const Airspace& airspace, const Flight& flight, const Outcome& outcome) {
  if (!outcome.landed) return {flight.route};
  const ArrivalRoute& route = airspace.routes[flight.route];
  const auto delay_at = [&](Seconds time) { return std::max(Seconds{0}, time - flight.target); };
  const Seconds first_approach = outcome.went_around ? Seconds{outcome.first_approach} : outcome.time;
  const DelayParts parts = airspace.split(route, flight.target - flight.known_from, delay_at(first_approach));
  const Seconds going_around = delay_at(outcome.time) - delay_at(first_approach);
  const auto whole = [](Seconds time) { return static_cast<std::int32_t>(time.count()); };
  return {flight.route,
          whole(std::min(flight.target, first_approach) - route.time + parts.speed_control),
          whole(parts.speed_control),
          whole(parts.vectoring + going_around),
          whole(parts.holding),
          whole(outcome.time - first_approach)};
}

}  // namespace

FlownOperation::FlownOperation(const Scenario& scenario, Operation operation, const Day& day,
                               const DayResult& result) {
  flights.reserve(day.flights.size());
  delays.reserve(day.flights.size());
  endings_.reserve(day.flights.size());
  for (const FlightIndex index : day.flights.indices()) {
    const Flight& flight = day.flights[index];
    if (scenario.operation_of(flight.category) != operation) continue;
    const Outcome& outcome = result.outcomes[index];
    const auto first_come_place = static_cast<std::int32_t>(delays.size());
    flights.push_back({static_cast<std::int32_t>(flight.target.count()),
                       static_cast<std::int32_t>(outcome.time.count()), -first_come_place,
                       static_cast<std::uint16_t>(scenario.wake_category_of(flight.category)), outcome.landed,
                       outcome.went_around});
    endings_.emplace_back(flights.back().landing, flight.turn);
    if (outcome.landed) delays.push_back(flights.back().delay());
    if (scenario.airspace && operation == Operation::arrival)
      approaches.push_back(approach_of(*scenario.airspace, flight, outcome));
  }
  std::ranges::sort(endings_);
  std::int32_t place = 0;
  for (const auto& [time, turn] : endings_) {
    if (flights[turn].landed) flights[turn].shift += place++;
  }
}

std::int64_t FlownOperation::later_than(Seconds delay) const {
  return std::ranges::count_if(delays, [&](std::int64_t seconds) { return seconds > delay.count(); });
}

std::int64_t FlownOperation::longest_queue() const {
  const auto waits = [&](std::size_t turn) { return flights[turn].delay() > 0 ? 1 : 0; };
  std::int64_t longest = 0;
  std::int64_t queue = 0;
  std::size_t due = 0;
  for (const auto& [time, turn] : endings_) {
    for (; due < flights.size() && flights[due].target < time; ++due) queue += waits(due);
    longest = std::max(longest, queue);
    queue -= waits(turn);
  }
  return longest;
}

FlownDay::FlownDay(const Scenario& scenario, const Day& day, const DayResult& result)
    : scenario(scenario), result(result) {
  for (const Operation operation : both_operations) {
    if (scenario.traffic_of(operation) != nullptr) operations[operation] = {scenario, operation, day, result};
  }
}

Cost FlownDay::cost() const {
  Cost sum = 0;
  for (const Operation operation : both_operations) {
    const Seconds loss = scenario.window_of(operation).diversion_delay;
    for (const FlightRecord& flight : operations[operation].flights) {
      const Seconds deviation = flight.landed ? Seconds{std::int64_t{flight.landing} - flight.target} : loss;
      sum += scenario.weight_of(operation, flight.category()) *
             landing_cost({}, deviation, scenario.planning.objective);
    }
  }
  return in_seconds(sum);
}

std::optional<Cost> FlownDay::fuel(Operation operation) const {
  if (!scenario.fuel) return std::nullopt;
  const FlownOperation& flown = operations[operation];
  const FuelRates& rates = (*scenario.fuel)[operation];
  const Window& window = scenario.window_of(operation);
  Cost grams = 0;
  for (std::size_t turn = 0; turn < flown.flights.size(); ++turn)
    grams += fuel_of(flown.flights[turn], flown.approaches.empty() ? 0 : flown.approaches[turn].speed_control,
                     rates, window);
  return grams;
}

Cost FlownDay::in_seconds(Cost weighted) const {
  const std::int64_t unit = scenario.unit_weight();
  return (weighted + unit / 2) / unit;
}

}  // namespace arrivalsim
