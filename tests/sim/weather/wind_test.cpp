#include "sim/weather/wind.hpp"

#include <gmock/gmock.h>

#include "sim/weather/final_approach.hpp"

namespace arrivalsim {
namespace {

using namespace std::chrono_literals;
using ::testing::DoubleNear;
using ::testing::FieldsAre;

TEST(Wind, KeepsTheHeadingUpToTheTailwindAndThenTurnsRound) {
  const WindLimits runway{270, 5, 35};
  EXPECT_THAT(wind_on(runway, {330, 20}), FieldsAre(DoubleNear(10, 1e-9), false, false));
  EXPECT_THAT(wind_on(runway, {90, 5}), FieldsAre(DoubleNear(-5, 1e-9), false, false));
  EXPECT_THAT(wind_on(runway, {90, 6}), FieldsAre(DoubleNear(6, 1e-9), true, false));
  EXPECT_THAT(wind_on(runway, {90, 4, 12}), FieldsAre(DoubleNear(4, 1e-9), true, false));
  EXPECT_THAT(wind_on({}, {90, 60}), FieldsAre(0, false, false));
}

TEST(Wind, ClosesARunwayOnlyAboveItsCrosswindGustsIncluded) {
  const WindLimits runway{270, 5, 35};
  EXPECT_FALSE(wind_on(runway, {360, 35}).is_closed);
  EXPECT_FALSE(wind_on(runway, {300, 70}).is_closed);
  EXPECT_TRUE(wind_on(runway, {180, 36}).is_closed);
  EXPECT_TRUE(wind_on(runway, {180, 25, 36}).is_closed);
  EXPECT_THAT(wind_on(runway, {std::nullopt, 40}), FieldsAre(0, false, true));
  EXPECT_FALSE(wind_on({270, 5}, {180, 90}).is_closed);
}

TEST(Wind, ASectorRunsClockwiseAndMayCrossNorth) {
  const WindSector northerly{340, 60, 15};
  for (const double from : {340, 0, 360, 60}) EXPECT_TRUE(northerly.holds({from, 16})) << from;
  for (const double from : {339, 61, 200}) EXPECT_FALSE(northerly.holds({from, 16})) << from;
  EXPECT_FALSE(northerly.holds({0, 15, 30}));
  EXPECT_FALSE(northerly.holds({std::nullopt, 30}));
  EXPECT_TRUE(WindSector{}.holds({std::nullopt, 30}));
}

TEST(FinalApproach, AHeadwindLengthensEveryDistanceButATimeBasedWake) {
  // Both fly at 150 kt, so a mile takes 24 s in still air, and 30 s into 30 kt.
  FinalApproach approach{{{0, 0}, {5, 0}}, 3, 5, {150, 150}, {50s, 60s}};
  const CategoryIndex small{0};
  const CategoryIndex big{1};
  EXPECT_EQ(approach.gap(big, small), 120s);
  EXPECT_EQ(approach.gap(big, small, 30), 150s);
  approach.is_time_based = true;
  EXPECT_EQ(approach.gap(big, small, 30), 120s);
  EXPECT_EQ(approach.gap(small, small, 30), 90s);
  // Into 70 kt the radar minimum, at 45 s a mile, is the longer.
  EXPECT_EQ(approach.gap(big, small, 70), 135s);
  EXPECT_EQ(approach.gap(big, small, 30, 6), 180s);
  // No wind slows a flight to less than a quarter of its speed, or shortens the occupancy.
  EXPECT_EQ(approach.gap(small, small, 500), 288s);
  EXPECT_EQ(approach.gap(big, big, -90), 60s);
}

}  // namespace
}  // namespace arrivalsim
