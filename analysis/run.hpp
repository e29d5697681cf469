#pragma once

#include "analysis/run_folder.hpp"

namespace arrivalsim {

/// Fewer days than this give intervals too unsure to stop on.
inline constexpr std::size_t fewest_days_for_precision = 30;

struct RunOptions {
  std::size_t jobs = 1;
  bool landings = false;
  bool resume = false;
  std::optional<Shard> shard;
  /// Stop at the first day at which DayStatistics::is_precise_to this many seconds.
  std::optional<double> precision;
  /// Told the days done and the days wanted, as they go.
  std::function<void(std::size_t, std::size_t)> progress;

  /// A timetable's first dates are no fair sample of it, so it stops only after whole passes.
  [[nodiscard]] bool is_precise_enough(const Scenario& scenario, const DayStatistics& days) const {
    const auto* dates = std::get_if<Timetable>(&scenario.traffic.source);
    return precision && days.days() >= fewest_days_for_precision &&
           (dates == nullptr || days.days() % dates->size() == 0) && days.is_precise_to(*precision);
  }
};

struct RunOutcome {
  std::size_t days = 0;
  /// Of those, how many the folder already held.
  std::size_t resumed_days = 0;
  bool missed_precision = false;
};

/// Simulates a study into the folder `out`. If it is interrupted or a worker fails, it keeps the finished
/// days there and throws.
RunOutcome run_study(const Study& study, const std::filesystem::path& out, const RunOptions& options);

}  // namespace arrivalsim
