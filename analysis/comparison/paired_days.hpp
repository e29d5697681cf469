#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "analysis/statistics/moments.hpp"

namespace arrivalsim {

/// The indices of days that go together, one from each of two runs.
using DayPairs = std::vector<std::pair<std::size_t, std::size_t>>;

/// The same few quantities for each day of a run.
using DailyValues = std::vector<std::vector<double>>;

/// The fold of the days of two runs. The runs may have other flights, and each may have days that the other
/// lacks.
class PairedDays {
 public:
  /// Each run has at least one day.
  PairedDays(const DailyValues& first, const DailyValues& later, const DayPairs& pairs);

  /// The later run's ratio of the totals of two quantities, less the first's. Nothing if either has none.
  [[nodiscard]] std::optional<Estimate> change(std::size_t dividend, std::size_t divisor) const;

  /// On how many days the two came out otherwise. One that a run lacks counts.
  [[nodiscard]] std::size_t days_that_differ() const { return days_that_differ_; }

 private:
  /// Two days that go together, or one of them and null.
  void add(const std::vector<double>* first, const std::vector<double>* later);

  std::size_t quantities_;
  std::size_t days_that_differ_ = 0;
  std::vector<double> first_, later_, sample_;
  /// The later run's days on which each quantity is not zero. `moments_` counts the first run's.
  std::vector<std::size_t> later_days_with_;
  /// Over the first run's quantities, and then over the later's excess in each. The excess is taken day by
  /// day, so that two runs that agree differ by exactly nothing.
  Moments moments_;
};

}  // namespace arrivalsim
