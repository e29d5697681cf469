#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <optional>
#include <string_view>

#include "arrivalsim/custom_policy.hpp"
#include "scheduler/problem/budget.hpp"
#include "scheduler/problem/checks.hpp"
#include "scheduler/problem/shift_limit.hpp"
#include "scheduler/timing/closure_waits.hpp"
#include "scheduler/timing/starting_order.hpp"

namespace arrivalsim {

/// When a user's policy is asked, and about which flights. The defaults are for an instance that stands
/// alone.
struct Occasion {
  /// From 1.
  std::size_t day = 1;
  Seconds now{0};
  /// For each aircraft, a number that is its own all day. If this is empty, they count from 1.
  std::vector<std::int64_t> ids = {};
};

/// A policy's answer.
struct Proposal {
  /// Every aircraft once. It is infeasible if the policy found no schedule.
  AircraftOrder order;
  /// Whether the order is known to be optimal or, if it is infeasible, every order is known to be.
  bool proven = false;
  std::optional<Cost> lower_bound;
  /// The asker may put the last tick's plan here, with the newcomers at its end. It need not be allowed or
  /// feasible, and can only change an answer that is not proven.
  AircraftOrder standing;
  /// The asker fills this in for a policy that `asks_for_the_occasion`.
  Occasion occasion = {};
};

inline constexpr std::size_t most_planned_afresh = 64;

/// Whether `instance` is the backlog of an overload, in more than one stream. To plan such a queue afresh at
/// each tick would take time with the cube of its length, so policies then go on from the standing plan.
[[nodiscard]] inline bool is_long_queue(const Instance& instance) {
  return instance.aircraft.size() > most_planned_afresh && !is_one_stream(instance);
}

/// How long the policy of that name lets a lane wait by default. There is none for one that has no such rule.
[[nodiscard]] inline std::optional<Seconds> usual_patience(std::string_view policy) {
  if (policy == "tower") return std::chrono::minutes{15};
  if (policy == "arrivals-first") return std::chrono::minutes{5};
  return std::nullopt;
}

struct PolicyOptions {
  std::uint64_t seed = 1;
  /// Among the cheapest orders, an optimal policy must take the lexicographically smallest.
  bool break_ties = false;
  /// In place of the policy's `usual_patience`.
  std::optional<Seconds> patience = std::nullopt;
};

/// Chooses a landing order. An object keeps working memory between calls, but no call affects the
/// answer to another, unless it is a user's.
class Policy {
 public:
  virtual ~Policy() = default;

  /// `proposal` comes in as the first-come order, unproven and without a bound. There as in the answer, a
  /// flight that waits out a closure of its own lane lets the others through.
  virtual void propose(const Instance& instance, Budget& budget, Proposal& proposal) = 0;

  /// Whether it sets out to prove its answers, so that an unproven one is worth counting.
  [[nodiscard]] virtual bool seeks_proof() const { return false; }

  /// Whether its last order followed from a rule that takes no heed of windows. With several lanes, a flight
  /// that the rule makes late is then lost, though another order might have saved it.
  [[nodiscard]] virtual bool follows_a_rule() const { return false; }

  /// Whether it reads `Aircraft::overtaken` even without a limit on shifts.
  [[nodiscard]] virtual bool asks_who_was_passed() const { return false; }

  [[nodiscard]] virtual bool asks_for_the_occasion() const { return false; }

  /// Called once before each day that it flies, on the copy for the first group of runways.
  virtual void begin_day(std::size_t /*day*/) {}

  /// Whether its rule already keeps a closed lane from holding up an open one.
  [[nodiscard]] virtual bool lets_open_lanes_through() const { return false; }

  /// Whether flights are moved from the runways of first-come order to others, where that costs less.
  [[nodiscard]] virtual bool moves_flights_between_runways() const { return false; }

  /// Its own rule for a flight's runway, or null for the one where it could go soonest.
  [[nodiscard]] virtual const RunwayChooser* runway_chooser() const { return nullptr; }

  /// Asks the policy. Its answer goes into `proposal`, whose memory is reused.
  void sequence(const Instance& instance, Budget& budget, Proposal& proposal) {
    assert(std::ranges::is_sorted(instance.aircraft, {}, &Aircraft::target));
    list_starting_order(instance, StartingOrder::first_come, proposal.order);
    proposal.proven = false;
    proposal.lower_bound.reset();
    propose(instance, budget, proposal);
    if (!lets_open_lanes_through() && let_open_lanes_through(instance, proposal.order))
      proposal.proven = false;
    assert(is_whole_order(instance, proposal.order) && may_take_places(instance, proposal.order));
  }
};

}  // namespace arrivalsim
