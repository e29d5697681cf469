#include <gmock/gmock.h>

#include "sim/model/day_score.hpp"
#include "tests/sim/made_up.hpp"

// Hours in which both operations have far more flights than the runway can take.

namespace arrivalsim {
namespace {

struct Overload {
  double work_per_flight = 0;
  DayScore score;
};

Overload fly_overload(const std::string& policy, Seconds length, double effort = 1) {
  Scenario scenario = generated({{0h, length, 25}}, {policy});
  add_departures(scenario,
                 Traffic{GeneratedTraffic{Process::poisson, {{0.2, 0.55, 0.25}}, {{0h, length, 60}}}});
  if (scenario.departures) scenario.departures->window = {0s, 3h, 4h};
  scenario.policies[0].effort = effort;
  const Day day = generate_day(scenario, 1);
  Overload flown;
  with_simulator(scenario, [&](Simulator& simulator) {
    const DayResult& result = simulator.fly(day, 0);
    flown = {static_cast<double>(result.work) / static_cast<double>(day.flights.size()),
             day_score(scenario, day, result)};
  });
  return flown;
}

TEST(Overload, SwapsWorkGrowsAsTheTrafficDoes) {
  EXPECT_LT(fly_overload("swap", 6h).work_per_flight, 3 * fly_overload("swap", 2h).work_per_flight);
}

TEST(Overload, ExactsWorkGrowsAsTheTrafficDoes) {
  EXPECT_LT(fly_overload("exact", 6h, 0.02).work_per_flight,
            3 * fly_overload("exact", 2h, 0.02).work_per_flight);
}

TEST(Overload, SwapStillBeatsTheTowersRule) {
  EXPECT_TRUE(fly_overload("swap", 4h).score.beats(fly_overload("arrivals-first", 4h).score));
}

}  // namespace
}  // namespace arrivalsim
