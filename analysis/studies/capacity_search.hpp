#pragma once

#include <array>
#include <optional>

#include "analysis/studies/request.hpp"

namespace arrivalsim {

struct CapacityLimits {
  /// In seconds.
  ByOperation<double> mean_delay{};
  /// Of the arrivals that divert, and of the departures that are cancelled.
  double lost_share = 0.01;
};

/// The most traffic that one policy keeps within the limits.
struct Capacity {
  enum class Limit { mean_delay, diversions, highest_scale, departure_delay, cancellations };

  struct OfOperation {
    /// The mean of its landings or take-offs in the clock hours that have demand of either operation. An hour
    /// that only lateness or a timetable's copies reach does not count.
    double per_hour = 0;
    /// The same in the hours in which both have demand, or else in all of those.
    double per_shared_hour = 0;
    /// The mean in the clock hour that has the most.
    double peak_per_hour = 0;
    std::optional<double> mean_delay;
    double lost_share = 0;
  };

  /// The highest scale found within the limits, or 0 if even a trickle breaks them.
  double scale = 0;
  /// The scales at which the two ends of the figures' 95% intervals reach the limits.
  std::optional<std::array<double, 2>> scale_interval;
  Limit limited_by = Limit::mean_delay;

  // At `scale`.
  ByOperation<OfOperation> operations{};
  double peak_movements_per_hour = 0;
  std::size_t days = 0;
};

/// The scale that a search moves: with departures that of both operations, and else that of the arrivals.
[[nodiscard]] const char* key_of_capacity(bool has_departures);

/// Bisects on that scale for the scenario's policy of that index, with the same random numbers at every
/// scale. The scenario must have some demand. Of `request` it uses `jobs` and `precision`.
[[nodiscard]] Capacity find_capacity(Scenario scenario, std::size_t policy, const CapacityLimits& limits,
                                     const RunRequest& request, const Listener& listener);

/// The capacity at each of some shares of departures, from departures alone to arrivals alone. Each operation
/// keeps its course through the day, and must have some demand. These have no intervals, and are less
/// precise.
[[nodiscard]] std::vector<Capacity> find_envelope(Scenario scenario, std::size_t policy,
                                                  const CapacityLimits& limits, const RunRequest& request,
                                                  const Listener& listener);

}  // namespace arrivalsim
