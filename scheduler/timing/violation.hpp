#pragma once

#include "scheduler/problem/lanes.hpp"
#include "scheduler/problem/shift_limit.hpp"

namespace arrivalsim {

/// An order scored by the paper's violation W: land each aircraft as soon as it can but by its latest
/// time, and add up the separation that every pair then lacks. W is 0 exactly if the order is feasible.
///
/// Beyond the paper: a table that breaks the triangle inequality holds an aircraft behind all its
/// leaders, and a restriction adds the time by which it makes an aircraft miss its window.
class Violation {
 public:
  /// `instance` must outlive the moves that follow.
  void start(const Instance& instance, const AircraftOrder& order);

  /// `moved` is a rearrangement of the aircraft from the place `first` on. It replaces them if that lowers
  /// W. Says whether it did.
  bool try_move(Place first, OrderView moved);

  [[nodiscard]] const AircraftOrder& order() const { return order_; }

  /// How many pairs the last move looked at.
  [[nodiscard]] std::int64_t work() const { return work_; }

 private:
  struct Landing {
    Seconds time{0};
    /// The latest of the times up to this place. In an infeasible order they need not rise.
    Seconds furthest{0};
    /// Its part of W: what it lacks behind those ahead.
    Seconds lack{0};
  };

  /// Lands `trial_order_[place]` behind the trial's earlier places.
  Landing land(Place place);
  [[nodiscard]] std::optional<Seconds> last_before(Place place, const Restriction& rule) const;
  [[nodiscard]] bool can_only_worsen(Place moved_end, Place place) const;
  [[nodiscard]] bool has_nothing_to_gain(Place first, OrderView moved) const;
  void update_floors(Place first, Place end);

  const Instance* instance_ = nullptr;
  ShiftLimit shift_limit_;
  /// How long a movement can hold up one that is not its neighbour.
  Seconds reach_{0};
  /// From then on, each landing follows from its neighbour's alone.
  Seconds neighbours_suffice_from_{0};
  Seconds total_{0};
  /// The `trial_` members equal these outside a move.
  AircraftOrder order_, trial_order_;
  ByPlace<Landing> landings_, trial_landings_;
  /// For each place, the earliest of the times behind it.
  LandingTimes floors_;
  std::int64_t work_ = 0;
};

}  // namespace arrivalsim
