#pragma once

#include <optional>
#include <span>
#include <vector>

#include "analysis/day_record.hpp"
#include "analysis/moments.hpp"

namespace arrivalsim {

/// What follows from the rows of days.csv. Flights of one day delay each other, so days are the
/// independent samples, and comparisons are paired by day. Rounding depends on the order of the days.
class DayStatistics {
 public:
  explicit DayStatistics(std::size_t policies);

  /// One row per policy. The first is the baseline's.
  void add(std::span<const DayRow> rows);

  [[nodiscard]] std::size_t days() const { return policies_.front().own.count(); }

  /// Sums over the days, but for `max_delay` and `longest_queue`, which are the greatest.
  [[nodiscard]] const DayRow& total(std::size_t policy) const { return policies_[policy].total; }

  [[nodiscard]] std::optional<Estimate> mean_delay(std::size_t policy) const;
  [[nodiscard]] std::optional<Estimate> diverted_per_day(std::size_t policy) const;
  [[nodiscard]] std::optional<Estimate> diverted_share(std::size_t policy) const;
  [[nodiscard]] std::optional<Estimate> mean_longest_queue(std::size_t policy) const;

  // Against the baseline.
  [[nodiscard]] std::optional<Estimate> mean_delay_change(std::size_t policy) const;
  [[nodiscard]] std::optional<Estimate> diverted_change(std::size_t policy) const;
  [[nodiscard]] std::optional<Estimate> gain(std::size_t policy) const;

  /// Whether every change in mean delay, or a lone policy's mean delay, has a margin of at most `seconds`.
  [[nodiscard]] bool is_precise_to(double seconds) const;

 private:
  struct PolicyMoments {
    DayRow total;
    Moments own;
    Moments paired;
  };
  std::vector<PolicyMoments> policies_;
};

}  // namespace arrivalsim
