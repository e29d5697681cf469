#include "analysis/day_record.hpp"

#include <algorithm>

#include "analysis/bytes.hpp"

namespace arrivalsim {

void DayRecord::write_to(std::string& bytes) const {
  put(bytes, policies.size());
  for (const PolicyRecord& policy : policies) {
    put(bytes, policy.row);
    put(bytes, policy.planning_time);
    put_list(bytes, policy.flights);
    put_list(bytes, policy.intensity);
  }
  put_list(bytes, landings);
}

void DayRecord::read_from(std::string_view bytes) {
  policies.resize(take<std::size_t>(bytes));
  for (PolicyRecord& policy : policies) {
    policy.row = take<DayRow>(bytes);
    policy.planning_time = take<std::chrono::nanoseconds>(bytes);
    take_list(bytes, policy.flights);
    take_list(bytes, policy.intensity);
  }
  take_list(bytes, landings);
}

void record_day(const Scenario& scenario, const Day& day, const DayResult& result, PolicyRecord& record) {
  const Objective objective = scenario.planning.objective;
  const Aircraft due_at_zero;
  const Cost diversion_cost = landing_cost(due_at_zero, scenario.window.diversion_delay, objective);
  DayRow& row = record.row = {};
  row.flights = static_cast<std::int64_t>(day.flights.size());
  row.plan_changes = result.plan_changes;
  row.ticks = result.ticks;
  row.unproven_ticks = result.unproven_ticks;
  if (result.bound) {
    row.unproven_day = result.bound->reached ? 0 : 1;
    row.diverted_bound = static_cast<std::int64_t>(result.bound->diversions);
    row.cost_bound = result.bound->landed_cost + row.diverted_bound * diversion_cost;
  }
  record.planning_time = result.planning_time;
  record.intensity = result.intensity;

  record.flights.clear();
  std::vector<std::pair<Seconds, std::size_t>> endings;
  endings.reserve(day.flights.size());
  for (std::size_t index = 0; index < day.flights.size(); ++index) {
    const Flight& flight = day.flights[index];
    const Outcome& outcome = result.outcomes[index];
    record.flights.push_back(
        {static_cast<std::int32_t>(flight.target.count()), static_cast<std::int32_t>(outcome.time.count()),
         static_cast<std::int32_t>(-row.landed), static_cast<std::uint16_t>(flight.category), outcome.landed,
         outcome.went_around});
    endings.emplace_back(outcome.time, index);
    row.go_arounds += outcome.went_around ? 1 : 0;
    row.cost +=
        outcome.landed ? landing_cost(due_at_zero, outcome.time - flight.target, objective) : diversion_cost;
    if (!outcome.landed) continue;
    ++row.landed;
    row.total_delay += record.flights.back().delay();
    row.max_delay = std::max(row.max_delay, record.flights.back().delay());
  }

  std::ranges::sort(endings);
  std::int32_t place = 0;
  std::int64_t queue = 0;
  std::size_t due = 0;
  const auto waits = [&](std::size_t index) {
    return result.outcomes[index].time > day.flights[index].target ? 1 : 0;
  };
  for (const auto& [time, index] : endings) {
    if (record.flights[index].landed) record.flights[index].shift += place++;
    for (; due < day.flights.size() && day.flights[due].target < time; ++due) queue += waits(due);
    row.longest_queue = std::max(row.longest_queue, queue);
    queue -= waits(index);
  }
}

}  // namespace arrivalsim
