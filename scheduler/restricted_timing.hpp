#pragma once

#include <span>
#include <vector>

#include "scheduler/curve.hpp"

namespace arrivalsim {

/// The earliest optimal times of a feasible order around restrictions, when only neighbours are
/// separated. Closures make the problem non-convex, so this carries a whole curve along the order.
class RestrictedTiming {
 public:
  void time(const Instance& instance, std::span<const std::size_t> order, std::vector<Seconds>& times);

 private:
  std::vector<Curve> curves_;
  std::vector<Opening> openings_;
};

/// The curve before an instance's first landing.
[[nodiscard]] inline Arc empty_runway(const Instance& instance) {
  const std::int64_t time = instance.previous_landing ? instance.previous_landing->count() : -endless / 2;
  return {0, 0, 0, time, time, {}};
}

}  // namespace arrivalsim
