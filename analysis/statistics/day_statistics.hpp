#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "analysis/statistics/figures.hpp"
#include "analysis/statistics/moments.hpp"

namespace arrivalsim {

/// The fold of the rows of days.csv. Flights of one day delay each other, so days are the independent
/// samples, and comparisons are paired by day. Rounding depends on the order of the days.
///
/// Columns go by their names in figures.cpp. If a column is empty on any day, every result from it is
/// std::nullopt.
class DayStatistics {
 public:
  explicit DayStatistics(std::size_t policies);

  /// One row per policy. The first is the baseline's.
  void add(std::span<const DayRow> rows);

  [[nodiscard]] std::size_t days() const { return policies_.front().own.count(); }

  [[nodiscard]] DayValue total(std::size_t policy, std::string_view column) const {
    return policies_[policy].total[column];
  }
  [[nodiscard]] DayValue greatest(std::size_t policy, std::string_view column) const {
    return policies_[policy].greatest[column];
  }
  [[nodiscard]] std::optional<Estimate> per_day(std::size_t policy, std::string_view column) const;
  /// Of the totals of two columns.
  [[nodiscard]] std::optional<Estimate> ratio(std::size_t policy, std::string_view dividend,
                                              std::string_view divisor) const;

  /// Of a weighted sum of columns, given by their indices. An empty cell counts as zero here.
  [[nodiscard]] std::optional<Estimate> sum_per_day(std::size_t policy,
                                                    std::span<const Moments::Term> terms) const {
    return policies_[policy].own.mean_of_sum(terms);
  }

  // The policy against the baseline.
  [[nodiscard]] std::optional<Estimate> change_of_sum(std::size_t policy,
                                                      std::vector<Moments::Term> terms) const;
  [[nodiscard]] std::optional<Estimate> change_per_day(std::size_t policy, std::string_view column) const;
  [[nodiscard]] std::optional<Estimate> change_of_ratio(std::size_t policy, std::string_view dividend,
                                                        std::string_view divisor) const;
  /// By how much its total is less than the baseline's, as a share of that.
  [[nodiscard]] std::optional<Estimate> share_saved(std::size_t policy, std::string_view column) const;

  [[nodiscard]] std::optional<Estimate> mean_delay(std::size_t policy,
                                                   Operation operation = Operation::arrival) const {
    return ratio(policy, operation_columns[operation].total_delay, operation_columns[operation].served);
  }
  [[nodiscard]] std::optional<Estimate> mean_delay_change(std::size_t policy,
                                                          Operation operation = Operation::arrival) const {
    return change_of_ratio(policy, operation_columns[operation].total_delay,
                           operation_columns[operation].served);
  }
  /// Of the flights that divert, or are cancelled.
  [[nodiscard]] std::optional<Estimate> lost_share(std::size_t policy, Operation operation) const {
    return ratio(policy, operation_columns[operation].lost, operation_columns[operation].flights);
  }

  /// Over all flights, where one that is lost counts as a delay of `price`.
  [[nodiscard]] std::optional<Estimate> delay_with_losses(std::size_t policy, Operation operation,
                                                          Seconds price) const;
  [[nodiscard]] std::optional<Estimate> delay_with_losses_change(std::size_t policy, Operation operation,
                                                                 Seconds price) const;

 private:
  struct PolicyFold {
    DayRow total, greatest;
    /// Over the columns.
    Moments own;
    /// Over the baseline's columns, and then over this policy's excess in each. The excess is taken day by
    /// day, so that two policies that agree differ by exactly nothing.
    Moments paired;
  };

  [[nodiscard]] std::size_t days_with(std::size_t policy, std::string_view column) const {
    return policies_[policy].own.count_with(column_index(column));
  }
  [[nodiscard]] bool both_have(std::size_t policy, std::string_view column) const {
    return total(policy, column) && total(0, column);
  }

  std::vector<PolicyFold> policies_;
  std::vector<double> sample_;
};

}  // namespace arrivalsim
