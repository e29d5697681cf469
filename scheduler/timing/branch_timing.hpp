#pragma once

#include <cstdint>

#include "scheduler/timing/graph_timing.hpp"

namespace arrivalsim {

/// The earliest optimal times of a feasible order around restrictions, with every pair separated.
///
/// Once it is settled on which side of each restriction's ends an aircraft goes, the problem is convex. Only
/// the few aircraft that could go early across such an end leave a choice, and it tries each.
class BranchTiming {
 public:
  /// Improves `times`, which keep every rule. False if there were too many choices to try them all.
  bool time(const Instance& instance, OrderView order, LandingTimes& times);

  /// Of the graph timings in the last call.
  [[nodiscard]] std::int64_t steps() const { return steps_; }

 private:
  using Limits = ByPlace<GraphTiming::Limits>;

  bool branch(Limits limits, LandingTimes& best);
  void time_convex(Limits& limits, LandingTimes& best);

  const Instance* instance_ = nullptr;
  OrderView order_;
  Cost least_cost_ = 0;
  std::size_t branches_left_ = 0;
  std::int64_t steps_ = 0;
  LandingTimes soonest_, on_time_, trial_;
  GraphTiming graph_;
};

}  // namespace arrivalsim
