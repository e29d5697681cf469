#include <gmock/gmock.h>

#include <algorithm>

#include "arrivalsim/custom_policy.hpp"
#include "arrivalsim/timing.hpp"
#include "scheduler/optimum/conflict.hpp"
#include "scheduler/optimum/optimiser.hpp"
#include "scheduler/policies/hindsight.hpp"
#include "scheduler/policies/registry.hpp"
#include "tests/scheduler/brute_force.hpp"

namespace arrivalsim::testing {
namespace {

using namespace std::chrono_literals;
using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

Proposal ask(Policy& policy, const Instance& instance, std::int64_t work = Budget::unlimited) {
  Budget budget(work);
  Proposal proposal;
  policy.sequence(instance, budget, proposal);
  return proposal;
}

Cost cost_of(const Instance& instance, const Order& order) {
  const auto schedule = best_times(instance, order);
  return schedule && honours_max_shift(instance, order) ? schedule->cost : unbounded;
}

/// The one case in which timing may settle for feasible times.
bool timing_may_fall_short(const Instance& instance) {
  return !instance.restrictions.empty() && !instance.separation.obeys_triangle_inequality() &&
         std::ranges::any_of(instance.aircraft,
                             [](const Aircraft& next) { return next.earliest < next.target; });
}

/// As in the middle of a day, some aircraft have already lost places.
Instance random_tick(std::uint64_t seed, std::size_t most_aircraft, bool with_restrictions) {
  Instance instance = random_instance(seed, most_aircraft, with_restrictions);
  RandomStream random{seed, 1};
  if (instance.max_shift && seed % 2 == 0) {
    for (Aircraft& aircraft : instance.aircraft) {
      aircraft.overtaken =
          static_cast<std::size_t>(random.between(0, static_cast<std::int64_t>(*instance.max_shift) + 1));
    }
  }
  return instance;
}

TEST(Swap, EqualsThePlainHeuristicAndIsNeverWorseThanFirstCome) {
  const auto swap = make_policy("swap");
  int repaired = 0;
  for (std::uint64_t seed = 0; seed < cases(1500); ++seed) {
    const Instance instance = random_tick(seed, 12, seed % 4 == 1);
    const Cost first_come = cost_of(instance, first_come_order(instance));
    const Order order = ask(*swap, instance).order;
    ASSERT_LE(cost_of(instance, order), first_come) << describe(instance);
    if (first_come == unbounded && !instance.restrictions.empty()) continue;
    ASSERT_EQ(order, plain_swap(instance)) << describe(instance);
    repaired += first_come == unbounded && cost_of(instance, order) != unbounded ? 1 : 0;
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
      const Proposal proposal = ask(*policy, instance);
      ASSERT_LE(proposal.lower_bound.value_or(0), optimum) << describe(instance);
      if (expected && timing_may_fall_short(instance)) {
        ASSERT_NE(cost_of(instance, proposal.order), unbounded) << describe(instance);
        continue;
      }
      ASSERT_TRUE(proposal.proven) << describe(instance);
      ASSERT_EQ(cost_of(instance, proposal.order), optimum) << describe(instance);
      if (expected && policy == tie_breaking.get()) {
        ASSERT_EQ(proposal.order, expected->order) << describe(instance);
      }
    }
  }
  EXPECT_GT(infeasible, 50);
}

// Small instances fit the first round. Starting at width 1 brings in the beams and the relaxation.
TEST(Exact, NarrowRoundsAndShortBudgetsNeverClaimTooMuch) {
  const auto exact = make_policy("exact", {1, true});
  Optimiser optimiser;
  int unproven = 0;
  for (std::uint64_t seed = 0; seed < cases(1500); ++seed) {
    const Instance instance = random_tick(seed, 10, seed % 5 == 0);
    if (timing_may_fall_short(instance)) continue;
    const Order best = ask(*exact, instance).order;
    const Cost optimum = cost_of(instance, best);
    for (const std::int64_t work : {std::int64_t{300}, std::int64_t{3000}, Budget::unlimited}) {
      Budget budget(work);
      Order order = first_come_order(instance);
      const bool break_ties = seed % 3 == 0;
      const auto result = optimiser.improve(instance, {1, 2, break_ties}, budget, order);
      ASSERT_LE(result.lower_bound, optimum) << describe(instance);
      ASSERT_LE(cost_of(instance, order), cost_of(instance, first_come_order(instance)))
          << describe(instance);
      ASSERT_TRUE(result.proven || work != Budget::unlimited) << describe(instance);
      unproven += result.proven ? 0 : 1;
      if (!result.proven) continue;
      ASSERT_EQ(cost_of(instance, order), optimum) << describe(instance);
      ASSERT_TRUE(!break_ties || optimum == unbounded || order == best) << describe(instance);
    }
  }
  EXPECT_GT(unproven, 100);
}

TEST(Search, IsRepeatableAndNeverWorseThanSwap) {
  const auto swap = make_policy("swap");
  const auto search = make_policy("search");
  int better = 0;
  for (std::uint64_t seed = 0; seed < cases(300); ++seed) {
    const Instance instance = random_tick(seed, 25, seed % 4 == 1);
    const Order order = ask(*search, instance, 5000).order;
    const Cost by_swap = cost_of(instance, ask(*swap, instance).order);
    ASSERT_LE(cost_of(instance, order), by_swap) << describe(instance);
    ASSERT_EQ(order, ask(*make_policy("search"), instance, 5000).order) << describe(instance);
    better += cost_of(instance, order) < by_swap ? 1 : 0;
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
    ASSERT_EQ(std::tuple(size - found.order.size(), found.schedule.cost, found.order), expected)
        << describe(instance);
    ASSERT_EQ(std::tuple(found.fewest_diversions, found.least_cost, found.order), expected)
        << describe(instance);
    with_diversions += found.order.size() < size ? 1 : 0;

    Budget short_budget(200);
    const Hindsight hurried = solve_with_diversions(instance, short_budget);
    ASSERT_TRUE(is_feasible(instance, hurried.order, hurried.schedule.times)) << describe(instance);
    ASSERT_LE(std::tuple(hurried.fewest_diversions, hurried.least_cost, Order{}), expected)
        << describe(instance);
  }
  EXPECT_GT(with_diversions, 50);
}

TEST(Conflict, NamesOnlyTheAircraftThatClash) {
  // The three around 5000 s need 240 s and have 200. Any two of them fit.
  Instance instance;
  instance.separation = kulida_2019();
  for (const Seconds target : {0s, 1000s, 5000s, 5000s, 5000s, 9000s}) {
    instance.aircraft.push_back({1, target, target, target + 200s});
  }
  Budget budget;
  EXPECT_EQ(find_conflict(instance, budget), (Order{2, 3, 4}));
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
