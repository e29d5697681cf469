#pragma once

#include "analysis/calibration/date_factors.hpp"
#include "analysis/calibration/replay.hpp"

namespace arrivalsim {

/// The stretch at which the days of `fitting`, each with its own factor, have the mean delay that was
/// observed. Throws InputError, naming the scenario as `origin`, if there is none.
[[nodiscard]] double match_mean_delay(Replay& fitting, const DateFactors& factors, const std::string& origin);

/// The stretch to use on a date whose factor is not known.
///
/// Where flow management sends more flights on good days, the `matched` stretch overloads the busy days,
/// and their delay runs away. So this is the stretch up to a tenth below that which gives each day's mean
/// delay with the least squared error, if that is clearly less than the error at `matched`.
[[nodiscard]] double choose_blind_stretch(Replay& fitting, double matched);

/// Conditions of that `stretch`, in which each date still has its factor times the `matched` stretch.
[[nodiscard]] Conditions fitted_conditions(const DateFactors& factors, double matched, double stretch);

}  // namespace arrivalsim
