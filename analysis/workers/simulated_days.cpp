#include "analysis/workers/simulated_days.hpp"

#include "analysis/store/tables.hpp"
#include "analysis/workers/bytes.hpp"
#include "scheduler/problem/errors.hpp"
#include "sim/simulator.hpp"
#include "sim/traffic/draws.hpp"

namespace arrivalsim {
namespace {

/// What a worker does with one day.
DayRecord fly_day(const Scenario& scenario, const ByOperation<FlightGroups>& groups, Simulator& simulator,
                  std::size_t number, bool with_landings) {
  const Day day = generate_day(scenario, number);
  DayRecord record;
  record.number = number;
  try {
    for (std::size_t policy = 0; policy < scenario.policies.size(); ++policy) {
      const DayResult& result = simulator.fly(day, policy);
      FlownDay flown(scenario, day, result);
      record.rows.push_back(DayRow::of(flown));
      auto& [arrivals, departures] = flown.operations.values;
      record.policies.push_back({{{std::move(arrivals.flights), std::move(departures.flights)}},
                                 std::move(arrivals.approaches),
                                 result.ticks_by_hour,
                                 result.planning_time});
      if (with_landings) record.policies.back().spacings = result.spacings;
    }
  } catch (const std::exception& error) {
    Fault fault = fault_of(error);
    fault.day = number;
    throw Error(std::move(fault));
  }
  for (const Operation operation : both_operations) {
    record.groups[operation] = groups[operation].numbers_on(scenario, day);
    if (with_landings && scenario.traffic_of(operation) != nullptr)
      record.flight_rows[operation] = flight_rows(scenario, operation, day, record);
  }
  return record;
}

void put_record(std::string& bytes, const DayRecord& record) {
  put(bytes, record.number);
  put(bytes, record.policies.size());
  for (const DayRow& row : record.rows) put_list(bytes, row.values);
  for (const PolicyRecord& policy : record.policies) {
    for (const auto& flights : policy.flights.values) put_list(bytes, flights);
    put_list(bytes, policy.approaches);
    put_list(bytes, policy.ticks_by_hour);
    put(bytes, policy.planning_time);
  }
  for (const std::string& rows : record.flight_rows.values) put_list(bytes, rows);
  for (const auto& numbers : record.groups.values) put_list(bytes, numbers);
}

void take_record(std::string_view bytes, DayRecord& record) {
  record.number = take<std::size_t>(bytes);
  record.policies.resize(take<std::size_t>(bytes));
  record.rows.resize(record.policies.size());
  for (DayRow& row : record.rows) take_list(bytes, row.values);
  for (PolicyRecord& policy : record.policies) {
    for (auto& flights : policy.flights.values) take_list(bytes, flights);
    take_list(bytes, policy.approaches);
    take_list(bytes, policy.ticks_by_hour);
    policy.planning_time = take<std::chrono::nanoseconds>(bytes);
  }
  for (std::string& rows : record.flight_rows.values) take_list(bytes, rows);
  for (auto& numbers : record.groups.values) take_list(bytes, numbers);
}

}  // namespace

SimulatedDays::SimulatedDays(const Scenario& scenario, DayRange range, std::size_t jobs, bool with_landings)
    : pool_(range.size(), jobs, [&](const auto& serve) {
        const ByOperation<FlightGroups> groups = flight_groups(scenario);
        with_simulator(scenario, [&](Simulator& simulator) {
          serve([&](std::size_t task, std::string& bytes) {
            put_record(bytes, fly_day(scenario, groups, simulator, range.first + task, with_landings));
          });
        });
      }) {}

const DayRecord* SimulatedDays::next() {
  const std::optional<std::string_view> bytes = pool_.next();
  if (!bytes) return nullptr;
  take_record(*bytes, record_);
  return &record_;
}

}  // namespace arrivalsim
