#include "analysis/statistics/day_statistics.hpp"

#include <algorithm>

namespace arrivalsim {
namespace {

double real(const DayValue& value) { return static_cast<double>(value.value_or(0)); }

/// Where a column's excess over the baseline stands in the paired moments.
std::size_t excess_index(std::string_view column) { return day_columns().size() + column_index(column); }

}  // namespace

DayStatistics::DayStatistics(std::size_t policies) {
  const std::size_t columns = day_columns().size();
  const DayRow zeros{std::vector<DayValue>(columns, 0)};
  policies_.assign(policies, {zeros, zeros, Moments(columns), Moments(2 * columns)});
  sample_.resize(2 * columns);
}

void DayStatistics::add(std::span<const DayRow> rows) {
  assert(rows.size() == policies_.size());
  const std::vector<DayValue>& base = rows.front().values;
  const std::size_t columns = base.size();
  for (std::size_t policy = 0; policy < rows.size(); ++policy) {
    const std::vector<DayValue>& values = rows[policy].values;
    PolicyFold& fold = policies_[policy];
    for (std::size_t column = 0; column < columns; ++column) {
      const DayValue value = values[column];
      DayValue& total = fold.total.values[column];
      DayValue& greatest = fold.greatest.values[column];
      total = total && value ? DayValue(*total + *value) : std::nullopt;
      greatest = total ? std::max(greatest, value) : std::nullopt;
      sample_[column] = real(value);
    }
    fold.own.add(std::span(sample_).first(columns));
    if (policy == 0) continue;
    for (std::size_t column = 0; column < columns; ++column) {
      sample_[column] = real(base[column]);
      sample_[columns + column] = real(values[column].value_or(0) - base[column].value_or(0));
    }
    fold.paired.add(sample_);
  }
}

std::optional<Estimate> DayStatistics::per_day(std::size_t policy, std::string_view column) const {
  return total(policy, column) ? policies_[policy].own.mean(column_index(column)) : std::nullopt;
}

std::optional<Estimate> DayStatistics::ratio(std::size_t policy, std::string_view dividend,
                                             std::string_view divisor) const {
  if (!total(policy, dividend) || !total(policy, divisor)) return std::nullopt;
  return policies_[policy].own.ratio(column_index(dividend), column_index(divisor));
}

std::optional<Estimate> DayStatistics::change_per_day(std::size_t policy, std::string_view column) const {
  return both_have(policy, column) ? policies_[policy].paired.mean(excess_index(column)) : std::nullopt;
}

std::optional<Estimate> DayStatistics::change_of_sum(std::size_t policy,
                                                     std::vector<Moments::Term> terms) const {
  for (Moments::Term& term : terms) term.quantity += day_columns().size();
  return policies_[policy].paired.mean_of_sum(terms);
}

std::optional<Estimate> DayStatistics::change_of_ratio(std::size_t policy, std::string_view dividend,
                                                       std::string_view divisor) const {
  const std::optional<double> own = policies_[policy].total.ratio(dividend, divisor);
  const std::optional<double> base = policies_.front().total.ratio(dividend, divisor);
  if (!own || !base) return std::nullopt;
  const double own_below = real(total(policy, divisor));
  const double base_below = real(total(0, divisor));
  return Estimate{*own - *base, policies_[policy].paired.margin(
                                    {{excess_index(dividend), 1 / own_below},
                                     {excess_index(divisor), -*own / own_below},
                                     {column_index(dividend), 1 / own_below - 1 / base_below},
                                     {column_index(divisor), *base / base_below - *own / own_below}},
                                    std::min(days_with(policy, divisor), days_with(0, divisor)))};
}

std::optional<Estimate> DayStatistics::share_saved(std::size_t policy, std::string_view column) const {
  if (!both_have(policy, column)) return std::nullopt;
  std::optional<Estimate> share = policies_[policy].paired.ratio(excess_index(column), column_index(column));
  if (share) share->value = 0 - share->value;  // Unlike a minus sign, this never gives −0.
  return share;
}

std::optional<Estimate> DayStatistics::delay_with_losses(std::size_t policy, Operation operation,
                                                         Seconds price) const {
  const OperationColumns& columns = operation_columns[operation];
  const double flights = real(total(policy, columns.flights));
  if (flights == 0) return std::nullopt;
  const double mean = real(delay_total_with_losses(policies_[policy].total, columns, price)) / flights;
  return Estimate{mean,
                  policies_[policy].own.margin({{column_index(columns.total_delay), 1 / flights},
                                                {column_index(columns.lost), real(price.count()) / flights},
                                                {column_index(columns.flights), -mean / flights}},
                                               days_with(policy, columns.flights))};
}

// Every policy has the same flights.
std::optional<Estimate> DayStatistics::delay_with_losses_change(std::size_t policy, Operation operation,
                                                                Seconds price) const {
  const OperationColumns& columns = operation_columns[operation];
  const double flights = real(total(policy, columns.flights));
  if (flights == 0) return std::nullopt;
  const double change = real(delay_total_with_losses(policies_[policy].total, columns, price) -
                             delay_total_with_losses(policies_.front().total, columns, price)) /
                        flights;
  return Estimate{
      change, policies_[policy].paired.margin({{excess_index(columns.total_delay), 1 / flights},
                                               {excess_index(columns.lost), real(price.count()) / flights},
                                               {column_index(columns.flights), -change / flights}},
                                              days_with(policy, columns.flights))};
}

}  // namespace arrivalsim
