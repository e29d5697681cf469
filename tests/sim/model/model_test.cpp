#include <gmock/gmock.h>

#include "sim/model/demand.hpp"

namespace arrivalsim {
namespace {

using namespace std::chrono_literals;

TEST(Demand, CapacityCountsEventsByTheirProbability) {
  // Mediums land 30 an hour, and 20 in the fog. For half of the hour there is an even chance of none.
  Scenario scenario;
  scenario.separation = kulida_2019();
  scenario.traffic.source = GeneratedTraffic{{}, {{0, 1, 0}}, {}};
  scenario.events = {{{0h, 2h, false, 180s}, 1, {}}, {{90min, 3h, true}, 0.5, {}}};
  EXPECT_DOUBLE_EQ(hourly_capacity(scenario, 1), 10 + 5);
  EXPECT_DOUBLE_EQ(hourly_capacity(scenario, 3), 30);
}

TEST(Window, OpensAtTheAdvanceOrWhenAGoAroundRejoins) {
  const Window window{3min, 45min, 90min};
  EXPECT_THAT(window.around(1h), ::testing::FieldsAre(57min, 105min));
  EXPECT_THAT(window.around(1h, 72min), ::testing::FieldsAre(72min, 105min));
}

}  // namespace
}  // namespace arrivalsim
