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
    busiest.arrivals.push_back({flight_id(scenario, day, index), flight.category, flight.target.count(), {}});
    for (const PolicyRecord& policy : record.policies) {
      const FlightRecord& flown = policy.flights[index];
      busiest.arrivals.back().landings.push_back(flown.landed ? std::optional(flown.landing) : std::nullopt);
    }
  }
  return busiest;
}

}  // namespace

void Counts::add(const Counts& other) {
  assert(other.policies.size() == policies.size());
  for (std::size_t policy = 0; policy < policies.size(); ++policy) {
    policies[policy].tallies.add(other.policies[policy].tallies);
    policies[policy].planning_time += other.policies[policy].planning_time;
  }
  if (!other.busiest_hour.arrivals.empty()) busiest_hour = other.busiest_hour;
}

Statistics::Statistics(const Scenario& scenario) : days(scenario.policies.size()) {
  counts.policies.assign(scenario.policies.size(), {Tallies(scenario.separation.size())});
}

void Statistics::add(const Scenario& scenario, const DayRecord& record) {
  days.add(record.rows);
  for (std::size_t policy = 0; policy < record.policies.size(); ++policy) {
    const PolicyRecord& flown = record.policies[policy];
    counts.policies[policy].tallies.add_day(flown.flights, flown.ticks_by_hour);
    counts.policies[policy].planning_time += flown.planning_time;
  }
  if (record.number == 1) counts.busiest_hour = find_busiest_hour(scenario, record);
}

}  // namespace arrivalsim
