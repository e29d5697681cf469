#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <optional>

#include "scheduler/problem/budget.hpp"
#include "scheduler/problem/checks.hpp"

namespace arrivalsim {

/// A policy's answer.
struct Proposal {
  /// Every aircraft once. It is infeasible if the policy found no schedule.
  AircraftOrder order;
  /// Whether the order is known to be optimal or, if it is infeasible, every order is known to be.
  bool proven = false;
  std::optional<Cost> lower_bound;
};

struct PolicyOptions {
  std::uint64_t seed = 1;
  /// Among the cheapest orders, an optimal policy must take the lexicographically smallest.
  bool break_ties = false;
};

/// Chooses a landing order. An object keeps working memory between calls, but no call affects the
/// answer to another.
class Policy {
 public:
  virtual ~Policy() = default;

  /// `proposal` comes in as the first-come order, unproven and without a bound.
  virtual void propose(const Instance& instance, Budget& budget, Proposal& proposal) = 0;

  /// Whether it sets out to prove its answers, so that an unproven one is worth counting.
  [[nodiscard]] virtual bool seeks_proof() const { return false; }

  /// Asks the policy. Its answer goes into `proposal`, whose memory is reused.
  void sequence(const Instance& instance, Budget& budget, Proposal& proposal) {
    assert(std::ranges::is_sorted(instance.aircraft, {}, &Aircraft::target));
    list_first_come(instance, proposal.order);
    proposal.proven = false;
    proposal.lower_bound.reset();
    propose(instance, budget, proposal);
    assert(is_whole_order(instance, proposal.order) && may_take_places(instance, proposal.order));
  }
};

}  // namespace arrivalsim
