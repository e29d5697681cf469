#include <gmock/gmock.h>

#include "scheduler/optimum/conflict.hpp"
#include "scheduler/optimum/mirror.hpp"
#include "scheduler/optimum/optimiser.hpp"
#include "scheduler/policies/registry.hpp"
#include "tests/scheduler/asking.hpp"

namespace arrivalsim::testing {
namespace {

using namespace std::chrono_literals;

// Small instances fit the first round. Starting at width 1 brings in the beams and the relaxation.
TEST(Exact, NarrowRoundsAndShortBudgetsNeverClaimTooMuch) {
  const auto exact = make_policy("exact", {1, true});
  Optimiser optimiser;
  int unproven = 0;
  for (std::uint64_t seed = 0; seed < cases(1500); ++seed) {
    const Instance instance = random_tick(seed, 10, seed % 5 == 0);
    if (timing_may_fall_short(instance)) continue;
    const Order best = ask(*exact, instance).order;
    const Cost optimum = order_cost(instance, best);
    for (const std::int64_t work : {std::int64_t{300}, std::int64_t{3000}, Budget::unlimited}) {
      Budget budget(work);
      AircraftOrder improved = with_types(first_come_order(instance));
      const bool break_ties = seed % 3 == 0;
      const auto result = optimiser.improve(instance, {1, 2, break_ties}, budget, improved);
      const Order order = without_types(improved);
      ASSERT_LE(result.lower_bound, optimum) << describe(instance);
      ASSERT_LE(order_cost(instance, order), order_cost(instance, first_come_order(instance)))
          << describe(instance);
      ASSERT_TRUE(result.proven || work != Budget::unlimited) << describe(instance);
      unproven += result.proven ? 0 : 1;
      if (!result.proven) continue;
      ASSERT_EQ(order_cost(instance, order), optimum) << describe(instance);
      ASSERT_TRUE(!break_ties || optimum == unbounded || order == best) << describe(instance);
    }
  }
  EXPECT_GT(unproven, 100);
}

TEST(Conflict, NamesOnlyTheAircraftThatClash) {
  // The three around 5000 s need 240 s and have 200. Any two of them fit.
  Instance instance;
  instance.separation = kulida_2019();
  for (const Seconds target : {0s, 1000s, 5000s, 5000s, 5000s, 9000s}) {
    instance.aircraft.push_back({1, target, target, target + 200s});
  }
  Budget budget;
  EXPECT_THAT(find_conflict(instance, budget),
              ::testing::ElementsAre(AircraftIndex{2}, AircraftIndex{3}, AircraftIndex{4}));
}

TEST(Mirror, TwiceOverGivesBackEveryField) {
  for (std::uint64_t seed = 0; seed < cases(100); ++seed) {
    Instance instance = random_instance(seed, 8, false);
    if (!instance.max_shift) instance.aircraft.front().overtaken = 1;
    const Instance again = mirrored(mirrored(instance));
    ASSERT_TRUE(again.aircraft == instance.aircraft && again.separation == instance.separation &&
                again.objective == instance.objective && again.max_shift == instance.max_shift)
        << describe(instance);
  }
}

}  // namespace
}  // namespace arrivalsim::testing
