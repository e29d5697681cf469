#pragma once

#include <cstdint>

#include "scheduler/problem/budget.hpp"
#include "scheduler/timing/cheapest_set.hpp"

namespace arrivalsim {

/// The earliest optimal times of a feasible order with every pair separated.
///
/// A convex cost under difference constraints is L♮-convex, so times are optimal once no set of
/// aircraft gains by moving one second together (Murota, Discrete Convex Analysis). Steps start long and are
/// halved.
class GraphTiming {
 public:
  /// When one place of the order may go.
  struct Limits {
    Seconds earliest{0};
    Seconds latest{0};
  };

  /// Turns `times`, a guess inside the windows, into those times, for an instance with no
  /// restrictions. Returns how many steps it took, counting one for each length.
  std::int64_t time(const Instance& instance, OrderView order, LandingTimes& times);

  /// The same, with `limits` in place of the windows. There may then be restrictions, if none starts or ends
  /// inside those, and the limits allow for closures and for the movements before the instance.
  std::int64_t time(const Instance& instance, OrderView order, const ByPlace<Limits>& limits,
                    LandingTimes& times);

  /// From that time on, it settles for feasible times. It then says that it `was_cut_short`.
  void stop_at(Budget::Deadline deadline) { deadline_ = deadline; }
  [[nodiscard]] bool was_cut_short() const { return was_cut_short_; }

 private:
  struct Gap {
    Place leader{};
    Place follower{};
    Seconds least{0};
  };

  void list_gaps(const Instance& instance, OrderView order, const ByPlace<Limits>& limits);
  void make_feasible(const ByPlace<Limits>& limits, LandingTimes& times);
  bool move_best_set(const Instance& instance, OrderView order, const ByPlace<Limits>& limits, Seconds step,
                     LandingTimes& times);

  /// By follower: those between neighbours, and the few that they do not add up to.
  std::vector<Gap> gaps_;

  Budget::Deadline deadline_;
  bool was_cut_short_ = false;

  // Working memory.
  ByPlace<Limits> windows_;
  LandingTimes guess_, offsets_, latest_;
  ByPlace<Cost> losses_;
  std::vector<CheapestSet::Implication> implications_;
  CheapestSet cheapest_;
};

}  // namespace arrivalsim
