#include "analysis/statistics/statistics.hpp"

#include <algorithm>

#include "analysis/statistics/replayed_hour.hpp"
#include "sim/traffic/draws.hpp"

namespace arrivalsim {
namespace {

BusiestHour find_busiest_hour(const Scenario& scenario, const Day& day, const DayRecord& record) {
  Histogram by_hour;
  for (const Flight& flight : day.flights) by_hour.add(hour_of(flight.target));
  const MovementTable table = movement_table(scenario);
  BusiestHour busiest;
  if (!day.flights.empty())
    busiest.hour = std::ranges::max(by_hour.entries(), {}, &Histogram::Entry::second).first;
  for (const FlightIndex index : day.flights.indices()) {
    const Flight& flight = day.flights[index];
    if (hour_of(flight.target) != busiest.hour) continue;
    busiest.movements.push_back(
        {flight_id(scenario, day, index), table.category_of(flight.kind), flight.target.count(), {}});
    for (const PolicyRecord& policy : record.policies) {
      const FlightRecord& flown = policy.flights[flight.kind.operation][flight.first_come_place];
      busiest.movements.back().times.push_back(flown.landed ? std::optional(flown.landing) : std::nullopt);
      if (scenario.airfield.is_named()) busiest.movements.back().runways.push_back(flown.runway);
    }
  }
  return busiest;
}

}  // namespace

void Counts::add(const Counts& other) {
  assert(other.policies.size() == policies.size());
  for (std::size_t policy = 0; policy < policies.size(); ++policy) {
    for (const Operation operation : both_operations) {
      policies[policy].tallies[operation].add(other.policies[policy].tallies[operation]);
      policies[policy].groups[operation].add(other.policies[policy].groups[operation]);
    }
    policies[policy].planning_time += other.policies[policy].planning_time;
  }
  if (!other.busiest_hour.movements.empty()) busiest_hour = other.busiest_hour;
  if (!other.replay.empty()) replay = other.replay;
}

Statistics::Statistics(const Scenario& scenario)
    : days(scenario.policies.size()), groups(flight_groups(scenario)) {
  const std::size_t categories = scenario.separation.size();
  const std::size_t runways = scenario.airfield.is_named() ? scenario.airfield.runways.size() : 0;
  const bool has_weather = scenario.weather.has_value();
  const Tallies arrivals({categories, scenario.airspace ? scenario.airspace->routes.size() : 0, runways,
                          has_weather, scenario.flow_control.has_value()});
  counts.policies.assign(
      scenario.policies.size(),
      {{{arrivals, scenario.departures ? Tallies({categories, 0, runways, has_weather}) : Tallies()}},
       {},
       {{GroupTotals(groups[Operation::arrival]), GroupTotals(groups[Operation::departure])}}});
}

void Statistics::add(const Scenario& scenario, const DayRecord& record) {
  days.add(record.rows);
  for (std::size_t policy = 0; policy < record.policies.size(); ++policy) {
    const PolicyRecord& flown = record.policies[policy];
    auto& [arrivals, departures] = counts.policies[policy].tallies.values;
    arrivals.add_day(flown.flights[Operation::arrival], flown.ticks_by_hour, flown.approaches);
    departures.add_day(flown.flights[Operation::departure], {});
    for (const Operation operation : both_operations)
      counts.policies[policy].groups[operation].add_day(groups[operation], record.groups[operation],
                                                        flown.flights[operation]);
    counts.policies[policy].planning_time += flown.planning_time;
  }
  if (record.number != 1) return;
  const Day day = generate_day(scenario, record.number);
  counts.busiest_hour = find_busiest_hour(scenario, day, record);
  if (scenario.airspace && !day.flights.empty())
    counts.replay = replay_text(scenario, *scenario.airspace, day, record, counts.busiest_hour.hour);
}

}  // namespace arrivalsim
