#include <gmock/gmock.h>

#include "scheduler/runways/runway_moves.hpp"
#include "scheduler/runways/runway_optimum.hpp"
#include "scheduler/runways/soonest_runways.hpp"
#include "tests/scheduler/asking.hpp"
#include "tests/scheduler/runways/random_airports.hpp"

// The choice of runways, and every policy on runways that are linked.

namespace arrivalsim::testing {
namespace {

using namespace std::chrono_literals;
using ::testing::ElementsAre;

TEST(RunwayOptimum, EqualsBruteForce) {
  int costly = 0;
  int infeasible = 0;
  for (std::uint64_t seed = 0; seed < cases(500); ++seed) {
    const AirportProblem problem = random_airport(seed, seed % 8 == 0 ? 6 : 5);
    const Cost expected = cheapest_schedule(problem);
    Budget budget;
    const RunwayOptimum found = find_runway_optimum(problem, budget);
    ASSERT_TRUE(found.is_proven() && found.cost == expected && found.lower_bound == expected) << seed;
    ASSERT_TRUE(expected == unbounded || cost_if_allowed(problem, found.movements) == expected) << seed;
    (expected == unbounded ? infeasible : costly) += expected > 0 ? 1 : 0;
  }
  EXPECT_GT(costly, 200);
  EXPECT_GT(infeasible, 0);
}

TEST(RunwayOptimum, OnOneRunwayEqualsTheOtherOptimiser) {
  for (std::uint64_t seed = 0; seed < cases(300); ++seed) {
    const Instance instance =
        seed % 2 == 0 ? random_instance(seed, 12, false) : random_mixed_instance(seed, 11, false);
    AirportProblem problem;
    problem.groups = {instance};
    problem.clear_flights();
    for (const Aircraft& aircraft : instance.aircraft) {
      problem.add_flight();
      problem.add_option({}, aircraft);
    }
    Budget budget;
    ASSERT_TRUE(find_runway_optimum(problem, budget).cost ==
                ask(*make_policy("exact"), instance).lower_bound.value_or(unbounded))
        << describe(instance);
  }
}

TEST(RunwayOptimum, AShortBudgetNeverClaimsTooMuch) {
  int unproven = 0;
  for (std::uint64_t seed = 0; seed < cases(300); ++seed) {
    const AirportProblem problem = random_airport(seed, 9);
    Budget ample;
    const Cost optimum = find_runway_optimum(problem, ample).cost;
    Budget budget(ample.work_done() * static_cast<std::int64_t>(seed % 7) / 8);
    const RunwayOptimum found = find_runway_optimum(problem, budget);
    ASSERT_TRUE(found.lower_bound <= optimum && optimum <= found.cost) << seed;
    unproven += found.is_proven() ? 0 : 1;
  }
  EXPECT_GT(unproven, 100);
}

/// Two independent runways, on which flights are 100 s apart, or 200 s behind a heavy.
AirportProblem two_runways(const std::vector<std::pair<Category, Seconds>>& flights,
                           RunwayOption second = {1, {}, 1}) {
  AirportProblem problem;
  problem.groups.resize(2);
  problem.runway_names = {"north", "south"};
  for (Instance& group : problem.groups)
    group.separation = Separation({"medium", "heavy"}, {{100s, 100s}, {200s, 100s}});
  for (const auto& [category, target] : flights) {
    problem.add_flight();
    for (const RunwayOption& option : {RunwayOption{}, second})
      problem.add_option(option, {category, target, target, target + 1h});
  }
  return problem;
}

std::vector<std::size_t> runways_in(const RunwayAssignment& assignment) {
  std::vector<std::size_t> runways;
  for (const RunwayAssignment::Choice& choice : assignment.flights) runways.push_back(choice.option->runway);
  return runways;
}

TEST(SoonestRunways, GivesEachFlightTheRunwayWhereItCouldGoFirst) {
  // The first ties, and takes north. Behind the heavy there, the third would go at 200 s, and on south at 110
  // s.
  const AirportProblem problem = two_runways({{1, 0s}, {0, 10s}, {0, 20s}, {0, 30s}, {0, 900s}});
  RunwayAssignment assignment;
  SoonestRunways().assign(problem, nullptr, assignment);
  EXPECT_THAT(runways_in(assignment), ElementsAre(0, 1, 1, 0, 0));
  EXPECT_EQ(assignment.flights[3].expected, 200s);
}

TEST(SoonestRunways, OverflowsOnlyPastTheWait) {
  // On north they would wait 0, 100, 200 and 300 s. So would the fifth, once the fourth has left.
  const AirportProblem problem = two_runways(std::vector(5, std::pair(Category{0}, 0s)), {1, {}, 1, 200s});
  RunwayAssignment assignment;
  SoonestRunways().assign(problem, nullptr, assignment);
  EXPECT_THAT(runways_in(assignment), ElementsAre(0, 0, 0, 1, 1));
}

TEST(SoonestRunways, AsksAChooserWithEachRunwaysTime) {
  const AirportProblem problem = two_runways({{0, 0s}, {0, 10s}});
  std::vector<Seconds> offered;
  const RunwayChooser always_south = [&](const Aircraft&, Operation, const std::vector<RunwayOffer>& offers) {
    for (const RunwayOffer& offer : offers) offered.push_back(offer.soonest);
    return offers[1].runway == "south" ? 1 : 0;
  };
  RunwayAssignment assignment;
  SoonestRunways().assign(problem, &always_south, assignment);
  EXPECT_THAT(runways_in(assignment), ElementsAre(1, 1));
  EXPECT_THAT(offered, ElementsAre(0s, 0s, 10s, 100s));
}

TEST(RunwayMoves, PutsTheHeaviesTogether) {
  // First-come order gives each runway a heavy, whose wake then holds up a medium.
  const AirportProblem problem = two_runways({{1, 0s}, {1, 10s}, {0, 30s}, {0, 40s}, {0, 230s}});
  RunwayAssignment assignment;
  SoonestRunways().assign(problem, nullptr, assignment);
  Budget budget;
  RunwayMoves moves;
  ASSERT_TRUE(moves.improve(problem, budget, assignment));
  EXPECT_TRUE(moves.cost() == cheapest_schedule(problem));
  EXPECT_EQ(runways_in(assignment)[0], runways_in(assignment)[1]);
}

TEST(RunwayMoves, KeepEveryRule) {
  int improved = 0;
  for (std::uint64_t seed = 0; seed < cases(1500); ++seed) {
    const AirportProblem problem = random_airport(seed, 12);
    RunwayAssignment assignment;
    SoonestRunways().assign(problem, nullptr, assignment);
    Budget budget;
    RunwayMoves moves;
    if (!moves.improve(problem, budget, assignment)) continue;
    ++improved;
    ASSERT_TRUE(cost_if_allowed(problem, moves.movements()) == moves.cost()) << seed;
  }
  EXPECT_GT(improved, 200);
}

TEST(LinkedRunways, ExactEqualsBruteForce) {
  int costly = 0;
  for (std::uint64_t seed = 0; seed < cases(500); ++seed) {
    const Instance instance = random_linked_instance(seed, 7, false);
    const Cost expected = cheapest_order(instance, first_come_order(instance));
    costly += expected > 0 && expected != unbounded ? 1 : 0;
    for (const bool break_ties : {false, true}) {
      const Answer answer = ask(*make_policy("exact", {1, break_ties}), instance);
      ASSERT_TRUE(answer.proven && order_cost(instance, answer.order) == expected) << seed;
    }
  }
  EXPECT_GT(costly, 250);
}

TEST(LinkedRunways, ExactEqualsBruteForceAroundEvents) {
  int proven = 0;
  for (std::uint64_t seed = 0; seed < cases(400); ++seed) {
    const Instance instance = random_linked_instance(seed, 5, true);
    const Instance plain = without_runways(instance);
    const auto expected = optimum_by_brute_force(plain, first_come_order(plain));
    const Answer answer = ask(*make_policy("exact"), instance);
    ASSERT_TRUE(answer.lower_bound == (expected ? std::optional(expected->cost) : std::nullopt)) << seed;
    ASSERT_TRUE(answer.proven || has_partial_closure(instance)) << seed;
    if (!answer.proven || !expected) continue;
    ++proven;
    ASSERT_TRUE(order_cost(instance, answer.order) == expected->cost) << seed;
  }
  EXPECT_GT(proven, 200);
}

TEST(LinkedRunways, EveryPolicyKeepsTheLanesAndNoSearchIsWorseThanFirstCome) {
  for (std::uint64_t seed = 0; seed < cases(400); ++seed) {
    const Instance instance = random_linked_instance(seed, 12, false);
    const Cost first_come = order_cost(instance, ask(*make_policy("fcfs"), instance).order);
    for (const std::string name : {"fcfs", "arrivals-first", "tower", "swap", "search"}) {
      const Order order = ask(*make_policy(name), instance, 5000).order;
      ASSERT_TRUE(keeps_lanes(instance, order)) << name << ' ' << seed;
      ASSERT_TRUE((name != "swap" && name != "search") || order_cost(instance, order) <= first_come)
          << name << ' ' << seed;
    }
  }
}

/// Landings are 80 s apart, 60 s ahead of a take-off and 55 s behind one. Take-offs are 110 s apart on one
/// route, and 60 s on two.
Instance tower_runway(const std::vector<std::pair<Category, Seconds>>& flights) {
  Instance instance;
  instance.separation =
      Separation({"in", "left", "right"}, {{80s, 60s, 60s}, {55s, 110s, 60s}, {55s, 60s, 110s}});
  instance.first_departure_category = 1;
  for (const auto& [category, target] : flights)
    instance.aircraft.push_back({category, target, target, target + 3h});
  return instance;
}

TEST(Tower, AlternatesArrivalsAndDepartures) {
  // Behind a landing, a take-off can go at 60 s and the next landing only at 80 s.
  const Instance instance = tower_runway({{0, 0s}, {0, 0s}, {0, 0s}, {1, 0s}, {1, 0s}});
  EXPECT_THAT(ask(*make_policy("tower"), instance).order, ElementsAre(0, 3, 1, 4, 2));
  EXPECT_THAT(ask(*make_policy("arrivals-first"), instance).order, ElementsAre(0, 1, 2, 3, 4));
}

TEST(Tower, LetsADepartureBePassedOnce) {
  // Behind the first, a turn to the right can go 50 s sooner.
  Instance instance = tower_runway({{1, 0s}, {1, 0s}, {2, 0s}});
  EXPECT_THAT(ask(*make_policy("tower"), instance).order, ElementsAre(0, 2, 1));
  instance.aircraft[1].overtaken = 1;
  EXPECT_THAT(ask(*make_policy("tower"), instance).order, ElementsAre(0, 1, 2));
  instance.aircraft[1].overtaken = 0;
  instance.max_shift = 0;
  EXPECT_THAT(ask(*make_policy("tower"), instance).order, ElementsAre(0, 1, 2));
}

TEST(Tower, RunsOutOfPatience) {
  // The departure could go first, but would push back an arrival that was due 16 minutes before it.
  Instance instance = tower_runway({{0, 0s}, {1, 16min}});
  instance.aircraft[0].earliest = 16min + 10s;
  EXPECT_THAT(ask(*make_policy("tower"), instance).order, ElementsAre(0, 1));
  EXPECT_THAT(ask(*make_policy("tower", {.patience = 16min}), instance).order, ElementsAre(1, 0));
}

}  // namespace
}  // namespace arrivalsim::testing
