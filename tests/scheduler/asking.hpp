#pragma once

#include <gtest/gtest.h>

#include <algorithm>

#include "arrivalsim/timing.hpp"
#include "scheduler/policies/registry.hpp"
#include "scheduler/timing/closure_waits.hpp"
#include "scheduler/timing/curve.hpp"
#include "scheduler/timing/order_timing.hpp"
#include "tests/scheduler/brute_force.hpp"

// What the tests of timing, of the policies and of the optimum share.

namespace arrivalsim::testing {

/// A Proposal in the installed types, which the oracles use.
struct Answer {
  Order order;
  bool proven = false;
  std::optional<Cost> lower_bound;
};

inline Answer ask(Policy& policy, const Instance& instance, std::int64_t work = Budget::unlimited) {
  Budget budget(work);
  Proposal proposal;
  policy.sequence(instance, budget, proposal);
  return {without_types(proposal.order), proposal.proven, proposal.lower_bound};
}

/// `unbounded` for an order that is infeasible, or that breaks `max_shift` or a route's order.
inline Cost order_cost(const Instance& instance, const Order& order) {
  const auto schedule = best_times(instance, order);
  return schedule && honours_max_shift(instance, order) && honours_routes(instance, order) ? schedule->cost
                                                                                           : unbounded;
}

/// The one case in which timing may settle for feasible times.
inline bool timing_may_fall_short(const Instance& instance) {
  return !has_departures(instance) && !instance.restrictions.empty() &&
         !instance.separation.obeys_triangle_inequality() &&
         std::ranges::any_of(instance.aircraft,
                             [](const Aircraft& next) { return next.earliest < next.target; });
}

/// For an instance of several streams. It counts the `feasible` orders.
inline void expect_optimal_timing(const Instance& instance, const Order& order, int& feasible) {
  const auto expected = time_by_brute_force(instance, order);
  OrderTiming timing;
  ASSERT_EQ(timing.time(instance, with_types(order)), expected.has_value()) << describe(instance);
  if (!expected) return;
  ++feasible;
  ASSERT_TRUE(timing.optimal() && is_feasible(instance, order, timing.times())) << describe(instance);
  ASSERT_EQ(timing.cost(), expected->cost) << describe(instance);
  ASSERT_TRUE(!instance.restrictions.empty() || timing.times() == expected->times) << describe(instance);
}

/// It passes over an instance in which `swap` would need a repair, and counts those that it `improved`.
inline void expect_plain_swap_and_no_worse_search(const Instance& instance, int& improved) {
  const Cost first_come = order_cost(instance, first_come_order(instance));
  if (first_come == unbounded || has_partial_closure(instance)) return;
  const Order order = ask(*make_policy("swap"), instance).order;
  ASSERT_EQ(order, plain_swap(instance)) << describe(instance);
  ASSERT_LE(order_cost(instance, ask(*make_policy("search"), instance, 5000).order),
            order_cost(instance, order))
      << describe(instance);
  improved += order_cost(instance, order) < first_come ? 1 : 0;
}

/// As in the middle of a day, some aircraft have already lost places.
inline Instance random_tick(std::uint64_t seed, std::size_t most_aircraft, bool with_restrictions,
                            decltype(&random_instance) draw = random_instance) {
  Instance instance = draw(seed, most_aircraft, with_restrictions);
  RandomStream random{seed, 1};
  if (instance.max_shift && seed % 2 == 0) {
    for (Aircraft& aircraft : instance.aircraft) {
      aircraft.overtaken =
          static_cast<std::size_t>(random.between(0, static_cast<std::int64_t>(*instance.max_shift) + 1));
    }
  }
  return instance;
}

}  // namespace arrivalsim::testing
