#include <gmock/gmock.h>

#include "tests/sim/made_up.hpp"

namespace arrivalsim {
namespace {

using ::testing::ElementsAre;

// An event far from any flight switches off every short cut: each tick is planned, and each landing flown.
TEST(Planning, SkippedTicksAndReusedPlansChangeNothing) {
  for (const Seconds advance : {0s, 180s, 900s}) {
    Scenario quick = generated({{0h, 2h, 48}, {3h, 4h, 20}}, {"fcfs", "swap", "exact", "exact"});
    quick.policies.back().max_shift = 2;
    quick.window = {advance, 20min, 1h};
    quick.planning.objective = advance == 180s ? Objective::absolute : Objective::squared;
    const auto fly = [&](bool with_event) {
      std::vector<std::int64_t> figures;
      with_simulator(quick, [&](Simulator& simulator) {
        for (std::size_t run = 0; run < 8; ++run) {
          Day day = generate_day(quick, 1 + run / 4);
          if (with_event) day.events.push_back({{100h, 101h, true}, 1, {}});
          const DayResult& result = simulator.fly(day, run % 4);
          for (const Outcome& outcome : result.outcomes)
            figures.push_back(outcome.landed ? outcome.time.count() : -1);
          for (const HourTicks& hour : result.ticks_by_hour)
            figures.insert(figures.end(), hour.ticks.begin(), hour.ticks.end());
          figures.insert(figures.end(), {result.ticks, result.plan_changes});
        }
      });
      return figures;
    };
    EXPECT_EQ(fly(false), fly(true));
  }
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
