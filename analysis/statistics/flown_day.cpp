#include "analysis/statistics/flown_day.hpp"

#include <algorithm>

namespace arrivalsim {

FlownDay::FlownDay(const Scenario& scenario, const Day& day, const DayResult& result)
    : scenario(scenario), result(result) {
  flights.reserve(day.flights.size());
  delays.reserve(day.flights.size());
  endings_.reserve(day.flights.size());
  for (const FlightIndex index : day.flights.indices()) {
    const Flight& flight = day.flights[index];
    const Outcome& outcome = result.outcomes[index];
    const auto first_come_place = static_cast<std::int32_t>(delays.size());
    flights.push_back({static_cast<std::int32_t>(flight.target.count()),
                       static_cast<std::int32_t>(outcome.time.count()), -first_come_place,
                       static_cast<std::uint16_t>(flight.category), outcome.landed, outcome.went_around});
    endings_.emplace_back(flights.back().landing, index);
    if (outcome.landed) delays.push_back(flights.back().delay());
  }
  std::ranges::sort(endings_);
  std::int32_t place = 0;
  for (const auto& [time, index] : endings_) {
    if (flights[index].landed) flights[index].shift += place++;
  }
}

std::int64_t FlownDay::landed_later_than(Seconds delay) const {
  return std::ranges::count_if(delays, [&](std::int64_t seconds) { return seconds > delay.count(); });
}

Cost FlownDay::cost_of_a_diversion() const {
  return landing_cost({}, scenario.window.diversion_delay, scenario.planning.objective);
}

Cost FlownDay::cost() const {
  Cost sum = cost_of_a_diversion() * (std::ssize(flights) - std::ssize(delays));
  for (const FlightRecord& flight : flights) {
    const Seconds deviation{std::int64_t{flight.landing} - flight.target};
    if (flight.landed) sum += landing_cost({}, deviation, scenario.planning.objective);
  }
  return sum;
}

std::int64_t FlownDay::longest_queue() const {
  const auto waits = [&](FlightIndex index) { return flights[index].delay() > 0 ? 1 : 0; };
  std::int64_t longest = 0;
  std::int64_t queue = 0;
  FlightIndex due{};
  for (const auto& [time, index] : endings_) {
    for (; due < flights.limit() && flights[due].target < time; ++due) queue += waits(due);
    longest = std::max(longest, queue);
    queue -= waits(index);
  }
  return longest;
}

}  // namespace arrivalsim
