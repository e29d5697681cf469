#include <gmock/gmock.h>

#include "tests/sim/made_up.hpp"

namespace arrivalsim {
namespace {

using ::testing::ElementsAre;

Scenario mediums_due_at(const std::vector<Seconds>& targets) {
  std::vector<std::pair<CategoryIndex, Seconds>> flights;
  flights.reserve(targets.size());
  for (const Seconds target : targets) flights.emplace_back(medium, target);
  return listed(flights);
}

TEST(Pressure, TightensEachGapByTheQueueBehindTheLastFrozenFlight) {
  // Mediums need 120 s. Four wait behind the first, which is a long queue, and then three, two and one.
  Scenario scenario = mediums_due_at({1h, 1h, 1h, 1h, 1h});
  scenario.conditions = {2, {}, Pressure{1, 4}};
  EXPECT_THAT(landings(scenario), ElementsAre(3600s, 3720s, 3870s, 4050s, 4260s));
}

TEST(Pressure, DoesNotCountFlightsThatAClosureHolds) {
  Scenario scenario = mediums_due_at({1h, 1h});
  add_departures(scenario, {{north, 50min}, {south, 50min}, {north, 50min}, {south, 50min}});
  scenario.conditions = {2, {}, Pressure{1, 4}};
  scenario.events = {{{0h, 70min, true, 0s, Operation::departure}, 1, {}}};
  // Only the second arrival waits behind the first, so their gap is 120 s times 1.75.
  const std::vector<Seconds> times = landings(scenario);
  EXPECT_THAT(std::vector(times.end() - 2, times.end()), ElementsAre(3600s, 3810s));
}

TEST(Spacing, AFlightKeepsTheTableUnderWhichItWasFrozen) {
  // Gaps double from 3700 s, which the end of the freeze reaches at the tick of 3120 s. The second flight is
  // then still open. If the planner hears of it only at 3400 s, the second and third have frozen, and keep
  // 120 s.
  Scenario scenario = mediums_due_at({3600s, 3600s, 3600s, 4100s, 4100s});
  scenario.events = {{.restriction = {3700s, 2h}, .notice = std::nullopt, .stretch = 2}};
  EXPECT_THAT(landings(scenario), ElementsAre(3600s, 3840s, 4080s, 4320s, 4560s));
  scenario.events.front().notice = 300s;
  EXPECT_THAT(landings(scenario), ElementsAre(3600s, 3720s, 3840s, 4100s, 4340s));
  // The runway holds them to the same on a day that is not calm.
  scenario.events.push_back({{100h, 101h, true}, 1, {}});
  EXPECT_THAT(landings(scenario), ElementsAre(3600s, 3720s, 3840s, 4100s, 4340s));
}

TEST(Spacing, AModeForTheWeatherHidesTheHoursForAsLongAsItHolds) {
  Airfield airfield;
  airfield.modes = {{6h, 8h, {RunwayRole::none}}};
  airfield.weather_modes = {{5h, {RunwayRole::both}}, {55h, {}}};
  EXPECT_EQ(airfield.next_change(0, Operation::arrival, 0h), 55h);
  EXPECT_EQ(airfield.next_change(0, Operation::arrival, 55h), 56h);
  EXPECT_EQ(airfield.next_change(0, Operation::arrival, 56h), 78h);
}

}  // namespace
}  // namespace arrivalsim
