#include <gmock/gmock.h>

#include "scheduler/policies/hindsight.hpp"
#include "scheduler/policies/registry.hpp"
#include "scheduler/timing/closure_waits.hpp"
#include "tests/scheduler/asking.hpp"

// Timing and every policy under restrictions that are for one route.

namespace arrivalsim::testing {
namespace {

Instance route_event_tick(std::uint64_t seed, std::size_t most_aircraft) {
  return random_tick(seed, most_aircraft, seed % 3 != 0, random_instance_with_route_events);
}

TEST(RouteEvents, TimingAgreesWithBruteForce) {
  int feasible = 0;
  for (std::uint64_t seed = 0; seed < cases(1500); ++seed) {
    const Instance instance = route_event_tick(seed, 7);
    Order order = first_come_order(instance);
    if (seed % 2 == 0) std::swap(order.front(), order[order.size() / 3]);
    ASSERT_NO_FATAL_FAILURE(expect_optimal_timing(instance, order, feasible));
  }
  EXPECT_GT(feasible, 500);
}

TEST(RouteEvents, ExactEqualsBruteForce) {
  int proven = 0;
  for (std::uint64_t seed = 0; seed < cases(600); ++seed) {
    const Instance instance = route_event_tick(seed, 6);
    const auto expected = optimum_by_brute_force(instance, first_come_order(instance));
    const Answer answer = ask(*make_policy("exact", {1, true}), instance);
    ASSERT_TRUE(answer.lower_bound == (expected ? std::optional(expected->cost) : std::nullopt))
        << describe(instance);
    ASSERT_TRUE(answer.proven || has_partial_closure(instance)) << describe(instance);
    if (!answer.proven || !expected) continue;
    ++proven;
    ASSERT_EQ(order_cost(instance, answer.order), expected->cost) << describe(instance);
  }
  EXPECT_GT(proven, 300);
}

TEST(RouteEvents, SwapEqualsThePlainHeuristicAndSearchIsNoWorse) {
  int improved = 0;
  for (std::uint64_t seed = 0; seed < cases(800); ++seed) {
    const Instance instance = route_event_tick(seed, 10);
    ASSERT_NO_FATAL_FAILURE(expect_plain_swap_and_no_worse_search(instance, improved));
  }
  EXPECT_GT(improved, 30);
}

TEST(RouteEvents, HindsightsBoundIsTheOptimumWhereAllCanLand) {
  int feasible = 0;
  for (std::uint64_t seed = 0; seed < cases(300); ++seed) {
    const Instance instance = random_instance_with_route_events(seed, 6, seed % 2 == 0);
    const auto expected = optimum_by_brute_force(instance, first_come_order(instance));
    Budget budget;
    const Hindsight found = solve_with_diversions(instance, budget, {});
    ASSERT_TRUE(is_feasible(instance, without_types(found.order), found.times)) << describe(instance);
    ASSERT_EQ(found.fewest_diversions == 0, expected.has_value()) << describe(instance);
    if (!expected) continue;
    ++feasible;
    ASSERT_EQ(found.least_cost, expected->cost) << describe(instance);
  }
  EXPECT_GT(feasible, 150);
}

}  // namespace
}  // namespace arrivalsim::testing
