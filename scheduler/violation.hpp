#pragma once

#include <span>
#include <vector>

#include "scheduler/instance.hpp"

namespace arrivalsim {

/// An order scored by the paper's violation W: land each aircraft as soon as it can but by its latest
/// time, and add up the separation that every pair then lacks. W is 0 exactly if the order is feasible.
///
/// Beyond the paper: a table that breaks the triangle inequality holds an aircraft behind all its
/// leaders, and a restriction adds the time by which it makes an aircraft miss its window.
class Violation {
 public:
  /// `instance` must outlive the moves that follow.
  void start(const Instance& instance, const Order& order);

  /// Puts `moved`, a rearrangement of the aircraft from `place` on, in their stead if that lowers W.
  bool try_move(std::size_t place, std::span<const std::size_t> moved);

  [[nodiscard]] const Order& order() const { return order_; }

  /// How many pairs the last move looked at.
  [[nodiscard]] std::int64_t work() const { return work_; }

 private:
  struct Landing {
    Seconds time{0};
    /// The last of the times up to this place, which need not rise.
    Seconds furthest{0};
    /// W up to this place.
    Seconds total{0};
  };

  /// Lands `trial_order_[place]` behind the trial's earlier places.
  Landing land(std::size_t place);
  void find_floors();

  const Instance* instance_ = nullptr;
  /// The `trial_` members equal these outside a move.
  Order order_, trial_order_;
  std::vector<Landing> landings_, trial_landings_;
  /// For each place, the first of the times behind it.
  std::vector<Seconds> floors_;
  std::int64_t work_ = 0;
};

}  // namespace arrivalsim
