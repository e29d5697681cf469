#include "analysis/statistics/flown_day.hpp"

#include <algorithm>

namespace arrivalsim {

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
    const FlownOperation& flown = operations[operation];
    Cost landed = 0;
    for (const FlightRecord& flight : flown.flights) {
      const Seconds deviation{std::int64_t{flight.landing} - flight.target};
      if (flight.landed) landed += landing_cost({}, deviation, scenario.planning.objective);
    }
    sum += scenario.weight_of(operation) * landed + cost_of_a_loss(scenario, operation) * flown.lost();
  }
  return in_seconds(sum);
}

Cost FlownDay::in_seconds(Cost weighted) const {
  const std::int64_t unit = scenario.weight_of(Operation::arrival);
  return (weighted + unit / 2) / unit;
}

}  // namespace arrivalsim
