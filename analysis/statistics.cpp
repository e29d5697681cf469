#include "analysis/statistics.hpp"

#include <algorithm>

#include "analysis/tables.hpp"
#include "analysis/workers.hpp"
#include "sim/simulator.hpp"

namespace arrivalsim {
namespace {

BusiestHour find_busiest_hour(const Scenario& scenario, const DayRecord& first_day) {
  const Day day = generate_day(scenario, 1);
  Histogram by_hour;
  for (const Flight& flight : day.flights) by_hour.add(hour_of(flight.target));
  BusiestHour busiest;
  if (!day.flights.empty())
    busiest.hour = std::ranges::max(by_hour.entries(), {}, &Histogram::Entry::second).first;
  for (std::size_t index = 0; index < day.flights.size(); ++index) {
    const Flight& flight = day.flights[index];
    if (hour_of(flight.target) != busiest.hour) continue;
    busiest.arrivals.push_back({flight_id(scenario, day, index), flight.category, flight.target.count(), {}});
    for (const PolicyRecord& policy : first_day.policies) {
      const FlightRecord& record = policy.flights[index];
      busiest.arrivals.back().landings.push_back(record.landed ? std::optional(record.landing)
                                                               : std::nullopt);
    }
  }
  return busiest;
}

void fly_day(const Scenario& scenario, Simulator& simulator, std::size_t number, bool with_landings,
             DayRecord& record) {
  const Day day = generate_day(scenario, number);
  record.policies.resize(scenario.policies.size());
  try {
    for (std::size_t policy = 0; policy < record.policies.size(); ++policy) {
      record_day(scenario, day, simulator.fly(day, policy), record.policies[policy]);
    }
  } catch (const std::exception& error) {
    throw std::runtime_error("day " + std::to_string(number) + ": " + error.what());
  }
  record.landings.clear();
  if (with_landings) append_landings(scenario, day, record, record.landings);
}

}  // namespace

Statistics::Statistics(const Scenario& scenario)
    : days(scenario.policies.size()),
      flights(scenario.policies.size(), FlightStatistics(scenario.separation.size())),
      planning_time(scenario.policies.size()) {}

void simulate_days(const Scenario& scenario, DayRange range, std::size_t jobs, bool with_landings,
                   Statistics& statistics, const std::function<bool(std::size_t, const DayRecord&)>& go_on) {
  DayRecord record;
  const WorkerMain worker_main = [&](const auto& serve) {
    with_simulator(scenario, [&](Simulator& simulator) {
      serve([&](std::size_t task, std::string& bytes) {
        fly_day(scenario, simulator, range.first + task, with_landings, record);
        record.write_to(bytes);
      });
    });
  };
  std::vector<DayRow> rows(scenario.policies.size());
  std::size_t day = range.first;
  run_in_workers(range.size(), jobs, worker_main, [&](std::string_view bytes) {
    record.read_from(bytes);
    for (std::size_t policy = 0; policy < rows.size(); ++policy) {
      rows[policy] = record.policies[policy].row;
      statistics.flights[policy].add(record.policies[policy]);
      statistics.planning_time[policy] += record.policies[policy].planning_time;
    }
    statistics.days.add(rows);
    if (day == 1) statistics.busiest_hour = find_busiest_hour(scenario, record);
    return go_on(day++, record);
  });
}

}  // namespace arrivalsim
