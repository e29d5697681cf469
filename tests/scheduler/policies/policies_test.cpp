#include <gmock/gmock.h>

#include <algorithm>

#include "arrivalsim/custom_policy.hpp"
#include "scheduler/policies/hindsight.hpp"
#include "scheduler/policies/registry.hpp"
#include "tests/scheduler/asking.hpp"

namespace arrivalsim::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

TEST(Swap, EqualsThePlainHeuristicAndIsNeverWorseThanFirstCome) {
  const auto swap = make_policy("swap");
  int repaired = 0;
  for (std::uint64_t seed = 0; seed < cases(1500); ++seed) {
    const Instance instance = random_tick(seed, 12, seed % 4 == 1);
    const Cost first_come = order_cost(instance, first_come_order(instance));
    const Order order = ask(*swap, instance).order;
    ASSERT_LE(order_cost(instance, order), first_come) << describe(instance);
    if (first_come == unbounded && !instance.restrictions.empty()) continue;
    ASSERT_EQ(order, plain_swap(instance)) << describe(instance);
    repaired += first_come == unbounded && order_cost(instance, order) != unbounded ? 1 : 0;
  }
  EXPECT_GT(repaired, 10);
}

TEST(Exact, EqualsBruteForceAndBreaksTiesLexicographically) {
  const auto plain = make_policy("exact");
  const auto tie_breaking = make_policy("exact", {1, true});
  int infeasible = 0;
  for (std::uint64_t seed = 0; seed < cases(1000); ++seed) {
    const Instance instance = random_tick(seed, seed % 10 == 0 ? 8 : 6, seed % 3 == 0);
    const auto expected = optimum_by_brute_force(instance, first_come_order(instance));
    const Cost optimum = expected ? expected->cost : unbounded;
    infeasible += expected ? 0 : 1;
    for (Policy* policy : {plain.get(), tie_breaking.get()}) {
      const Answer proposal = ask(*policy, instance);
      // Even where timing falls short of it, the bound is the optimum itself, and no more is claimed.
      ASSERT_TRUE(proposal.lower_bound == (expected ? std::optional(optimum) : std::nullopt))
          << describe(instance);
      if (expected && timing_may_fall_short(instance)) {
        const Schedule found = best_times(instance, proposal.order).value_or(Schedule{});
        ASSERT_TRUE(!found.times.empty() && is_feasible(instance, proposal.order, found.times))
            << describe(instance);
        ASSERT_TRUE(!proposal.proven || found.cost == optimum) << describe(instance);
        continue;
      }
      ASSERT_TRUE(proposal.proven) << describe(instance);
      ASSERT_EQ(order_cost(instance, proposal.order), optimum) << describe(instance);
      if (expected && policy == tie_breaking.get()) {
        ASSERT_EQ(proposal.order, expected->order) << describe(instance);
      }
    }
  }
  EXPECT_GT(infeasible, 50);
}

TEST(Search, IsRepeatableAndNeverWorseThanSwap) {
  const auto swap = make_policy("swap");
  const auto search = make_policy("search");
  int better = 0;
  for (std::uint64_t seed = 0; seed < cases(300); ++seed) {
    const Instance instance = random_tick(seed, 25, seed % 4 == 1);
    const Order order = ask(*search, instance, 5000).order;
    const Cost by_swap = order_cost(instance, ask(*swap, instance).order);
    ASSERT_LE(order_cost(instance, order), by_swap) << describe(instance);
    ASSERT_EQ(order, ask(*make_policy("search"), instance, 5000).order) << describe(instance);
    better += order_cost(instance, order) < by_swap ? 1 : 0;
  }
  EXPECT_GT(better, 10);
}

TEST(Hindsight, DivertsTheFewestAndThenCostsTheLeast) {
  int with_diversions = 0;
  for (std::uint64_t seed = 0; seed < cases(600); ++seed) {
    const Instance instance = random_instance(seed, 6, seed % 3 == 0);
    if (timing_may_fall_short(instance)) continue;
    const std::size_t size = instance.aircraft.size();
    std::tuple<std::size_t, Cost, Order> expected{size, 0, {}};
    for (std::size_t subset = (std::size_t{1} << size) - 1; subset > 0; --subset) {
      Order members = first_come_order(instance);
      std::erase_if(members, [&](std::size_t index) { return ((subset >> index) & 1U) == 0; });
      if (size - members.size() > std::get<0>(expected)) continue;
      if (const auto best = optimum_by_brute_force(instance, members)) {
        expected = std::min(expected, {size - members.size(), best->cost, best->order});
      }
    }
    Budget budget;
    const Hindsight found = solve_with_diversions(instance, budget);
    ASSERT_TRUE(found.proven) << describe(instance);
    ASSERT_EQ(std::tuple(size - found.order.size(), found.cost, without_types(found.order)), expected)
        << describe(instance);
    ASSERT_EQ(std::tuple(found.fewest_diversions, found.least_cost, without_types(found.order)), expected)
        << describe(instance);
    with_diversions += found.order.size() < size ? 1 : 0;

    Budget short_budget(200);
    const Hindsight hurried = solve_with_diversions(instance, short_budget);
    ASSERT_TRUE(is_feasible(instance, without_types(hurried.order), hurried.times)) << describe(instance);
    ASSERT_LE(std::tuple(hurried.fewest_diversions, hurried.least_cost, Order{}), expected)
        << describe(instance);
  }
  EXPECT_GT(with_diversions, 50);
}

TEST(CustomPolicy, FaultsAreNamed) {
  register_policy("repeats", [](const Instance&) { return Order{0, 0}; });
  register_policy("throws", [](const Instance&) -> Order { throw std::logic_error("no idea"); });
  register_policy("reverses", [](const Instance&) { return Order{1, 0}; });
  Instance instance;
  instance.separation = kulida_2019();
  instance.aircraft.resize(2);
  EXPECT_EQ(ask(*make_policy("reverses"), instance).order, (Order{1, 0}));
  instance.max_shift = 0;
  for (const auto& fault : {std::pair{"repeats", "[0, 0], which is not a permutation"},
                            std::pair{"throws", "\"throws\" threw an exception: no idea"},
                            std::pair{"reverses", "breaks max_shift"}}) {
    EXPECT_THAT([&] { ask(*make_policy(fault.first), instance); },
                ThrowsMessage<std::runtime_error>(HasSubstr(fault.second)));
  }
  EXPECT_THROW(register_policy("swap", first_come_order), std::invalid_argument);
}

}  // namespace
}  // namespace arrivalsim::testing
