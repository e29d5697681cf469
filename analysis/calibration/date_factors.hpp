#pragma once

#include "analysis/calibration/observed_days.hpp"

namespace arrivalsim {

/// How much wider each date's gaps were than usual, at times when flights were queueing for the runway.
struct DateFactors {
  std::map<std::string, double> by_date;
  /// Those gaps over their separations, on the fitting dates. It is 1 if there were none.
  double usual_ratio = 1;
  /// How many such gaps the fitting dates had.
  std::size_t fitting_gaps = 0;
};

/// For `days` that have their targets, and are still grouped by actual time.
[[nodiscard]] DateFactors measure_date_factors(const Scenario& scenario, const ObservedDays& days);

/// Whether the scenario's runway is closed to that operation at that time of every day.
[[nodiscard]] bool is_always_closed(const Scenario& scenario, Operation operation, Seconds time);

}  // namespace arrivalsim
