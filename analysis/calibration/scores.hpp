#pragma once

#include "analysis/calibration/replay.hpp"
#include "analysis/statistics/json.hpp"

namespace arrivalsim {

/// Totals over some scored flights.
struct DelayTotals {
  std::size_t flights = 0;
  double observed = 0;
  double simulated = 0;

  void add(const DelayTotals& other) {
    flights += other.flights;
    observed += other.observed;
    simulated += other.simulated;
  }
  /// There must be a flight.
  [[nodiscard]] double observed_mean() const { return observed / static_cast<double>(flights); }
  [[nodiscard]] double simulated_mean() const { return simulated / static_cast<double>(flights); }
};

/// For each of `days`, over both operations.
[[nodiscard]] std::vector<DelayTotals> daily_totals(std::span<const ObservedDay> days,
                                                    const SimulatedDelays& delays);

/// The mean absolute error of the mean delay by date, plus that by each hour of each date, in seconds. Each
/// flight counts alike, and each operation has means of its own. `days` are fitting dates.
[[nodiscard]] double error_by_date_and_hour(std::span<const ObservedDay> days, const SimulatedDelays& delays);

/// An operation's part of validation.json: its scores on each side of the split, and what the report draws.
[[nodiscard]] Json scores_json(const ObservedDays& days, Operation operation, const SimulatedDelays& known,
                               const SimulatedDelays& blind);

}  // namespace arrivalsim
