#include "arrivalsim/timing.hpp"

#include <gmock/gmock.h>

#include <algorithm>

#include "scheduler/timing/intensity.hpp"
#include "tests/scheduler/asking.hpp"

namespace arrivalsim::testing {
namespace {

using namespace std::chrono_literals;
using ::testing::ElementsAre;

Instance mediums_with_targets(const std::vector<Seconds>& targets, Objective objective) {
  Instance instance;
  instance.separation = kulida_2019();
  instance.objective = objective;
  for (const Seconds target : targets) instance.aircraft.push_back({1, target - 300s, target, target + 300s});
  return instance;
}

std::vector<Seconds> times_of(const Instance& instance) {
  return best_times(instance, first_come_order(instance)).value_or(Schedule{}).times;
}

TEST(Timing, SharesAConflictUnderSquaredCostAndStartsEarlyUnderAbsolute) {
  // Both want 900 s and need 120 s. Under absolute cost every split costs 120, and the earliest wins.
  EXPECT_THAT(times_of(mediums_with_targets({900s, 900s}, Objective::squared)), ElementsAre(840s, 960s));
  EXPECT_THAT(times_of(mediums_with_targets({900s, 900s}, Objective::absolute)), ElementsAre(780s, 900s));
}

TEST(Timing, LandsOnTheNearerSideOfAClosure) {
  // Closed in [880, 1000): 879 is 21 s early, and 1000 would be 100 s late.
  Instance instance = mediums_with_targets({900s}, Objective::absolute);
  instance.restrictions = {{880s, 1000s, true}};
  EXPECT_THAT(times_of(instance), ElementsAre(879s));
}

TEST(Timing, DoesNotOverflowAtTheLimits) {
  Instance instance = mediums_with_targets({-1'000'000'000s}, Objective::squared);
  instance.aircraft[0].earliest = instance.aircraft[0].latest = 1'000'000'000s;
  instance.aircraft[0].late_cost = 1'000'000'000'000;
  EXPECT_EQ(best_times(instance, {0}).value_or(Schedule{}).cost,
            Cost{4'000'000'000'000'000'000} * 1'000'000'000'000);
}

TEST(Timing, AgreesWithBruteForce) {
  int feasible = 0;
  for (std::uint64_t seed = 0; seed < cases(3000); ++seed) {
    const Instance instance = random_instance(seed, 7, seed % 3 == 0);
    Order order = first_come_order(instance);
    if (seed % 2 == 0) std::swap(order.front(), order[order.size() / 3]);
    const auto expected = time_by_brute_force(instance, order);
    OrderTiming timing;
    ASSERT_EQ(timing.time(instance, with_types(order)), expected.has_value()) << describe(instance);
    if (!expected) continue;
    ++feasible;
    ASSERT_TRUE(is_feasible(instance, order, timing.times())) << describe(instance);
    if (!timing.optimal()) {
      ASSERT_FALSE(instance.restrictions.empty() || instance.separation.obeys_triangle_inequality());
      continue;
    }
    ASSERT_EQ(timing.cost(), expected->cost) << describe(instance);
    if (instance.restrictions.empty()) {
      ASSERT_EQ(timing.times(), expected->times) << describe(instance);
    }
  }
  EXPECT_GT(feasible, 1000);
}

TEST(Timing, AgreesWithBruteForceWithDepartures) {
  int feasible = 0;
  for (std::uint64_t seed = 0; seed < cases(2000); ++seed) {
    const Instance instance = random_mixed_instance(seed, seed % 2 == 0 ? 7 : 12, seed % 2 == 0);
    Order order = first_come_order(instance);
    if (seed % 3 == 0) std::swap(order.front(), order[order.size() / 3]);
    ASSERT_NO_FATAL_FAILURE(expect_optimal_timing(instance, order, feasible));
  }
  EXPECT_GT(feasible, 700);
}

// Implications up to 6 places apart are walked along, and wider ones are cut.
TEST(CheapestSet, AgreesWithBruteForceNearAndFar) {
  CheapestSet cheapest;
  for (std::uint64_t seed = 0; seed < cases(300); ++seed) {
    RandomStream random{seed};
    constexpr std::size_t size = 10;
    ByPlace<Cost> losses(size);
    for (Cost& loss : losses)
      loss = random.between(0, 12) == 0 ? CheapestSet::forbidden : random.between(-6, 5);
    std::vector<CheapestSet::Implication> implications(8);
    for (auto& [taken, forced] : implications) {
      const std::int64_t apart = random.between(1, 2 + static_cast<std::int64_t>(seed % 9));
      taken = Place{static_cast<std::size_t>(random.between(0, std::ssize(losses) - apart))};
      forced = taken + static_cast<std::size_t>(apart);
      if (random.between(0, 2) == 0) std::swap(taken, forced);
    }
    // A subset has the lower number, so the first of the cheapest is the smallest.
    std::pair<Cost, ByPlace<char>> best{0, ByPlace<char>(size)};
    for (unsigned set = 1; set < 1U << size; ++set) {
      std::pair<Cost, ByPlace<char>> trial;
      for (const Place place : losses.indices()) {
        trial.second.push_back(static_cast<char>((set >> as_size(place)) & 1U));
        trial.first += trial.second[place] * losses[place];
      }
      const auto holds = [&](const auto& rule) {
        return trial.second[rule.taken] <= trial.second[rule.forced];
      };
      if (trial.first < best.first && std::ranges::all_of(implications, holds)) best = trial;
    }
    ASSERT_EQ(cheapest.find(losses, implications), best.second) << seed;
  }
}

TEST(Intensity, FollowsTheGapsOfFirstComeOrder) {
  EXPECT_EQ(classify(mediums_with_targets({0s, 121s}, Objective::absolute)), Intensity::low);
  EXPECT_EQ(classify(mediums_with_targets({0s, 120s}, Objective::absolute)), Intensity::intensive);
  // Seven need 720 s, and their windows span 600.
  EXPECT_EQ(classify(mediums_with_targets(std::vector(7, 0s), Objective::absolute)),
            Intensity::super_intensive);
}

}  // namespace
}  // namespace arrivalsim::testing
