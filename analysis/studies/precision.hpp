#pragma once

#include <optional>
#include <string>

#include "analysis/statistics/day_statistics.hpp"

namespace arrivalsim {

/// Fewer days than this give intervals too unsure to stop on.
inline constexpr std::size_t fewest_days_for_precision = 30;

/// When `--precision` stops a run. Without a number of `seconds`, it never does.
class PrecisionGoal {
 public:
  /// `scenario` must outlive this.
  PrecisionGoal(std::optional<double> seconds, const Scenario& scenario)
      : PrecisionGoal(seconds, scenario, seconds && varies_between_repeats(scenario)) {}
  /// For a scenario that is without its listed flights, and so cannot tell whether it `varies` between
  /// repeats.
  PrecisionGoal(std::optional<double> seconds, const Scenario& scenario, bool varies);

  /// The fewest days, from `days` on, at which a run may stop. It must have seen every event often enough,
  /// since days that all lack one agree closely on a wrong mean. A timetable needs whole passes, since its
  /// first dates are no fair sample of it.
  [[nodiscard]] std::size_t next_stop(std::size_t days) const;

  /// Whether it may stop, and every change in mean delay, or a lone policy's mean delay, is known that
  /// closely. Where lost flights weigh, so must the mean be that counts them.
  [[nodiscard]] bool is_reached(const DayStatistics& days) const;

  /// The warning for a run that ends at its cap of that many `days`, short of the goal.
  [[nodiscard]] std::string shortfall(std::size_t days) const;

 private:
  [[nodiscard]] bool is_precise(const DayStatistics& days, Operation operation, double seconds) const;

  std::optional<double> seconds_;
  const Scenario& scenario_;
  bool varies_;
  std::size_t days_for_events_;
};

}  // namespace arrivalsim
