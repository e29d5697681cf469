#pragma once

#include "scheduler/problem/shift_limit.hpp"
#include "scheduler/timing/order_timing.hpp"
#include "scheduler/timing/reach.hpp"

namespace arrivalsim {

/// A feasible order with its optimal times, for local search. A move retimes only the segment that it
/// can affect, with the same outcome as timing the whole order.
class LocalTiming {
 public:
  /// False if `order` is infeasible. `instance` must outlive the moves that follow.
  bool start(const Instance& instance, const AircraftOrder& order);

  /// `moved` is a rearrangement of the aircraft from the place `first` on. It replaces them if that is
  /// feasible and raises the cost by less than `tolerance`. Says whether it did.
  bool try_move(Place first, OrderView moved, Cost tolerance = 0);

  /// As for OrderTiming.
  void stop_at(Budget::Deadline deadline) { timing_.stop_at(deadline); }

  [[nodiscard]] const AircraftOrder& order() const { return order_; }
  [[nodiscard]] Cost cost() const { return cost_; }

  /// What the start or the last move took, in a Budget's units.
  [[nodiscard]] std::int64_t work() const { return work_; }

 private:
  void price(Place begin, Place end);
  template <bool Restricted>
  bool retime_forward(Place begin, Place end, Cost tolerance);
  bool retime_across_lanes(Place begin, Place end, Cost tolerance);
  bool retime_segment(Place begin, Place end, Cost tolerance);
  [[nodiscard]] Seconds safe_gap_before(const AircraftOrder& order, Place place) const;
  [[nodiscard]] bool has_slack_before(Place place) const;

  const Instance* instance_ = nullptr;
  /// With no early landing a change only travels forward, and the first two make use of that.
  enum class Method { forward_by_neighbours, forward_across_lanes, by_segment } method_{};
  ShiftLimit shift_limit_;
  /// Only with several streams.
  Reach reach_;
  /// Outside a move, these two are the same.
  AircraftOrder order_, trial_order_;
  LandingTimes times_, trial_times_;
  ByPlace<Cost> costs_, trial_costs_;
  Cost cost_ = 0;
  std::int64_t work_ = 0;
  OrderTiming timing_;
};

}  // namespace arrivalsim
