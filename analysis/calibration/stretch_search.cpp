#include "analysis/calibration/stretch_search.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <exception>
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

/// In a tie the first wins, so the simpler model comes first.
constexpr std::array falls_tried{0.0, 0.1, 0.2, 0.3, 0.4};
constexpr std::array winds_aloft_tried{0.0, 0.5, 1.0, 1.5, 2.0};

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

double match_mean_delay(Replay& fitting, const std::function<Conditions(double)>& conditions, double guess,
                        const std::string& origin) {
  DelayTotals last;
  const auto delays_too_much = [&](double stretch) {
    last = {};
    for (const DelayTotals& day : daily_totals(fitting.days(), fitting.fly(conditions(stretch))))
      last.add(day);
    return last.simulated >= last.observed;
  };

  // A day far past capacity is slow to fly, so the bracket is sought in short strides from a good guess.
  double near = std::clamp(guess, least_fitted, most_fitted);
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
                  ? "see that the entries are real ones, and that no event, max_crosswind or low_visibility "
                    "holds flights that did not wait"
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

PressureFit fit_pressure(Replay& fitting, bool fits_wind, double guess, const std::string& origin) {
  std::vector<std::optional<double>> winds{std::nullopt};
  if (fits_wind) winds.assign(winds_aloft_tried.begin(), winds_aloft_tried.end());
  PressureFit best;
  std::optional<double> least_error;
  std::exception_ptr mismatch;
  for (const std::optional<double> wind_aloft : winds) {
    if (wind_aloft) fitting.set_wind_aloft(*wind_aloft);
    double stretch = guess;
    for (const double fall : falls_tried) {
      const auto conditions = [fall](double loose) {
        return Conditions{
            loose, {}, Pressure{to_four_decimals(std::max(loose * (1 - fall), std::min(loose, 1.0)))}};
      };
      try {
        stretch = match_mean_delay(fitting, conditions, stretch, origin);
      } catch (const InputError&) {
        mismatch = std::current_exception();
        continue;
      }
      const double error = error_by_date_and_hour(fitting.days(), fitting.fly(conditions(stretch)));
      if (!least_error || error < *least_error) {
        least_error = error;
        best = {conditions(stretch), wind_aloft};
      }
      if (stretch * (1 - fall) <= 1) break;  // A greater fall would stop at the same floor.
    }
  }
  if (!least_error) std::rethrow_exception(mismatch);
  if (best.wind_aloft) fitting.set_wind_aloft(*best.wind_aloft);
  return best;
}

Conditions with_date_factors(Conditions blind, const DateFactors& factors, double matched) {
  for (const auto& [date, factor] : factors.by_date)
    blind.by_date[date] = to_four_decimals(factor * matched / blind.stretch);
  return blind;
}

}  // namespace arrivalsim
