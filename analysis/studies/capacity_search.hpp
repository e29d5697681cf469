#pragma once

#include <array>
#include <optional>

#include "analysis/studies/capacity_probe.hpp"

namespace arrivalsim {

/// The most traffic that one policy keeps within the limits.
struct Capacity {
  /// The highest scale found within the limits, or 0 if even a trickle breaks them.
  double scale = 0;
  /// The scales at which the two ends of the figures' 95% intervals reach the limits.
  std::optional<std::array<double, 2>> scale_interval = std::nullopt;
  CapacityLimit limited_by = CapacityLimit::mean_delay;
  ScaleFigures at_scale = {};
  /// Where `scale` is 0, why.
  std::string reason = {};
};

/// The scale that a search moves: with departures that of both operations, and else that of the arrivals.
[[nodiscard]] const char* key_of_capacity(bool has_departures);

/// Searches that scale for the scenario's policy of that index, with the same random numbers at every
/// scale. The scenario must have some demand. Of `request` it uses `jobs` and `precision`.
[[nodiscard]] Capacity find_capacity(Scenario scenario, std::size_t policy, const CapacityLimits& limits,
                                     const RunRequest& request, const Listener& listener);

/// The capacity at each of some shares of departures, from departures alone to arrivals alone. Each operation
/// keeps its course through the day, and must have some demand. These have no intervals, and are less
/// precise. The search goes outward from what `find_capacity` gave `at_own_mix`.
[[nodiscard]] std::vector<Capacity> find_envelope(Scenario scenario, std::size_t policy,
                                                  const Capacity& at_own_mix, const CapacityLimits& limits,
                                                  const RunRequest& request, const Listener& listener);

}  // namespace arrivalsim
