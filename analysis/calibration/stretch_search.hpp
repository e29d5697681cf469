#pragma once

#include "analysis/calibration/date_factors.hpp"
#include "analysis/calibration/replay.hpp"

namespace arrivalsim {

/// The stretch whose `conditions` give the days of `fitting` the mean delay that was observed. The search
/// starts from `guess`. Throws InputError, naming the scenario as `origin`, if there is none.
[[nodiscard]] double match_mean_delay(Replay& fitting, const std::function<Conditions(double)>& conditions,
                                      double guess, const std::string& origin);

/// What `--fit pressure` finds for the airport.
struct PressureFit {
  /// With no date's factor.
  Conditions conditions;
  /// Where it was fitted.
  std::optional<double> wind_aloft;
};

/// Tries each fall of the stretch under pressure with each `wind_aloft`, if it `fits_wind`. It matches the
/// mean delay of each pair blind, and takes the pair with the least `error_by_date_and_hour`. It leaves
/// `fitting` with that wind, and throws as above if no pair matches.
[[nodiscard]] PressureFit fit_pressure(Replay& fitting, bool fits_wind, double guess,
                                       const std::string& origin);

/// The stretch to use on a date whose factor is not known.
///
/// Where flow management sends more flights on good days, the `matched` stretch overloads the busy days,
/// and their delay runs away. So this is the stretch up to a tenth below that which gives each day's mean
/// delay with the least squared error, if that is clearly less than the error at `matched`.
[[nodiscard]] double choose_blind_stretch(Replay& fitting, double matched);

/// The `blind` conditions, with factors that give each date its own times the `matched` stretch.
[[nodiscard]] Conditions with_date_factors(Conditions blind, const DateFactors& factors, double matched);

}  // namespace arrivalsim
