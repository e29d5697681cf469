#pragma once

#include "scheduler/timing/branch_timing.hpp"
#include "scheduler/timing/chain_timing.hpp"
#include "scheduler/timing/restricted_timing.hpp"

namespace arrivalsim {

/// Finds the cheapest landing times for an order, as the installed `best_times` describes. It picks the
/// simplest method that the instance allows, and keeps its working memory between calls.
class OrderTiming {
 public:
  /// Whether `order` is feasible. If so, `times()` and `cost()` are its own until the next call.
  bool time(const Instance& instance, OrderView order);

  /// As `time`, for a caller that may not want the cost. `cost()` then needs a call of `price` first.
  bool time_without_cost(const Instance& instance, OrderView order);
  void price(const Instance& instance, OrderView order) { cost_ = cost_of_times(instance, order, times_); }

  [[nodiscard]] const LandingTimes& times() const { return times_; }
  [[nodiscard]] Cost cost() const {
    assert(cost_ != unbounded);
    return cost_;
  }

  /// From then on, the one slow method that `solve` can meet settles for feasible times.
  void stop_at(Budget::Deadline deadline) { graph_.stop_at(deadline); }

  /// False only past that deadline, and in the one case where `best_times` settles for feasible times.
  [[nodiscard]] bool optimal() const { return optimal_; }

  /// What the last call took, in a Budget's units.
  [[nodiscard]] std::int64_t work() const { return work_; }

 private:
  bool find_times(const Instance& instance, OrderView order);

  LandingTimes times_;
  Cost cost_ = 0;
  bool optimal_ = true;
  std::int64_t work_ = 0;
  LandingTimes soonest_;
  ChainTiming chain_;
  RestrictedTiming restricted_;
  GraphTiming graph_;
  BranchTiming branches_;
};

}  // namespace arrivalsim
