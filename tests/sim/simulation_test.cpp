#include <gmock/gmock.h>

#include "arrivalsim/custom_policy.hpp"
#include "tests/sim/made_up.hpp"

namespace arrivalsim {
namespace {

using ::testing::ElementsAre;

TEST(Simulation, SwapLetsALightGoAheadOfAHeavy) {
  // Behind the heavy the light waits 170 s. Ahead of it, the heavy waits 70 s.
  EXPECT_THAT(landings(listed({{heavy, 1000s}, {light, 1010s}})), ElementsAre(1000s, 1180s));
  EXPECT_THAT(landings(listed({{heavy, 1000s}, {light, 1010s}}, "swap")), ElementsAre(1070s, 1010s));
}

TEST(Simulation, FlightsWithOneTargetLandInTheirListedOrderAcrossMidnight) {
  for (const char* policy : {"fcfs", "swap", "search", "exact", "hindsight"}) {
    EXPECT_THAT(landings(listed({{medium, 86'300s}, {medium, 86'300s}, {medium, 86'300s}}, policy)),
                ElementsAre(86'300s, 86'420s, 86'540s));
  }
}

TEST(Simulation, ADayDoesNotDependOnTheDaysBeforeIt) {
  Scenario scenario = generated({{0h, 3h, 35}}, {"exact"});
  scenario.uncertainty = {35s, 10s, 0.1, 0.05};
  scenario.events = {{{1h, 90min, true}, 0.5, 5min}};
  const std::vector<Seconds> alone = landings(scenario, generate_day(scenario, 4));
  std::vector<Seconds> after_others;
  with_simulator(scenario, [&](Simulator& simulator) {
    // A flight at the limit of time leaves the engine's clock far on.
    Day late = generate_day(listed({{medium, 0s}, {medium, max_time}}), 1);
    simulator.fly(late, 0);
    for (std::size_t number = 1; number < 4; ++number) simulator.fly(generate_day(scenario, number), 0);
    for (const Outcome& outcome : simulator.fly(generate_day(scenario, 4), 0).outcomes) {
      after_others.push_back(outcome.landed ? outcome.time : diverted);
    }
  });
  EXPECT_GT(alone.size(), 50U);
  EXPECT_EQ(after_others, alone);
}

TEST(Simulation, APolicysExceptionReachesTheCaller) {
  register_policy("broken", [](const Instance&) -> Order { throw std::logic_error("no idea"); });
  EXPECT_THROW(landings(listed({{medium, 1h}, {medium, 5h}}, "broken")), std::runtime_error);
  EXPECT_THAT(landings(listed({{medium, 1h}})), ElementsAre(1h));
}

}  // namespace
}  // namespace arrivalsim
