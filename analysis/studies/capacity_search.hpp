#pragma once

#include <array>
#include <optional>

#include "analysis/studies/request.hpp"

namespace arrivalsim {

struct CapacityLimits {
  /// In seconds.
  double mean_delay = 0;
  double diverted_share = 0.01;
};

/// The most traffic that one policy keeps within the limits.
struct Capacity {
  enum class Limit { mean_delay, diversions, highest_scale };

  /// The highest `Traffic::scale` found within the limits, or 0 if even a trickle breaks them.
  double scale = 0;
  /// The scales at which the two ends of the figures' 95% intervals reach the limits.
  std::optional<std::array<double, 2>> scale_interval;
  Limit limited_by = Limit::mean_delay;

  // At `scale`.
  /// The mean of the landings in the clock hours that have demand. An hour that only lateness or
  /// a timetable's copies reach does not count.
  double landings_per_hour = 0;
  /// The mean in the clock hour that has the most.
  double peak_landings_per_hour = 0;
  std::optional<double> mean_delay;
  double diverted_share = 0;
  std::size_t days = 0;
};

/// Bisects on the scale for the scenario's policy of that index, with the same random numbers at every
/// scale. The scenario must have some demand. Of `request` it uses `jobs` and `precision`.
[[nodiscard]] Capacity find_capacity(Scenario scenario, std::size_t policy, const CapacityLimits& limits,
                                     const RunRequest& request, const Listener& listener);

}  // namespace arrivalsim
