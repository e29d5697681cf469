#include "analysis/statistics/statistics.hpp"

#include <algorithm>

#include "sim/traffic/draws.hpp"

namespace arrivalsim {
namespace {

BusiestHour find_busiest_hour(const Scenario& scenario, const DayRecord& record) {
  const Day day = generate_day(scenario, record.number);
  Histogram by_hour;
  for (const Flight& flight : day.flights) by_hour.add(hour_of(flight.target));
  BusiestHour busiest;
  if (!day.flights.empty())
    busiest.hour = std::ranges::max(by_hour.entries(), {}, &Histogram::Entry::second).first;
  for (const FlightIndex index : day.flights.indices()) {
    const Flight& flight = day.flights[index];
    if (hour_of(flight.target) != busiest.hour) continue;
    busiest.movements.push_back(
        {flight_id(scenario, day, index), flight.category, flight.target.count(), {}});
    for (const PolicyRecord& policy : record.policies) {
      const FlightRecord& flown = policy.flights[scenario.operation_of(flight.category)][flight.turn];
      busiest.movements.back().times.push_back(flown.landed ? std::optional(flown.landing) : std::nullopt);
    }
  }
  return busiest;
}

}  // namespace

void Counts::add(const Counts& other) {
  assert(other.policies.size() == policies.size());
  for (std::size_t policy = 0; policy < policies.size(); ++policy) {
    for (const Operation operation : both_operations)
      policies[policy].tallies[operation].add(other.policies[policy].tallies[operation]);
    policies[policy].planning_time += other.policies[policy].planning_time;
  }
  if (!other.busiest_hour.movements.empty()) busiest_hour = other.busiest_hour;
}

Statistics::Statistics(const Scenario& scenario) : days(scenario.policies.size()) {
  const Tallies none_yet(scenario.separation.size());
  counts.policies.assign(scenario.policies.size(),
                         {{{none_yet, scenario.departures ? none_yet : Tallies()}}});
}

void Statistics::add(const Scenario& scenario, const DayRecord& record) {
  days.add(record.rows);
  for (std::size_t policy = 0; policy < record.policies.size(); ++policy) {
    const PolicyRecord& flown = record.policies[policy];
    auto& [arrivals, departures] = counts.policies[policy].tallies.values;
    arrivals.add_day(flown.flights[Operation::arrival], flown.ticks_by_hour);
    departures.add_day(flown.flights[Operation::departure], {});
    counts.policies[policy].planning_time += flown.planning_time;
  }
  if (record.number == 1) counts.busiest_hour = find_busiest_hour(scenario, record);
}

}  // namespace arrivalsim
