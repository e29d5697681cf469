#pragma once

#include <memory>

#include "scheduler/policies/policy.hpp"
#include "sim/model/day_result.hpp"
#include "sim/model/scenario.hpp"

namespace arrivalsim {

/// A scenario's policy with its settings and its budget, ready to be asked at a tick.
class Sequencer {
 public:
  Sequencer(const PolicyChoice& choice, std::uint64_t seed);

  /// `standing` is as in a Proposal. Adds the work and the time taken to `result`. The answer lasts until the
  /// next call.
  const Proposal& ask(const Instance& instance, const AircraftOrder& standing, DayResult& result);

  /// To be filled in before each `ask`, or null if the policy does not want it.
  [[nodiscard]] Occasion* occasion() { return asks_for_the_occasion_ ? &proposal_.occasion : nullptr; }
  void set_day(std::size_t day) { proposal_.occasion.day = day; }

  [[nodiscard]] bool seeks_proof() const { return policy_->seeks_proof(); }
  [[nodiscard]] bool follows_a_rule() const { return policy_->follows_a_rule(); }
  [[nodiscard]] const Policy& policy() const { return *policy_; }
  [[nodiscard]] Policy& policy() { return *policy_; }
  [[nodiscard]] std::optional<std::size_t> max_shift() const { return max_shift_; }
  /// Up to how many it must be told of the places that each flight has lost.
  [[nodiscard]] std::size_t most_overtaken() const {
    return max_shift_.value_or(policy_->asks_who_was_passed() ? 1 : 0);
  }

 private:
  std::unique_ptr<Policy> policy_;
  std::optional<std::size_t> max_shift_;
  std::int64_t work_;
  int untimed_asks_ = 0, asks_per_timing_ = 1;
  bool asks_for_the_occasion_ = policy_->asks_for_the_occasion();
  Proposal proposal_;
};

}  // namespace arrivalsim
