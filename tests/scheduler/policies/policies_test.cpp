#include <gmock/gmock.h>

#include <algorithm>

#include "arrivalsim/custom_policy.hpp"
#include "scheduler/policies/hindsight.hpp"
#include "scheduler/policies/registry.hpp"
#include "scheduler/timing/unbroken_queue.hpp"
#include "tests/scheduler/asking.hpp"

namespace arrivalsim::testing {
namespace {

using namespace std::chrono_literals;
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

/// A long queue of late arrivals. Some windows close early, and restrictions may start or end during it.
Instance random_backlog(std::uint64_t seed) {
  RandomStream random{seed, 5};
  const auto one_in = [&](std::int64_t odds) { return random.between(0, odds) == 0; };
  Instance instance = random_instance(seed, 2, false);
  const bool is_weighted = one_in(3);
  const Seconds opening{random.between(5, 90)};
  const Seconds room = opening + Seconds{one_in(2) ? random.between(5, 30) : random.between(-10, 90)};
  const Seconds advance{one_in(3) ? 6 : 0};
  instance.aircraft.assign(static_cast<std::size_t>(random.between(10, 22)), {});
  Seconds target{0};
  for (Aircraft& next : instance.aircraft) {
    next.category =
        static_cast<Category>(random.between(0, static_cast<std::int64_t>(instance.separation.size())));
    next.target = target += Seconds{random.between(0, 8)};
    next.earliest = std::max(target - advance, opening + instance.separation(0, next.category));
    next.latest = std::max(next.earliest, target + room);
    if (is_weighted) next.late_cost = random.between(0, 4);
    next.route = random.between(0, 6);
  }
  instance.keeps_route_order = one_in(5);
  if (one_in(3)) {
    const bool closed = one_in(3);
    const Seconds from = opening + Seconds{one_in(2) ? -20 : random.between(-10, 200)};
    instance.restrictions.push_back(
        {from, from + Seconds{random.between(5, closed ? 40 : 300)}, closed, closed ? 0s : 5s});
  }
  return instance;
}

TEST(Swap, EqualsThePlainHeuristicInABacklog) {
  const auto swap = make_policy("swap");
  std::uint64_t unbroken = 0;
  std::uint64_t repaired = 0;
  for (std::uint64_t seed = 0; seed < cases(1000); ++seed) {
    const Instance instance = random_backlog(seed);
    const bool is_feasible = order_cost(instance, first_come_order(instance)) != unbounded;
    if (!is_feasible && !instance.restrictions.empty()) continue;
    const Order order = ask(*swap, instance).order;
    ASSERT_EQ(order, plain_swap(instance)) << seed << describe(instance);
    unbroken += UnbrokenQueue().start(instance, with_types(first_come_order(instance))) ? 1 : 0;
    repaired += !is_feasible && order_cost(instance, order) != unbounded ? 1 : 0;
  }
  EXPECT_GT(unbroken, cases(100));
  EXPECT_GT(repaired, cases(20));
}

TEST(Swap, StopsOnlyForAStrictBudget) {
  Instance instance;
  instance.separation = kulida_2019();
  for (std::size_t index = 0; index < 300; ++index) instance.aircraft.push_back({2 - index % 3, 0s, 0s, 24h});
  const auto cost_within = [&](std::int64_t work, bool is_strict) {
    Budget budget(work);
    if (is_strict) budget.make_strict();
    Proposal proposal;
    make_policy("swap")->sequence(instance, budget, proposal);
    return order_cost(instance, without_types(proposal.order));
  };
  EXPECT_LT(cost_within(2000, true), order_cost(instance, first_come_order(instance)));
  EXPECT_LT(cost_within(20'000, true), cost_within(2000, true));
  EXPECT_LT(cost_within(2000, false), cost_within(20'000, true));
  EXPECT_EQ(cost_within(2000, false), cost_within(Budget::unlimited, true));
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
