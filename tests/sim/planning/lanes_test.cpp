#include <gmock/gmock.h>

#include "tests/sim/made_up.hpp"

// The planner with departures, routes, and events for one operation. Times are listed in first-come order.

namespace arrivalsim {
namespace {

using ::testing::ElementsAre;

const std::vector<std::string> every_policy{"fcfs", "arrivals-first", "swap", "search", "exact", "hindsight"};

TEST(Lanes, TakeOffsKeepClearOfLandingsAndOfTheirOwnRoute) {
  // 58 s behind the landing, 110 s on the same route, and 60 s on another.
  Scenario scenario = listed({{medium, 3600s}});
  add_departures(scenario, {{north, 3610s}, {north, 3620s}, {south, 3630s}});
  EXPECT_THAT(landings(scenario), ElementsAre(3600s, 3658s, 3768s, 3828s));
  // Between the two for the north, the one for the south costs only 10 s more: 60 + 60 in place of 110.
  scenario.policies = {{"exact", "exact", {}, 1}};
  EXPECT_THAT(landings(scenario), ElementsAre(3600s, 3658s, 3778s, 3718s));
}

TEST(Lanes, AClosedLaneHoldsUpNoOtherWhateverTheNotice) {
  for (const std::string& policy : every_policy) {
    for (const std::optional<Seconds> notice : {std::optional<Seconds>(), std::optional(0s)}) {
      SCOPED_TRACE(policy + (notice ? " without notice" : ""));
      Scenario scenario = listed({{medium, 3800s}}, policy);
      add_departures(scenario, {{north, 3900s}});
      scenario.events = {{{3630s, 4200s, true, 0s, Operation::arrival}, 1, notice}};
      EXPECT_THAT(landings(scenario), ElementsAre(4200s, 3900s));

      add_departures(scenario, {{north, 3700s}});
      scenario.events[0].restriction.only = Operation::departure;
      EXPECT_THAT(landings(scenario), ElementsAre(4200s, 3800s));
    }
  }
}

TEST(Lanes, AFlightThatAClosureShutsOutIsLostAndDelaysNobody) {
  // The departure may wait 30 min, and its lane is closed for an hour.
  for (const std::string& policy : every_policy) {
    Scenario scenario = listed({{medium, 3610s}, {medium, 3730s}}, policy);
    add_departures(scenario, {{north, 3600s}});
    scenario.events = {{{1h, 2h, true, 0s, Operation::departure}, 1, {}}};
    EXPECT_THAT(landings(scenario), ElementsAre(diverted, 3610s, 3730s)) << policy;
  }
}

TEST(Lanes, AMinSeparationCountsFromTheLastMovementOfItsOwnLane) {
  // The second take-off is 300 s behind the first, across the landing. The landings keep their own 120 s.
  for (const std::string& policy : every_policy) {
    Scenario scenario = listed({{medium, 3700s}, {medium, 3820s}}, policy);
    add_departures(scenario, {{north, 3600s}, {south, 3830s}});
    scenario.events = {{{0h, 2h, false, 300s, Operation::departure}, 1, {}}};
    EXPECT_THAT(landings(scenario), ElementsAre(3600s, 3700s, 3820s, 3900s)) << policy;
  }
}

TEST(Lanes, AnEventForOneRouteHoldsUpNoOtherRoute) {
  for (const std::string& policy : every_policy) {
    Scenario scenario = listed({}, policy);
    add_departures(scenario, {{north, 3600s}, {south, 3700s}, {north, 3800s}});
    const std::uint64_t northbound =
        planning_table(scenario).categories_of_route(Operation::departure, north);
    scenario.events = {{{1h, 4200s, true, 0s, Operation::departure, northbound}, 1, 0s}};
    EXPECT_THAT(landings(scenario), ElementsAre(4200s, 3700s, 4310s)) << policy;
    scenario.events = {{{0h, 2h, false, 300s, Operation::departure, northbound}, 1, {}}};
    EXPECT_THAT(landings(scenario), ElementsAre(3600s, 3700s, 3900s)) << policy;
  }
}

TEST(Lanes, ShiftsCountWithinALane) {
  // No flight may move, yet the departure passes the arrival that waits 180 s behind the heavy.
  Scenario scenario = listed({{heavy, 3600s}, {light, 3610s}}, "exact");
  scenario.policies[0].max_shift = 0;
  add_departures(scenario, {{north, 3620s}});
  EXPECT_THAT(landings(scenario), ElementsAre(3600s, 3780s, 3658s));
}

TEST(Routes, ALightPassesAHeavyOnlyFromAnotherRoute) {
  for (const char* policy : {"swap", "search", "exact", "hindsight"}) {
    Scenario scenario = listed({{heavy, 3600s}, {light, 3610s}}, policy);
    add_airspace(scenario);
    Day day = generate_day(scenario, 1);
    for (Flight& flight : day.flights) flight.kind.route = north;
    EXPECT_THAT(landings(scenario, day), ElementsAre(3600s, 3780s)) << policy;
    day.flights.back().kind.route = south;
    EXPECT_THAT(landings(scenario, day), ElementsAre(3670s, 3610s)) << policy;
  }
}

/// The gaps of made_up.hpp, worked out without a `MovementTable`.
Seconds least_gap(const MovementKind& leader, const MovementKind& follower) {
  if (leader.operation != follower.operation) return leader.operation == Operation::arrival ? 58s : 55s;
  if (leader.operation == Operation::departure) return leader.route == follower.route ? 110s : 60s;
  return kulida_2019()(as_size(leader.category), as_size(follower.category));
}

void expect_every_rule_kept(const Scenario& scenario, const Day& day, const std::vector<Seconds>& times) {
  std::map<Seconds, FlightIndex> by_time;
  for (const FlightIndex index : day.flights.indices()) {
    if (times[as_size(index)] == diverted) continue;
    EXPECT_TRUE(by_time.emplace(times[as_size(index)], index).second);
  }
  EXPECT_GT(by_time.size(), day.flights.size() * 2 / 3);
  ByOperation<Seconds> last{{-24h, -24h}};
  std::map<RouteNumber, FlightIndex> last_on_route;
  for (auto next = by_time.begin(); next != by_time.end(); ++next) {
    const auto [time, index] = *next;
    const Flight& flight = day.flights[index];
    const Operation operation = flight.kind.operation;
    EXPECT_GE(time, flight.target);
    EXPECT_LE(time, flight.target + scenario.window_of(operation).max_delay);
    for (auto ahead = by_time.begin(); ahead != next; ++ahead) {
      if (time - ahead->first >= 180s) continue;
      EXPECT_GE(time - ahead->first, least_gap(day.flights[ahead->second].kind, flight.kind));
    }
    for (const RunwayEvent& event : day.events) {
      const Restriction& rule = event.restriction;
      if (rule.only != operation || time < rule.from || time >= rule.to) continue;
      EXPECT_FALSE(rule.closed);
      EXPECT_GE(time - last[operation], rule.min_separation);
    }
    last[operation] = time;
    if (operation == Operation::arrival) {
      EXPECT_GE(index, std::exchange(last_on_route[flight.kind.route], index));
    }
  }
}

TEST(Lanes, EveryPolicyKeepsEveryRuleWithRoutesErrorsAndEventsForOneOperation) {
  for (std::size_t number = 1; number <= 4; ++number) {
    const Operation closed = both_operations.at(number % 2);
    const Operation spaced = both_operations.at(1 - number % 2);
    for (const std::string& policy : every_policy) {
      SCOPED_TRACE(policy + " on day " + std::to_string(number));
      Scenario scenario = busy_runway({policy});
      scenario.policies[0].effort = policy == "hindsight" ? 0.0002 : 0.02;
      add_airspace(scenario);
      scenario.uncertainty = {0s, number > 2 ? 10s : 0s, 0.1, 0};
      scenario.events = {{{30min, 42min, true, 0s, closed}, 1, number > 2 ? 0s : 10min},
                         {{35min, 70min, false, 170s, spaced}, 1, 1min}};
      const Day day = generate_day(scenario, number);
      expect_every_rule_kept(scenario, day, landings(scenario, day));
    }
  }
}

}  // namespace
}  // namespace arrivalsim
