#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include "scheduler/budget.hpp"
#include "scheduler/instance.hpp"

namespace arrivalsim {

/// A policy's answer.
struct Proposal {
  /// Every aircraft once. It is infeasible if the policy found no schedule.
  Order order;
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

  /// Fills `proposal`, reusing its memory.
  void sequence(const Instance& instance, Budget& budget, Proposal& proposal) {
    proposal.order.resize(instance.aircraft.size());
    for (std::size_t index = 0; index < proposal.order.size(); ++index) proposal.order[index] = index;
    proposal.proven = false;
    proposal.lower_bound.reset();
    propose(instance, budget, proposal);
  }
};

}  // namespace arrivalsim
