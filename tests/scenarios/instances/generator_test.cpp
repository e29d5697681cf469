#include <gmock/gmock.h>

#include <algorithm>

#include "scenarios/instances/generator.hpp"

namespace arrivalsim::generator_test {
namespace {

using namespace std::chrono_literals;

TEST(Generator, KeepsToThePapersRangesAndFindsAboutHalfIntensive) {
  RandomStream random{1};
  int intensive = 0;
  for (int drawn = 0; drawn < 1000; ++drawn) {
    const Instance instance =
        generate_instance(17, Objective::absolute, std::nullopt, random).value_or(Instance{});
    ASSERT_EQ(instance.aircraft.size(), 17U);
    ASSERT_TRUE(std::ranges::all_of(instance.aircraft, [](const Aircraft& next) {
      const Seconds window = next.latest - next.earliest;
      return next.earliest >= 0s && next.earliest < 600s && window >= 1320s && window < 1920s &&
             next.target >= next.earliest + 200s && next.target < next.latest - 200s;
    }));
    intensive += classify(instance) == Intensity::intensive ? 1 : 0;
  }
  EXPECT_NEAR(intensive, 500, 100);
}

}  // namespace
}  // namespace arrivalsim::generator_test
