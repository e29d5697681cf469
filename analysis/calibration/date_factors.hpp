#pragma once

#include "analysis/calibration/observed_days.hpp"

namespace arrivalsim {

/// How much wider each date's gaps were than usual, at times when flights were queueing for the runway.
/// A gap is between two movements on one runway.
struct DateFactors {
  std::map<std::string, double> by_date;
  /// Those gaps over their separations, on the fitting dates. It is 1 if there were none.
  double usual_ratio = 1;
  /// How many such gaps the fitting dates had.
  std::size_t fitting_gaps = 0;

  /// The last two for each runway by itself.
  struct OfRunway {
    std::size_t fitting_gaps = 0;
    std::optional<double> usual_ratio;
  };
  std::vector<OfRunway> by_runway;
};

/// For `days` that have their targets, and are still grouped by actual time, as in `scenario`. A gap's
/// separation is that of its weather, its events and its queue under `scenario`, so the factors count none of
/// those again.
[[nodiscard]] DateFactors measure_date_factors(const Scenario& scenario, const ObservedDays& days);

/// Throws InputError, naming the scenario as `origin`, if it is not known which runway most flights used.
void check_runways_are_known(const Scenario& scenario, const ObservedDays& days, const std::string& origin);

/// Whether each runway that the flight could use is closed to it at that time of that date, whatever the
/// luck.
[[nodiscard]] bool is_always_closed(const Scenario& scenario, Operation operation,
                                    const TimetableFlight& flight, const std::string& date, Seconds time);

}  // namespace arrivalsim
