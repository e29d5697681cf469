#include <gmock/gmock.h>

#include "sim/model/day_score.hpp"
#include "tests/sim/made_up.hpp"

namespace arrivalsim {
namespace {

/// When each flight of that operation ended, and whether it landed.
std::vector<std::pair<Seconds, bool>> endings(const Day& day, const DayResult& result, Operation operation) {
  std::vector<std::pair<Seconds, bool>> list;
  for (const FlightIndex index : day.flights.indices()) {
    if (day.flights[index].kind.operation == operation)
      list.emplace_back(result.outcomes[index].time, result.outcomes[index].landed);
  }
  return list;
}

void expect_groups_to_be_independent(const Scenario& scenario, std::size_t policy) {
  const Day day = generate_day(scenario, 1);
  DayResult together;
  // The first group takes every arrival, which leaves the departures to the second.
  with_simulator(scenario, {{MovementTable(scenario.separation), movement_table(scenario)}},
                 [&](Simulator& simulator) { together = simulator.fly(day, policy); });

  std::int64_t ticks = 0;
  Cost bound = 0;
  for (const Operation operation : both_operations) {
    Day own = day;
    std::erase_if(own.flights, [&](const Flight& flight) { return flight.kind.operation != operation; });
    const MovementTable table =
        operation == Operation::arrival ? MovementTable(scenario.separation) : movement_table(scenario);
    with_simulator(scenario, {{table}}, [&](Simulator& simulator) {
      const DayResult& alone = simulator.fly(own, policy);
      EXPECT_GT(day_score(scenario, own, alone).cost, 0);
      EXPECT_EQ(endings(day, together, operation), endings(own, alone, operation));
      ticks += alone.ticks;
      bound += alone.bound.value_or(DayBound{}).cost;
    });
  }
  EXPECT_EQ(together.ticks, ticks);
  EXPECT_TRUE(together.bound.value_or(DayBound{}).cost == bound);
}

TEST(Groups, EachFliesAsIfItWereAlone) {
  Scenario scenario = busy_runway({"fcfs", "arrivals-first", "swap", "exact", "hindsight"});
  for (const bool is_calm : {true, false}) {
    if (!is_calm) {
      scenario.uncertainty = {30s, 10s, 0.1, 0.05};
      scenario.events = {{{30min, 40min, true}, 1, 2min}};
    }
    for (std::size_t policy = 0; policy < scenario.policies.size(); ++policy) {
      SCOPED_TRACE(scenario.policies[policy].name + (is_calm ? " on a calm day" : ""));
      expect_groups_to_be_independent(scenario, policy);
    }
  }
}

}  // namespace
}  // namespace arrivalsim
