#include "analysis/calibration/stretch_search.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "analysis/calibration/scores.hpp"
#include "scheduler/problem/errors.hpp"

namespace arrivalsim {
namespace {

constexpr double least_fitted = 0.25;
constexpr double most_fitted = 5;
constexpr double bracket_stride = 1.1;
constexpr double stretch_tolerance = 0.0003;

constexpr double blind_step = 0.005;
constexpr int most_blind_steps = 20;
/// Separations are whole seconds, so the error falls in stairs.
constexpr int blind_steps_without_gain = 4;
/// A lower stretch must leave at most this share of the error, or its gain may be chance.
constexpr double error_left_if_clearly_better = 0.8;

double to_four_decimals(double factor) {
  return Stretch(std::clamp(factor, least_stretch, most_stretch)).factor();
}

double squared_daily_error(Replay& fitting, double stretch) {
  double error = 0;
  for (const DelayTotals& day : daily_totals(fitting.days(), fitting.fly({stretch, {}}))) {
    if (day.flights > 0)
      error += static_cast<double>(day.flights) * std::pow(day.simulated_mean() - day.observed_mean(), 2);
  }
  return error;
}

}  // namespace

double match_mean_delay(Replay& fitting, const DateFactors& factors, const std::string& origin) {
  DelayTotals last;
  const auto delays_too_much = [&](double stretch) {
    last = {};
    for (const DelayTotals& day :
         daily_totals(fitting.days(), fitting.fly(fitted_conditions(factors, stretch, stretch))))
      last.add(day);
    return last.simulated >= last.observed;
  };

  // A day far past capacity is slow to fly, so the bracket is sought in short strides from a good guess.
  double near = std::clamp(factors.usual_ratio, least_fitted, most_fitted);
  const bool starts_high = delays_too_much(near);
  double far = near;
  do {
    if (far == (starts_high ? least_fitted : most_fitted)) {
      throw InputError(
          {origin},
          fmt::format(
              "no stretch from {} to {} gives the mean delay of {:.0f} s that was observed on the fitting "
              "dates: at {} the model still has {:.0f} s; {}",
              least_fitted, most_fitted, last.observed_mean(), far, last.simulated_mean(),
              starts_high
                  ? "see that the entries are real ones, and that no event holds flights that did not wait"
                  : "the delay has some other cause than this runway's queue, or flights are missing from "
                    "the file"));
    }
    near = std::exchange(far, std::clamp(starts_high ? far / bracket_stride : far * bracket_stride,
                                         least_fitted, most_fitted));
  } while (delays_too_much(far) == starts_high);

  while (std::abs(far - near) > stretch_tolerance * near) {
    const double middle = (near + far) / 2;
    (delays_too_much(middle) == starts_high ? near : far) = middle;
  }
  return to_four_decimals((near + far) / 2);
}

double choose_blind_stretch(Replay& fitting, double matched) {
  const auto stretch_at = [&](int step) { return to_four_decimals(matched * (1 - blind_step * step)); };
  const double first_error = squared_daily_error(fitting, matched);
  double least_error = first_error;
  int best = 0;
  for (int step = 1; step <= std::min(most_blind_steps, best + blind_steps_without_gain); ++step) {
    const double error = squared_daily_error(fitting, stretch_at(step));
    if (error >= least_error) continue;
    least_error = error;
    best = step;
  }
  return least_error < error_left_if_clearly_better * first_error ? stretch_at(best) : matched;
}

Conditions fitted_conditions(const DateFactors& factors, double matched, double stretch) {
  Conditions conditions{stretch, {}};
  for (const auto& [date, factor] : factors.by_date)
    conditions.by_date[date] = to_four_decimals(factor * matched / stretch);
  return conditions;
}

}  // namespace arrivalsim
