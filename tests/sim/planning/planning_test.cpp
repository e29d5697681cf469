#include <gmock/gmock.h>

#include "tests/sim/made_up.hpp"

namespace arrivalsim {
namespace {

using ::testing::ElementsAre;

/// All that the planning of two days gives under each policy.
std::vector<std::int64_t> figures_of(const Scenario& scenario, bool takes_short_cuts) {
  std::vector<std::int64_t> figures;
  with_simulator(scenario, {takes_short_cuts}, [&](Simulator& simulator) {
    for (std::size_t run = 0; run < 2 * scenario.policies.size(); ++run) {
      const DayResult& result = simulator.fly(generate_day(scenario, 1 + run % 2), run / 2);
      for (const Outcome& outcome : result.outcomes)
        figures.push_back(outcome.landed ? outcome.time.count() : -1);
      for (const HourTicks& hour : result.ticks_by_hour)
        figures.insert(figures.end(), hour.ticks.begin(), hour.ticks.end());
      figures.insert(figures.end(), {result.ticks, result.plan_changes});
    }
  });
  return figures;
}

TEST(Planning, SkippedTicksAndReusedPlansChangeNothing) {
  for (const Seconds advance : {0s, 180s, 900s}) {
    Scenario scenario = generated({{0h, 2h, 48}, {3h, 4h, 20}}, {"fcfs", "swap", "exact", "exact"});
    scenario.policies.back().max_shift = 2;
    scenario.window = {advance, 20min, 1h};
    scenario.planning.objective = advance == 180s ? Objective::absolute : Objective::squared;
    EXPECT_EQ(figures_of(scenario, true), figures_of(scenario, false));
  }
}

TEST(Planning, ShortCutsChangeNothingWithDeparturesRoutesOrEvents) {
  Scenario scenario = busy_runway({"fcfs", "arrivals-first", "swap", "exact"});
  EXPECT_EQ(figures_of(scenario, true), figures_of(scenario, false));
  add_airspace(scenario);
  EXPECT_EQ(figures_of(scenario, true), figures_of(scenario, false));
  // With an event the day is not calm, which leaves only the short cut for an unchanged instance.
  scenario.events = {{{30min, 40min, true, 0s, Operation::arrival}, 1, 2min},
                     {{50min, 70min, false, 150s, Operation::departure}, 1, {}}};
  EXPECT_EQ(figures_of(scenario, true), figures_of(scenario, false));
}

TEST(Planning, ShortCutsChangeNothingWhenTheTableChanges) {
  Scenario scenario = busy_runway({"fcfs", "tower", "swap", "exact"});
  scenario.events = {{.restriction = {40min, 55min}, .notice = 90s, .stretch = 1.5}};
  EXPECT_EQ(figures_of(scenario, true), figures_of(scenario, false));

  scenario.approach = {{{0, 0, 0}, {5, 0, 0}, {6, 5, 4}}, 3, 5, {100, 135, 142}, {50s, 58s, 66s}};
  scenario.airfield.runways.front().wind = {270, 5};
  Weather& weather = scenario.weather.emplace(Weather{{}, {{}}, false, 1.5, {600, 200, 6, 2min}, {}});
  for (int report = 0; report < 40; ++report)
    weather.reports.push_back(
        {std::chrono::sys_seconds{report * 430s}, {270, report * 11 % 30 * 1.0}, report % 5 * 400.0});
  EXPECT_EQ(figures_of(scenario, true), figures_of(scenario, false));
  scenario.conditions = {1.4, {}, Pressure{0.9, 5}};
  EXPECT_EQ(figures_of(scenario, true), figures_of(scenario, false));
}

TEST(Planning, AShortCutSavesAskingThePolicyAgain) {
  // Two flights stay open for 21 ticks, with nothing new. The far event makes sure that each tick is planned.
  Scenario scenario = listed({{heavy, 3600s}, {light, 3610s}}, "swap");
  scenario.events = {{{100h, 101h, true}, 1, {}}};
  const auto work = [&](bool takes_short_cuts) {
    std::int64_t done = 0;
    with_simulator(scenario, {takes_short_cuts},
                   [&](Simulator& simulator) { done = simulator.fly(generate_day(scenario, 1), 0).work; });
    return done;
  };
  EXPECT_GT(work(false), 5 * work(true));
}

TEST(Planning, CountsTicksByIntensityAndChangesOfPlace) {
  // The heavy is known from 1800 s and the light from 1860, which is when swap puts it first: one change.
  // The light freezes at 3060 and the heavy at 3120, so 21 ticks have both open and 23 have either.
  const Scenario scenario = listed({{heavy, 3600s}, {light, 3610s}}, "swap");
  with_simulator(scenario, [&](Simulator& simulator) {
    const DayResult& result = simulator.fly(generate_day(scenario, 1), 0);
    EXPECT_EQ(result.plan_changes, 1);
    EXPECT_EQ(result.ticks, 23);
    ASSERT_EQ(result.ticks_by_hour.size(), 1U);
    EXPECT_THAT(result.ticks_by_hour[0].ticks, ElementsAre(0, 21, 0));
  });
}

}  // namespace
}  // namespace arrivalsim
