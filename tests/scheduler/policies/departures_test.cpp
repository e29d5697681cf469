#include <gmock/gmock.h>

#include "arrivalsim/custom_policy.hpp"
#include "scheduler/optimum/optimiser.hpp"
#include "scheduler/policies/hindsight.hpp"
#include "scheduler/policies/registry.hpp"
#include "scheduler/timing/closure_waits.hpp"
#include "tests/scheduler/asking.hpp"

// Every policy on a runway that has departures too.

namespace arrivalsim::testing {
namespace {

using namespace std::chrono_literals;

Instance mixed_tick(std::uint64_t seed, std::size_t most_aircraft, bool with_restrictions) {
  return random_tick(seed, most_aircraft, with_restrictions, random_mixed_instance);
}

/// Landings are 120 s apart and take-offs 110 s. A take-off needs 58 s behind a landing, and 55 s before one.
Instance two_queues(const std::vector<Seconds>& arrivals, const std::vector<Seconds>& departures) {
  Instance instance;
  instance.separation = Separation({"in", "out"}, {{120s, 58s}, {55s, 110s}});
  instance.first_departure_category = 1;
  for (const Seconds target : arrivals) instance.aircraft.push_back({0, target, target, target + 3h});
  for (const Seconds target : departures) instance.aircraft.push_back({1, target, target, target + 3h});
  std::ranges::stable_sort(instance.aircraft, {}, &Aircraft::target);
  return instance;
}

void expect_exact_to_be_optimal(const Instance& instance, int& feasible, int& unproven) {
  const auto expected = optimum_by_brute_force(instance, first_come_order(instance));
  const Cost optimum = expected ? expected->cost : unbounded;
  feasible += expected ? 1 : 0;
  for (const bool break_ties : {false, true}) {
    const Answer answer = ask(*make_policy("exact", {1, break_ties}), instance);
    ASSERT_TRUE(answer.lower_bound == (expected ? std::optional(optimum) : std::nullopt))
        << describe(instance);
    // Letting the other operation through may cost something, and then no proof is claimed.
    if (has_partial_closure(instance) && !answer.proven) {
      ++unproven;
      continue;
    }
    ASSERT_TRUE(answer.proven) << describe(instance);
    ASSERT_EQ(order_cost(instance, answer.order), optimum) << describe(instance);
    ASSERT_TRUE(!expected || !break_ties || answer.order == expected->order) << describe(instance);
  }
}

TEST(MixedExact, EqualsBruteForce) {
  int feasible = 0;
  int unproven = 0;
  for (std::uint64_t seed = 0; seed < cases(1000); ++seed)
    ASSERT_NO_FATAL_FAILURE(expect_exact_to_be_optimal(mixed_tick(seed, 8, false), feasible, unproven));
  EXPECT_GT(feasible, 700);
  EXPECT_EQ(unproven, 0);
}

TEST(MixedExact, EqualsBruteForceAroundEvents) {
  int feasible = 0;
  int unproven = 0;
  for (std::uint64_t seed = 0; seed < cases(600); ++seed)
    ASSERT_NO_FATAL_FAILURE(expect_exact_to_be_optimal(mixed_tick(seed, 6, true), feasible, unproven));
  EXPECT_GT(feasible, 300);
  // At most one case in twenty, each of which is asked twice.
  EXPECT_LT(unproven, 2 * cases(600) / 20);
}

TEST(MixedExact, NarrowRoundsAndShortBudgetsNeverClaimTooMuch) {
  Optimiser optimiser;
  int unproven = 0;
  for (std::uint64_t seed = 0; seed < cases(600); ++seed) {
    const Instance instance = mixed_tick(seed, 10, seed % 5 == 0);
    const Cost optimum = ask(*make_policy("exact"), instance).lower_bound.value_or(unbounded);
    for (const std::int64_t work : {std::int64_t{300}, std::int64_t{3000}, Budget::unlimited}) {
      Budget budget(work);
      AircraftOrder order = with_types(first_come_order(instance));
      const auto result = optimiser.improve(instance, {1, 2, seed % 3 == 0}, budget, order);
      ASSERT_LE(result.lower_bound, optimum) << describe(instance);
      ASSERT_TRUE(result.proven ? order_cost(instance, without_types(order)) == optimum
                                : work != Budget::unlimited)
          << describe(instance);
      unproven += result.proven ? 0 : 1;
    }
  }
  EXPECT_GT(unproven, 50);
}

TEST(MixedSwap, EqualsThePlainHeuristicAndSearchIsNoWorse) {
  int improved = 0;
  for (std::uint64_t seed = 0; seed < cases(1000); ++seed) {
    const Instance instance = mixed_tick(seed, 12, seed % 4 == 1);
    ASSERT_NO_FATAL_FAILURE(expect_plain_swap_and_no_worse_search(instance, improved));
  }
  EXPECT_GT(improved, 100);
}

TEST(MixedSwap, SeesAGainBeyondAClosure) {
  // First come, the second departure just misses the closure. Behind an exchange it leaves at 113 s.
  Instance instance = two_queues({0s}, {1s, 2s});
  instance.aircraft[1].earliest = instance.aircraft[1].target = 0s;
  instance.restrictions = {{150s, 1h, true}};
  EXPECT_EQ(ask(*make_policy("swap"), instance).order, (Order{1, 0, 2}));
}

TEST(MixedHindsight, LosesTheFewestAndThenCostsTheLeast) {
  int with_losses = 0;
  int unproven = 0;
  for (std::uint64_t seed = 0; seed < cases(500); ++seed) {
    const Instance instance = random_mixed_instance(seed, 6, seed % 3 == 0);
    std::vector<Cost> surcharge(instance.separation.size(), seed % 2 == 0 ? 0 : 7);
    for (Category category = 0; category < std::min(instance.first_departure_category, surcharge.size());
         ++category)
      surcharge[category] = seed % 2 == 0 ? 40 + 9 * category : 0;
    const auto surcharge_without = [&](const Order& members) {
      Cost total = 0;
      for (const std::size_t index : first_come_order(instance)) {
        if (std::ranges::count(members, index) == 0) total += surcharge[instance.aircraft[index].category];
      }
      return total;
    };
    const std::size_t size = instance.aircraft.size();
    std::pair<std::size_t, Cost> expected{size, surcharge_without({})};
    for (std::size_t subset = (std::size_t{1} << size) - 1; subset > 0; --subset) {
      Order members = first_come_order(instance);
      std::erase_if(members, [&](std::size_t index) { return ((subset >> index) & 1U) == 0; });
      if (size - members.size() > expected.first) continue;
      if (const auto best = optimum_by_brute_force(instance, members))
        expected = std::min(expected, {size - members.size(), best->cost + surcharge_without(members)});
    }
    Budget budget;
    const Hindsight found = solve_with_diversions(instance, budget, surcharge);
    const Order order = without_types(found.order);
    ASSERT_TRUE(is_feasible(instance, order, found.times)) << describe(instance);
    ASSERT_EQ(std::pair(found.fewest_diversions, found.least_cost), expected) << describe(instance);
    if (has_partial_closure(instance) && !found.proven) {
      ++unproven;
      continue;
    }
    ASSERT_TRUE(found.proven) << describe(instance);
    ASSERT_EQ(std::pair(size - order.size(), found.cost + surcharge_without(order)), expected)
        << describe(instance);
    with_losses += order.size() < size ? 1 : 0;
  }
  EXPECT_GT(with_losses, 20);
  EXPECT_LT(unproven, cases(500) / 50);
}

TEST(ArrivalsFirst, LetsADepartureGoIfItFitsOrHasWaitedTooLong) {
  const auto order = [](Seconds departure, Seconds patience, const std::vector<Seconds>& arrivals) {
    return ask(*make_policy("arrivals-first", {1, false, patience}), two_queues(arrivals, {departure})).order;
  };
  EXPECT_EQ(order(945s, 5min, {1000s}), (Order{0, 1}));
  EXPECT_EQ(order(946s, 5min, {1000s}), (Order{1, 0}));
  EXPECT_EQ(order(946s, 54s, {1000s}), (Order{1, 0}));
  EXPECT_EQ(order(946s, 53s, {1000s}), (Order{0, 1}));
  // Between two landings that are 120 s apart anyway, it costs nothing.
  EXPECT_EQ(order(1030s, 5min, {1000s, 1010s}), (Order{0, 2, 1}));
}

TEST(ShiftLimits, CountWithinEachOperation) {
  Instance instance = two_queues({0s, 1s}, {2s, 3s});
  instance.max_shift = 0;
  EXPECT_TRUE(honours_max_shift(instance, {2, 3, 0, 1}));
  EXPECT_FALSE(honours_max_shift(instance, {0, 1, 3, 2}));
}

TEST(CustomPolicy, ThatCountsShiftsOverBothOperationsIsHeldToTheLimit) {
  // The first arrival has lost two places already. Over both operations it seems to lose no more.
  register_policy("counts-both", [](const Instance&) { return Order{2, 1, 0}; });
  Instance instance = two_queues({1s, 2s}, {0s});
  instance.max_shift = 2;
  instance.aircraft[1].overtaken = 2;
  EXPECT_EQ(ask(*make_policy("counts-both"), instance).order, (Order{1, 2, 0}));
}

TEST(CustomPolicy, KeepsItsNameThoughALaterReleaseBuiltOneIn) {
  const auto register_and_ask = [] {
    register_policy("arrivals-first", [](const Instance&) { return Order{1, 0}; });
    std::exit(ask(*make_policy("arrivals-first"), two_queues({0s, 1s}, {})).order == Order{1, 0} ? 0 : 1);
  };
  // In a process of its own, so that other tests still find the built-in policy.
  EXPECT_EXIT(register_and_ask(), ::testing::ExitedWithCode(0), "");
}

}  // namespace
}  // namespace arrivalsim::testing
