#include <gmock/gmock.h>

#include "sim/model/day_score.hpp"
#include "tests/sim/made_up.hpp"

// Several runways: groups that fly apart, linked runways, and the choice of runway at each tick.

namespace arrivalsim {
namespace {

using ::testing::ElementsAre;
using ::testing::Pair;

/// When each flight of that operation ended, and whether it landed.
std::vector<std::pair<Seconds, bool>> endings(const Day& day, const DayResult& result, Operation operation) {
  std::vector<std::pair<Seconds, bool>> list;
  for (const FlightIndex index : day.flights.indices()) {
    if (day.flights[index].kind.operation == operation)
      list.emplace_back(result.outcomes[index].time, result.outcomes[index].landed);
  }
  return list;
}

DayResult flown(const Scenario& scenario, const Day& day, std::size_t policy, bool takes_short_cuts = true) {
  DayResult result;
  with_simulator(scenario, {takes_short_cuts},
                 [&](Simulator& simulator) { result = simulator.fly(day, policy); });
  return result;
}

/// The time and the runway of each flight, under the first policy.
std::vector<std::pair<Seconds, int>> movements(const Scenario& scenario, const Day& day) {
  std::vector<std::pair<Seconds, int>> list;
  for (const Outcome& outcome : flown(scenario, day, 0).outcomes)
    list.emplace_back(outcome.landed ? outcome.time : diverted, outcome.runway);
  return list;
}

std::vector<std::pair<Seconds, int>> movements(const Scenario& scenario) {
  return movements(scenario, generate_day(scenario, 1));
}

Scenario on_two_runways(Scenario scenario, RunwayRole first = RunwayRole::both,
                        RunwayRole second = RunwayRole::both) {
  scenario.airfield.runways = {{"first", first}, {"second", second}};
  return scenario;
}

RunwayEvent closure_of(std::size_t runway, Seconds from, Seconds to,
                       std::optional<Seconds> notice = std::nullopt) {
  return {.restriction = {from, to, true}, .notice = notice, .runways = RunwaySet().set(runway)};
}

void expect_groups_to_be_independent(const Scenario& one_runway, std::size_t policy) {
  const Day day = generate_day(one_runway, 1);
  const DayResult together =
      flown(on_two_runways(one_runway, RunwayRole::arrivals, RunwayRole::departures), day, policy);

  std::int64_t ticks = 0;
  Cost bound = 0;
  for (const Operation operation : both_operations) {
    Day own = day;
    std::erase_if(own.flights, [&](const Flight& flight) { return flight.kind.operation != operation; });
    Scenario scenario = one_runway;
    if (operation == Operation::arrival) scenario.departures.reset();
    const DayResult alone = flown(scenario, own, policy);
    EXPECT_GT(day_score(scenario, own, alone).cost, 0);
    EXPECT_EQ(endings(day, together, operation), endings(own, alone, operation));
    ticks += alone.ticks;
    bound += alone.bound.value_or(DayBound{}).cost;
  }
  EXPECT_EQ(together.ticks, ticks);
  EXPECT_TRUE(together.bound.value_or(DayBound{}).cost == bound);
}

TEST(Groups, EachFliesAsIfItWereAlone) {
  Scenario scenario = busy_runway({"fcfs", "arrivals-first", "tower", "swap", "exact", "hindsight"});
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

TEST(Groups, ShortCutsChangeNothingOnLinkedRunwaysOrWithAChoice) {
  Scenario linked = on_two_runways(busy_runway({"fcfs", "tower", "swap", "exact"}), RunwayRole::arrivals,
                                   RunwayRole::departures);
  linked.airfield.links.emplace_back().runways = {0, 1};
  linked.airfield.links[0].gaps[Operation::departure][Operation::arrival] = LinkGap{0s, true};
  Scenario with_choice = linked;
  with_choice.airfield.runways[1].overflow = 1min;
  with_choice.airfield.modes = {{40min, 60min, {RunwayRole::departures, RunwayRole::both}}};
  for (const Scenario& scenario : {linked, with_choice}) {
    const Day day = generate_day(scenario, 1);
    for (std::size_t policy = 0; policy < scenario.policies.size(); ++policy) {
      const DayResult quick = flown(scenario, day, policy);
      const DayResult full = flown(scenario, day, policy, false);
      for (const Operation operation : both_operations)
        EXPECT_EQ(endings(day, quick, operation), endings(day, full, operation));
      EXPECT_EQ(quick.ticks, full.ticks);
    }
  }
}

TEST(LinkedGroups, ALateFlightHoldsUpNoneWithWhichItHasNoRule) {
  // Only landings are linked. The arrival on the first runway misses its time by 50 s.
  Scenario scenario = on_two_runways(listed({{medium, 1h}}, "tower"), RunwayRole::arrivals);
  add_departures(scenario, {{north, 1h + 10s}});
  scenario.uncertainty.spacing_sd = 1s;
  scenario.airfield.links.emplace_back().runways = {0, 1};
  scenario.airfield.links[0].gaps[Operation::arrival][Operation::arrival] = LinkGap{45s};
  Day day = generate_day(scenario, 1);
  day.flights.front().spacing_error = 50s;
  day.flights.back().spacing_error = 0s;
  EXPECT_THAT(movements(scenario, day), ElementsAre(Pair(1h + 50s, 0), Pair(1h + 10s, 1)));
}

TEST(RunwayChoice, AFlightLeavesARunwayThatClosesWithoutNotice) {
  // It froze for the first runway 10 minutes before. The closure outlasts its window.
  Scenario scenario = on_two_runways(listed({{medium, 1h + 30s}}));
  scenario.events = {closure_of(0, 1h + 10s, 3h, 0s)};
  EXPECT_THAT(movements(scenario), ElementsAre(Pair(1h + 1min, 1)));
}

TEST(RunwayChoice, AModeBindsTheTimeOfTheMovement) {
  // Both are due before the runways change places, but the second could land there only afterward.
  Scenario scenario =
      on_two_runways(listed({{medium, 59min}, {medium, 59min}}), RunwayRole::arrivals, RunwayRole::none);
  scenario.airfield.modes = {{1h, 2h, {RunwayRole::none, RunwayRole::arrivals}}};
  EXPECT_THAT(movements(scenario), ElementsAre(Pair(59min, 0), Pair(1h, 1)));
}

TEST(RunwayChoice, AFlightThatThePolicyPushesPastAModeIsNotLost) {
  // First-come order has the departure at 58 min, before the mode. Arrivals then go first, until it is too
  // late.
  Scenario scenario =
      on_two_runways(listed({{medium, 57min}, {medium, 58min}, {medium, 59min}}, "arrivals-first"),
                     RunwayRole::both, RunwayRole::none);
  add_departures(scenario, {{north, 57min}});
  scenario.departures->rules.before_landing = 70s;
  scenario.departures->table =
      MovementTable(scenario.separation, scenario.departures->rules, {{medium, north}});
  scenario.airfield.modes = {{1h, 2h, {RunwayRole::arrivals, RunwayRole::departures}}};
  EXPECT_THAT(movements(scenario), ElementsAre(Pair(57min, 0), Pair(1h, 1), Pair(59min, 0), Pair(61min, 0)));
}

TEST(RunwayChoice, AFlightDivertsOnlyWithNoRunwayLeft) {
  Scenario scenario = on_two_runways(listed({{medium, 1h}, {medium, 1h}, {medium, 1h}}));
  scenario.window.max_delay = 100s;
  EXPECT_THAT(movements(scenario), ElementsAre(Pair(1h, 0), Pair(1h, 1), Pair(diverted, 0)));
}

TEST(RunwayChoice, ExtraTimeIsWeighedAgainstTheQueue) {
  // The second would wait 120 s on the first runway. The third would wait 40 s there, which is less than 90
  // s.
  Scenario scenario = on_two_runways(listed({{medium, 1h}, {medium, 1h}, {medium, 1h + 80s}}));
  scenario.airfield.runways[1].extra_time = 90s;
  EXPECT_THAT(movements(scenario), ElementsAre(Pair(1h, 0), Pair(1h + 90s, 1), Pair(1h + 120s, 0)));
}

}  // namespace
}  // namespace arrivalsim
