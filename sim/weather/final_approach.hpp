#pragma once

#include "scheduler/problem/typed_instance.hpp"

namespace arrivalsim {

/// A scheme's distances between landings, and what turns them into times.
struct FinalApproach {
  /// In nautical miles. The first is by leader and then follower, with 0 where the wake asks for nothing.
  ByCategory<ByCategory<double>> wake_minima = {};
  double radar_minimum = 0;
  double common_path = 0;
  /// Through the air, in knots.
  ByCategory<double> speeds;
  /// How long a landing holds the runway.
  ByCategory<Seconds> occupancy;
  /// Whether a wake distance keeps its still-air time in any wind.
  bool is_time_based = false;

  /// The least time between two landings, with a `headwind` on final, and a radar minimum of `least_miles` if
  /// that is more than its own.
  [[nodiscard]] Seconds gap(CategoryIndex leader, CategoryIndex follower, double headwind = 0,
                            double least_miles = 0) const;
};

}  // namespace arrivalsim
