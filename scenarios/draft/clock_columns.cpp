#include "scenarios/draft/clock_columns.hpp"

#include <algorithm>
#include <cmath>

#include "scenarios/text/decimal.hpp"
#include "scenarios/text/spelling.hpp"

namespace arrivalsim {
namespace {

/// Of a column's values, this share must be times. The rest may be words such as "cancelled".
constexpr double enough_clocks = 0.6;

/// A number is only taken for a time under a name that says so.
bool may_hold_bare_times(const NameTopics& name) {
  using enum Topic;
  return (name.has_any(time, touchdown) || name.has_only(arrival, departure, local)) &&
         !name.has_any(number, id, count, year, month, day, weekday, region, status);
}

std::optional<TimeUnit> unit_of_numbers(const ColumnProfile& column) {
  double least = 1e18;
  double most = 0;
  bool are_whole = true;
  const double numbers = column.share([&](std::string_view cell) {
    const std::optional<double> number = parse_real(plain_number(start_of_range(cell)).value_or(""));
    if (!number || *number < 0) return false;
    least = std::min(least, *number);
    most = std::max(most, *number);
    are_whole = are_whole && *number == std::floor(*number);
    return true;
  });
  if (numbers < enough_clocks) return std::nullopt;
  const double clocks = column.share(
      [](std::string_view cell) { return read_time_in_unit(cell, TimeUnit::hhmm).clock.has_value(); });
  // Two in five counts of minutes, or decimal hours, end in 60 to 99.
  const bool are_clocks = clocks >= 0.95 * numbers;
  if (are_whole) {
    if (most <= 24 &&
        column.share([](std::string_view cell) { return cell.size() == 4 && is_digits(cell); }) == 0)
      return TimeUnit::hours;
    if (are_clocks) return TimeUnit::hhmm;
    if (most <= 30 * 60) return TimeUnit::minutes;
    return most <= 30 * 3600 ? std::optional(TimeUnit::seconds) : std::nullopt;
  }
  // A spreadsheet's days from 1954 to 2119.
  if (most <= 1 || (least > 20'000 && most < 80'000 && most - least < 4'000)) return TimeUnit::days;
  if (most > 30) return std::nullopt;
  return are_clocks ? TimeUnit::hhmm : TimeUnit::hours;
}

std::optional<ClockColumn> as_clock_column(const ColumnProfile& column) {
  if (column.topics.has(Topic::other_measure)) return std::nullopt;
  const bool takes_numbers = may_hold_bare_times(column.topics);
  ClockColumn clock{&column, std::nullopt};
  const double written = column.share([&](std::string_view cell) {
    const TimeText text = clock.read(cell);
    return text.clock && (text.digits == 0 || (text.date && takes_numbers));
  });
  if (written < enough_clocks) {
    if (takes_numbers) clock.unit = unit_of_numbers(column);
    if (!clock.unit) return std::nullopt;
  }
  clock.has_dates = column.share([&](std::string_view cell) {
    const TimeText text = clock.read(cell);
    return text.date && !text.date->is_day_zero();
  }) >= 0.5;
  // Databases write a plain date with a clock of 00:00.
  const bool has_clocks = column.share([&](std::string_view cell) {
    return clock.read(cell).clock.value_or(Seconds{0}).count() > 0;
  }) > 0;
  return has_clocks ? std::optional(clock) : std::nullopt;
}

double merit_as_targets(const ClockColumn& clock) {
  using enum Topic;
  const NameTopics& name = clock.column->topics;
  double merit = name.has(scheduled)               ? 16
                 : name.has(estimated)             ? 13
                 : name.has_any(actual, touchdown) ? 11
                                                   : 14;
  merit += clock.side() ? 4 : 0;
  merit += name.has(touchdown) ? 0.5 : 0;
  merit += name.has(local) ? 0.25 : 0;
  merit -= name.has(time) || name.side() ? 0 : 2;
  merit -= name.has(hour) ? 4 : 0;
  merit -= clock.column->name.starts_with("parent.") ? 6 : 0;
  merit -= clock.unit && clock.unit != TimeUnit::hhmm ? 3 : 0;
  return merit * std::min(1.0, clock.column->filled + 0.2) + clock.column->filled / 10;
}

}  // namespace

std::optional<Operation> ClockColumn::side() const {
  const NameTopics& name = column->topics;
  if (name.has_any(Topic::arrival, Topic::departure) || name.has(Topic::first) == name.has(Topic::last))
    return name.side();
  return name.has(Topic::last) ? Operation::arrival : Operation::departure;
}

TimeText ClockColumn::read(std::string_view cell) const {
  return read_time_in_unit(start_of_range(cell), unit);
}

std::vector<ClockColumn> find_clock_columns(const ColumnProfiles& columns) {
  std::vector<ClockColumn> clocks;
  for (const ColumnProfile& column : columns) {
    if (const std::optional<ClockColumn> clock = as_clock_column(column)) clocks.push_back(*clock);
  }
  return clocks;
}

const ClockColumn* best_targets(const std::vector<ClockColumn>& clocks, Operation operation) {
  const ClockColumn* best = nullptr;
  for (const ClockColumn& clock : clocks) {
    if (clock.side().value_or(operation) != operation || clock.column->topics.has(Topic::entry)) continue;
    if (best == nullptr || merit_as_targets(clock) > merit_as_targets(*best)) best = &clock;
  }
  return best;
}

}  // namespace arrivalsim
