#pragma once

#include <vector>

#include "scheduler/problem/lanes.hpp"
#include "scheduler/timing/curve.hpp"

namespace arrivalsim {

/// The earliest optimal times of a feasible order around restrictions, when only neighbours are
/// separated. Closures make the problem non-convex, so this carries a whole curve along the order.
class RestrictedTiming {
 public:
  void time(const Instance& instance, OrderView order, LandingTimes& times);

 private:
  /// For each place, the cost of the landings before it.
  ByPlace<Curve> curves_;
  std::vector<Opening> openings_;
};

/// The curve before an instance's first movement, for a runway last used at the `previous` time.
[[nodiscard]] inline Arc empty_runway(std::optional<Seconds> previous) {
  const std::int64_t time = previous ? previous->count() : -endless / 2;
  return {0, 0, 0, time, time, {}};
}

/// The same, whichever aircraft goes first. A curve has one last time, so it can hold the previous movement
/// only of one stream. Otherwise the caller must keep each restriction clear of its own.
[[nodiscard]] inline Arc empty_runway(const Instance& instance) {
  return empty_runway(is_one_stream(instance) ? previous_movement(instance, first_lane) : std::nullopt);
}

}  // namespace arrivalsim
