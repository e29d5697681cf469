#include <gmock/gmock.h>

#include "arrivalsim/custom_policy.hpp"
#include "tests/sim/made_up.hpp"

namespace arrivalsim {
namespace {

using ::testing::ElementsAre;

TEST(Events, ARunwayClosedAllDayDivertsEveryone) {
  for (const std::optional<Seconds> notice : {std::optional<Seconds>(), std::optional(0s)}) {
    for (const char* policy : {"fcfs", "swap", "search", "exact", "hindsight"}) {
      Scenario scenario = listed({{heavy, 10s}, {light, 20s}, {medium, 23h}}, policy);
      scenario.events = {{{0h, 24h, true}, 1, notice}};
      EXPECT_THAT(landings(scenario), ElementsAre(diverted, diverted, diverted));
    }
  }
}

TEST(Events, FogWithoutNoticeReachesFrozenFlights) {
  Scenario scenario = listed({{medium, 3600s}, {medium, 3720s}, {medium, 3840s}});
  scenario.events = {{{3700s, 2h, false, 200s}, 1, 0s}};
  EXPECT_THAT(landings(scenario), ElementsAre(3600s, 3800s, 4000s));
}

TEST(Events, NoticeReopensFrozenFlightsSoThatTheyCanLandBeforeAClosure) {
  // Frozen for 3700 s at 3120, told at 3360, and replanned 41 s early in place of 500 s late.
  Scenario scenario = listed({{medium, 3700s}});
  scenario.window.max_advance = 3min;
  scenario.events = {{{3660s, 4200s, true}, 1, 5min}};
  EXPECT_THAT(landings(scenario), ElementsAre(3659s));
  scenario.events[0].notice = 0s;
  EXPECT_THAT(landings(scenario), ElementsAre(4200s));
}

TEST(Uncertainty, AGoAroundUsesItsSlotAndRejoinsTenMinutesLater) {
  Scenario scenario = listed({{heavy, 3600s}, {light, 3601s}});
  scenario.uncertainty.go_arounds = 1e-9;
  Day day = generate_day(scenario, 1);
  day.flights[FlightIndex{0}].goes_around = true;
  EXPECT_THAT(landings(scenario, day), ElementsAre(4200s, 3780s));
  scenario.window.max_delay = 599s;
  EXPECT_THAT(landings(scenario, day), ElementsAre(diverted, 3780s));
}

TEST(Uncertainty, SpacingErrorPassesDownTheQueueButNeverDivertsItsOwnFlight) {
  Scenario scenario = listed({{medium, 3600s}, {medium, 3720s}});
  scenario.uncertainty.spacing_sd = 1s;
  Day day = generate_day(scenario, 1);
  day.flights[FlightIndex{0}].spacing_error = 30s;
  day.flights[FlightIndex{1}].spacing_error = -5s;
  EXPECT_THAT(landings(scenario, day), ElementsAre(3630s, 3750s));
  scenario.window.max_delay = 20s;
  EXPECT_THAT(landings(scenario, day), ElementsAre(3620s, 3740s));
}

TEST(Uncertainty, SpacingErrorsAddUpInAQueueWhateverTheFreeze) {
  Scenario scenario = listed({{medium, 3600s}, {medium, 3600s}, {medium, 3600s}, {medium, 3600s}});
  scenario.uncertainty.spacing_sd = 1s;
  for (const Seconds freeze : {0min, 2min, 20min}) {
    scenario.planning.freeze = freeze;
    Day day = generate_day(scenario, 1);
    for (Flight& flight : day.flights) flight.spacing_error = flight.first_come_place == 2 ? -40s : 10s;
    EXPECT_THAT(landings(scenario, day), ElementsAre(3610s, 3740s, 3860s, 3990s));
  }
}

TEST(Uncertainty, APolicySeesEstimatesThatShrinkTowardTheTruth) {
  static std::vector<Seconds> seen;
  register_policy("watcher", [](const Instance& instance) {
    seen.push_back(instance.aircraft[0].target);
    return first_come_order(instance);
  });
  Scenario scenario = listed({{medium, 3600s}}, "watcher");
  scenario.uncertainty.eta_sd = 120s;
  std::vector<Seconds> first_errors;
  with_simulator(scenario, [&](Simulator& simulator) {
    for (std::size_t number = 1; number <= 200; ++number) {
      seen.clear();
      const Day day = generate_day(scenario, number);
      EXPECT_GE(simulator.fly(day, 0).outcomes[FlightIndex{0}].time, 3600s);
      const Flight& flight = day.flights[FlightIndex{0}];
      const Seconds tick = scenario.planning.tick;
      const Seconds first_tick = (flight.known_from + tick - 1s) / tick * tick;
      EXPECT_EQ(seen.front(), day.estimate(flight, first_tick));
      first_errors.push_back(seen.front() - 3600s);
    }
  });
  EXPECT_NEAR(root_mean_square(first_errors), 120, 20);
}

}  // namespace
}  // namespace arrivalsim
