#include <gmock/gmock.h>

#include "scheduler/optimum/conflict.hpp"
#include "scheduler/optimum/mirror.hpp"
#include "scheduler/optimum/optimiser.hpp"
#include "scheduler/policies/registry.hpp"
#include "tests/scheduler/asking.hpp"
#include "tests/scheduler/plain_solver.hpp"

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

// First widths of 1 and 2 bring in the strong bound, and short budgets the lower bounds.
void check_rounds(const Instance& instance, const std::optional<Optimum>& expected) {
  const Cost optimum = expected ? expected->cost : unbounded;
  Optimiser optimiser;
  for (const auto& [first_width, break_ties, work] :
       {std::tuple{1U, false, Budget::unlimited}, std::tuple{2U, true, Budget::unlimited},
        std::tuple{64U, true, Budget::unlimited}, std::tuple{64U, false, Budget::unlimited},
        std::tuple{4U, false, std::int64_t{2000}}, std::tuple{64U, true, std::int64_t{10'000}}}) {
    Budget budget(work);
    if (!break_ties) budget.make_strict();
    AircraftOrder order = with_types(first_come_order(instance));
    const auto result = optimiser.improve(instance, {first_width, 4, break_ties}, budget, order);
    ASSERT_LE(result.lower_bound, optimum) << first_width;
    if (timing_may_fall_short(instance)) continue;
    ASSERT_TRUE(result.proven || work != Budget::unlimited) << first_width;
    if (!result.proven) continue;
    ASSERT_EQ(order_cost(instance, without_types(order)), optimum) << first_width;
    ASSERT_TRUE(!break_ties || !expected || without_types(order) == expected->order) << first_width;
  }
}

// The last tick's plan may be the best, nearly so, or nonsense.
void check_standing_orders(const Instance& instance, const Optimum& expected, RandomStream random) {
  const auto exact = make_policy("exact", {1, true});
  Proposal proposal;
  proposal.standing = with_types(expected.order);
  for (const int exchanges : {0, 2, 30}) {
    for (int left = exchanges; left > 0 && expected.order.size() > 1; --left) {
      const Place place{static_cast<std::size_t>(random.between(1, std::ssize(expected.order)))};
      std::swap(proposal.standing[place - 1], proposal.standing[place]);
    }
    Budget budget;
    exact->sequence(instance, budget, proposal);
    ASSERT_TRUE(proposal.proven) << exchanges;
    ASSERT_EQ(without_types(proposal.order), expected.order) << exchanges;
  }
}

TEST(Exact, EqualsAPlainSolverOnLongerQueues) {
  std::uint64_t feasible = 0;
  for (std::uint64_t seed = 0; seed < cases(400); ++seed) {
    const Instance instance = random_long_instance(seed);
    SCOPED_TRACE(std::to_string(seed) + ": " + describe(instance));
    const std::optional<Optimum> expected = optimum_without_pruning(instance);
    feasible += expected ? 1 : 0;
    check_rounds(instance, expected);
    if (expected && !timing_may_fall_short(instance) && !has_partial_closure(instance))
      check_standing_orders(instance, *expected, RandomStream{seed});
    if (HasFailure()) return;
  }
  EXPECT_GT(feasible, cases(250));
}

// Each category keeps its order, which is no loss where its aircraft differ only in their targets.
void try_every_interleaving(const Instance& instance, std::vector<std::size_t>& order,
                            std::vector<Seconds>& times, Cost cost, Optimum& best) {
  if (cost >= best.cost) return;
  if (order.size() == instance.aircraft.size()) std::tie(best.cost, best.order) = std::tie(cost, order);
  unsigned tried = 0;
  for (std::size_t index = 0; index < instance.aircraft.size(); ++index) {
    const Aircraft& next = instance.aircraft[index];
    if ((tried >> next.category & 1U) != 0 || std::ranges::count(order, index) > 0) continue;
    tried |= 1U << next.category;
    Seconds time = next.target;
    for (std::size_t place = 0; place < order.size(); ++place)
      time = std::max(
          time, times[place] + instance.separation(instance.aircraft[order[place]].category, next.category));
    const Cost delay = (time - next.target).count();
    order.push_back(index);
    times.push_back(time);
    try_every_interleaving(instance, order, times, cost + next.late_cost * delay * delay, best);
    order.pop_back();
    times.pop_back();
  }
}

// Where the priced bound does the pruning: a backlog of both operations, whose weights differ.
TEST(Exact, EqualsEveryInterleavingOnWeightedBacklogs) {
  for (std::uint64_t seed = 0; seed < cases(20); ++seed) {
    RandomStream random{seed};
    Instance instance;
    instance.objective = Objective::squared;
    instance.separation = Separation(
        {"in", "heavy in", "out", "heavy out"},
        {{96s, 92s, 58s, 58s}, {168s, 122s, 66s, 66s}, {55s, 55s, 110s, 110s}, {55s, 55s, 140s, 120s}});
    instance.first_departure_category = 2;
    const std::array weights{random.between(1, 6), random.between(1, 9), random.between(1, 4),
                             std::int64_t{1}};
    for (Seconds target{0}; instance.aircraft.size() < 13; target += Seconds{random.between(0, 60)}) {
      const auto category = static_cast<std::size_t>(random.between(0, 4) % 4);
      Aircraft& next = instance.aircraft.emplace_back(Aircraft{category, target, target, target + 1h});
      next.late_cost = next.early_cost = weights.at(category);
    }
    SCOPED_TRACE(describe(instance));
    Optimum best;
    best.cost = unbounded;
    std::vector<std::size_t> order;
    std::vector<Seconds> times;
    try_every_interleaving(instance, order, times, 0, best);
    check_rounds(instance, best);
    check_standing_orders(instance, best, random);
  }
}

TEST(Exact, TakesTheSameOfManyTiesWhateverPlanStands) {
  for (std::uint64_t seed = 0; seed < cases(2000); ++seed) {
    Instance instance = random_instance(seed, 5, false);
    instance.objective = Objective::absolute;
    for (Aircraft& aircraft : instance.aircraft) {
      aircraft.earliest =
          std::max(aircraft.earliest, aircraft.target - Seconds{static_cast<std::int64_t>(seed % 3)});
      aircraft.latest += 20s;
    }
    const std::optional<Optimum> expected = optimum_without_pruning(instance);
    if (expected) check_standing_orders(instance, *expected, RandomStream{seed});
    ASSERT_FALSE(HasFailure()) << describe(instance);
  }
}

TEST(Exact, BreaksATieThatAnEarlyLandingHides) {
  // By delays alone first-come order is as cheap as any, but it lands the first a second early.
  Instance instance;
  instance.separation = Separation({"a", "b", "c"}, {{2s, 4s, 4s}, {2s, 2s, 2s}, {4s, 4s, 4s}});
  instance.aircraft = {{0, 1s, 2s, 30s}, {1, 2s, 2s, 30s}, {2, 4s, 4s, 30s}};
  Proposal proposal;
  proposal.standing = with_types({1, 2, 0});
  Budget budget;
  make_policy("exact", {1, true})->sequence(instance, budget, proposal);
  EXPECT_TRUE(proposal.proven);
  EXPECT_EQ(without_types(proposal.order), optimum_without_pruning(instance).value_or(Optimum{}).order);
}

TEST(Exact, GivesOneOrderHoweverLargeTheWeights) {
  const auto exact = make_policy("exact", {1, true});
  for (std::uint64_t seed = 0; seed < cases(10); ++seed) {
    RandomStream random{seed};
    Instance instance;
    instance.separation =
        Separation({"a", "b", "c"}, {{900s, 700s, 600s}, {1900s, 800s, 700s}, {2300s, 1400s, 1000s}});
    instance.objective = Objective::squared;
    for (Seconds target{0}; instance.aircraft.size() < 16; target += Seconds{random.between(0, 1500)})
      instance.aircraft.push_back(
          {static_cast<Category>(random.between(0, 3)), target - 1h, target, target + 10h});
    const Order light = ask(*exact, instance).order;
    for (Aircraft& aircraft : instance.aircraft) aircraft.early_cost = aircraft.late_cost = 1'000'000'000'000;
    ASSERT_EQ(ask(*exact, instance).order, light) << seed;
  }
}

TEST(PlainSolver, EqualsBruteForce) {
  for (std::uint64_t seed = 0; seed < cases(150); ++seed) {
    const Instance instance =
        random_tick(seed, 6, seed % 3 == 0, seed % 2 == 0 ? random_instance : random_mixed_instance);
    const Optimum none{{}, unbounded};
    const Optimum plain = optimum_without_pruning(instance).value_or(none);
    const Optimum forced = optimum_by_brute_force(instance, first_come_order(instance)).value_or(none);
    ASSERT_TRUE(plain.cost == forced.cost && plain.order == forced.order) << describe(instance);
  }
}

TEST(History, KeepsTheOrdersInUseAndNoOthers) {
  History history;
  history.clear();
  const auto extend = [&](Prefix prefix, std::uint32_t aircraft) {
    return history.settle({prefix.before, aircraft});
  };
  const Prefix first = extend(History::empty_order, 4);
  static_cast<void>(extend(extend(first, 9), 8));
  const Prefix second = extend(first, 2);
  std::vector<Arc> holders(2);
  holders[0].prefix = {second.before, 7};
  holders[1].prefix = extend(extend(first, 7), 2);
  const std::size_t before = history.memory();
  history.keep_only(holders);
  EXPECT_EQ(history.memory(), before - 2 * sizeof(Prefix));
  AircraftOrder order;
  history.spell_out(holders[0].prefix, order);
  EXPECT_EQ(without_types(order), (Order{4, 2, 7}));
  history.spell_out(holders[1].prefix, order);
  EXPECT_EQ(without_types(order), (Order{4, 7, 2}));
  EXPECT_TRUE(history.prefers(holders[0].prefix, holders[1].prefix));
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
