#pragma once

#include <span>
#include <vector>

#include "scheduler/timer.hpp"

namespace arrivalsim {

/// A feasible order with its optimal times, for local search. A move retimes only the stretch that it
/// can affect, with the same outcome as timing the whole order.
class Retimer {
 public:
  /// False if `order` is infeasible. `instance` must outlive the moves that follow.
  bool start(const Instance& instance, const Order& order);

  /// Puts `moved`, a rearrangement of the aircraft from `place` on, in their stead if that is feasible
  /// and raises the cost by less than `tolerance`. Says whether it did.
  bool try_move(std::size_t place, std::span<const std::size_t> moved, Cost tolerance = 0);

  [[nodiscard]] const Order& order() const { return order_; }
  [[nodiscard]] Cost cost() const { return cost_; }

  /// What the last move took, in a Budget's units.
  [[nodiscard]] std::int64_t work() const { return work_; }

 private:
  void price(std::size_t begin, std::size_t end);
  bool retime_forward(std::size_t begin, std::size_t end, Cost tolerance);
  bool retime_stretch(std::size_t begin, std::size_t end, Cost tolerance);
  [[nodiscard]] bool has_slack_before(std::size_t place) const;

  const Instance* instance_ = nullptr;
  /// With no early landing and no pair but neighbours to separate, a change only travels forward.
  bool forward_only_ = false;
  /// Outside a move, these two are the same.
  Order order_, trial_order_;
  std::vector<Seconds> times_, trial_times_;
  std::vector<Cost> costs_, trial_costs_;
  Cost cost_ = 0;
  std::int64_t work_ = 0;
  Timer timer_;
};

}  // namespace arrivalsim
