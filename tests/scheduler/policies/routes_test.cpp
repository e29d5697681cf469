#include <gmock/gmock.h>

#include "scheduler/optimum/optimiser.hpp"
#include "scheduler/policies/hindsight.hpp"
#include "scheduler/policies/registry.hpp"
#include "tests/scheduler/asking.hpp"

// Every policy where no aircraft may pass another on its route.

namespace arrivalsim::testing {
namespace {

using namespace std::chrono_literals;

/// Gives most arrivals one of up to four routes. Every third instance is as in a simulation, where a category
/// has one weight and windows go with targets, since that is where the most is pruned.
Instance with_routes(Instance instance, std::uint64_t seed) {
  RandomStream random{seed, 2};
  const std::int64_t routes = random.between(1, 5);
  const auto first = static_cast<std::uint32_t>(seed % 7 == 0 ? 61 : 0);
  const Seconds room{random.between(8, 60)};
  instance.keeps_route_order = true;
  for (Aircraft& aircraft : instance.aircraft) {
    if (operation_of(instance, aircraft) == Operation::arrival && random.between(0, 12) > 0)
      aircraft.route = first + static_cast<std::uint32_t>(random.between(0, routes));
    if (seed % 3 != 0) continue;
    aircraft.early_cost = aircraft.late_cost = RandomStream{seed, aircraft.category}.between(1, 4);
    aircraft.earliest = aircraft.target;
    aircraft.latest = aircraft.target + room;
  }
  return instance;
}

Instance routed_tick(std::uint64_t seed, std::size_t most_aircraft, bool with_restrictions) {
  return with_routes(random_tick(seed, most_aircraft, with_restrictions,
                                 seed % 4 == 0 ? random_mixed_instance : random_instance),
                     seed);
}

TEST(RoutedExact, EqualsBruteForce) {
  int feasible = 0;
  int dearer = 0;
  for (std::uint64_t seed = 0; seed < cases(1300); ++seed) {
    const bool has_events = seed % 13 >= 10;
    Instance instance = routed_tick(seed, has_events ? 6 : 8, has_events);
    if (timing_may_fall_short(instance) || has_partial_closure(instance)) continue;
    const auto expected = optimum_by_brute_force(instance, first_come_order(instance));
    const Cost optimum = expected ? expected->cost : unbounded;
    for (const bool break_ties : {false, true}) {
      const Answer answer = ask(*make_policy("exact", {1, break_ties}), instance);
      ASSERT_TRUE(answer.proven) << seed << describe(instance);
      ASSERT_EQ(order_cost(instance, answer.order), optimum) << seed << describe(instance);
      ASSERT_TRUE(!expected || !break_ties || answer.order == expected->order) << seed << describe(instance);
    }
    feasible += expected ? 1 : 0;
    instance.keeps_route_order = false;
    dearer += order_cost(instance, ask(*make_policy("exact"), instance).order) < optimum ? 1 : 0;
  }
  EXPECT_GT(feasible, 700);
  EXPECT_GT(dearer, 100);
}

// These are the queues in which QueueJumping prunes. The second category is additive, or a random change
// keeps it from being.
TEST(RoutedExact, EqualsBruteForceOnPlainQueues) {
  int passed_in_own_category = 0;
  for (std::uint64_t seed = 0; seed < cases(200); ++seed) {
    RandomStream random{seed, 3};
    const auto below = [&](std::int64_t limit) { return static_cast<std::size_t>(random.between(0, limit)); };
    std::vector<std::vector<Seconds>> gaps{{5s, 4s, 3s}, {10s, 4s, 3s}, {12s, 7s, 5s}};
    if (seed % 2 == 0) gaps[below(3)][below(3)] += Seconds{random.between(-2, 3)};
    Instance instance;
    instance.separation = Separation({"a", "b", "c"}, gaps);
    instance.objective = seed % 5 == 0 ? Objective::absolute : Objective::squared;
    instance.keeps_route_order = true;
    const Seconds room{random.between(12, 40)};
    const std::int64_t pace = random.between(2, 8);
    for (Seconds target = 0s; instance.aircraft.size() < 9; target += Seconds{random.between(0, pace)}) {
      const Category category = std::array<Category, 6>{0, 1, 1, 1, 2, 2}[below(6)];
      instance.aircraft.push_back({category, target, target, target + room, 1, 1, 0, random.between(0, 3)});
    }
    const auto expected = optimum_by_brute_force(instance, first_come_order(instance));
    const Answer answer = ask(*make_policy("exact", {1, true}), instance);
    ASSERT_TRUE(answer.proven) << seed;
    ASSERT_EQ(order_cost(instance, answer.order), expected ? expected->cost : unbounded)
        << seed << describe(instance);
    if (!expected) continue;
    ASSERT_EQ(answer.order, expected->order) << seed << describe(instance);
    Order additive = answer.order;
    std::erase_if(additive, [&](std::size_t index) { return instance.aircraft[index].category != 1; });
    passed_in_own_category += std::ranges::is_sorted(additive) ? 0 : 1;
  }
  EXPECT_GT(passed_in_own_category, 3);
}

TEST(RoutedExact, LetsALaterAircraftOfOneCategoryGoFirstToFreeTheOneBehindIt) {
  // The second medium does not dominate the first, but until it lands, so may not the urgent heavy on its
  // route.
  Instance instance;
  instance.separation = kulida_2019();
  instance.aircraft = {{1, 0s, 0s, 1h, 1, 1, 0, 0}, {1, 1s, 1s, 1h, 1, 1, 0, 1}, {2, 2s, 2s, 1h, 9, 9, 0, 1}};
  instance.keeps_route_order = true;
  const Answer answer = ask(*make_policy("exact"), instance);
  EXPECT_TRUE(answer.proven);
  EXPECT_EQ(answer.order, (Order{1, 2, 0}));
  EXPECT_EQ(answer.lower_bound, 9 * 119 + 241);
  EXPECT_GT(order_cost(instance, {0, 1, 2}), answer.lower_bound);
  EXPECT_FALSE(honours_routes(instance, {2, 0, 1}));
}

TEST(RoutedExact, LetsAnAircraftJumpTheQueueWhereMovingThePassedOneWouldHoldUpALongDelayedOne) {
  Instance instance;
  instance.separation = Separation({"a", "b", "c"}, {{5s, 4s, 3s}, {10s, 4s, 3s}, {12s, 7s, 5s}});
  instance.objective = Objective::squared;
  instance.aircraft = {{2, 42s, 1s, 150s, 1, 1, 0, 0},
                       {0, 42s, 36s, 150s, 1, 1, 0, 1},
                       {0, 42s, 37s, 150s, 1, 1, 0, 2},
                       {2, 42s, 37s, 150s, 1, 1, 0, 2}};
  instance.keeps_route_order = true;
  const Optimum best = optimum_by_brute_force(instance, first_come_order(instance)).value_or(Optimum{});
  EXPECT_LT(std::ranges::find(best.order, 2U), std::ranges::find(best.order, 1U));
  EXPECT_EQ(ask(*make_policy("exact", {1, true}), instance).order, best.order);
}

TEST(RoutedExact, NarrowRoundsAndShortBudgetsNeverClaimTooMuch) {
  Optimiser optimiser;
  for (std::uint64_t seed = 0; seed < cases(400); ++seed) {
    const Instance instance = routed_tick(seed, 11, false);
    const Cost optimum = ask(*make_policy("exact"), instance).lower_bound.value_or(unbounded);
    for (const std::int64_t work : {std::int64_t{1000}, Budget::unlimited}) {
      Budget budget(work);
      AircraftOrder order = with_types(first_come_order(instance));
      const auto result = optimiser.improve(instance, {1, 2, seed % 2 == 0}, budget, order);
      ASSERT_LE(result.lower_bound, optimum) << seed;
      ASSERT_TRUE(honours_routes(instance, without_types(order))) << seed;
      ASSERT_TRUE(result.proven ? order_cost(instance, without_types(order)) == optimum
                                : work != Budget::unlimited)
          << seed;
    }
  }
}

TEST(RoutedHeuristics, NeverOvertakeAndSwapEqualsThePlainOne) {
  for (std::uint64_t seed = 0; seed < cases(600); ++seed) {
    const Instance instance = routed_tick(seed, 12, seed % 5 == 0);
    for (const std::string& name : policy_names()) {
      if (name != "swap" && name != "search" && name != "arrivals-first") continue;
      ASSERT_TRUE(honours_routes(instance, ask(*make_policy(name), instance, 3000).order)) << name << seed;
    }
    if (order_cost(instance, first_come_order(instance)) == unbounded || !instance.restrictions.empty())
      continue;
    ASSERT_EQ(ask(*make_policy("swap"), instance).order, plain_swap(instance)) << seed;
  }
}

TEST(RoutedHindsight, LosesTheFewestAndThenCostsTheLeast) {
  int with_losses = 0;
  for (std::uint64_t seed = 0; seed < cases(500); ++seed) {
    const Instance instance =
        with_routes((seed % 4 == 0 ? random_mixed_instance : random_instance)(seed, 6, false), seed);
    const std::size_t size = instance.aircraft.size();
    std::pair<std::size_t, Cost> expected{size, 0};
    for (std::size_t subset = (std::size_t{1} << size) - 1; subset > 0; --subset) {
      Order members = first_come_order(instance);
      std::erase_if(members, [&](std::size_t index) { return ((subset >> index) & 1U) == 0; });
      if (size - members.size() > expected.first) continue;
      if (const auto best = optimum_by_brute_force(instance, members))
        expected = std::min(expected, {size - members.size(), best->cost});
    }
    Budget budget;
    const Hindsight found = solve_with_diversions(instance, budget);
    ASSERT_TRUE(found.proven && honours_routes(instance, without_types(found.order))) << seed;
    ASSERT_EQ(std::pair(size - found.order.size(), found.cost), expected) << seed << describe(instance);
    with_losses += expected.first > 0 ? 1 : 0;
  }
  EXPECT_GT(with_losses, 20);
}

}  // namespace
}  // namespace arrivalsim::testing
