#include "scenarios/draft/clock_columns.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "scenarios/text/decimal.hpp"
#include "scenarios/text/spelling.hpp"

namespace arrivalsim {
namespace {

using namespace std::chrono_literals;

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
  bool are_quarters = true;
  const double numbers = column.share([&](std::string_view cell) {
    const std::optional<double> number = parse_real(plain_number(start_of_range(cell)).value_or(""));
    if (!number || *number < 0) return false;
    least = std::min(least, *number);
    most = std::max(most, *number);
    are_quarters = are_quarters && std::fmod(*number, 0.25) == 0;
    return true;
  });
  if (numbers < enough_clocks) return std::nullopt;
  const double clocks = column.share(
      [](std::string_view cell) { return read_time_in_unit(cell, TimeUnit::hhmm).clock.has_value(); });
  // Two in five counts of minutes, or decimal hours, end in 60 to 99.
  const bool are_clocks = clocks >= 0.95 * numbers;
  // A spreadsheet may have turned a few cells into fractions of a day.
  const auto is_whole = [](std::string_view cell) { return whole_number(cell, 200'000).has_value(); };
  const auto is_fraction = [](std::string_view cell) { return cell.starts_with("0."); };
  if (const double whole = column.share(is_whole);
      whole >= numbers || (most > 30 && whole > 0.8 && whole + column.share(is_fraction) + 1e-9 >= numbers)) {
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
  return are_clocks && !are_quarters ? TimeUnit::hhmm : TimeUnit::hours;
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
  const ColumnProfile& column = *clock.column;
  const NameTopics& name = column.topics;
  double merit = name.has(scheduled)               ? 18
                 : name.has(estimated)             ? 12
                 : name.has_any(actual, touchdown) ? 11
                                                   : 14;
  merit += clock.side ? 4 : 0;
  merit += name.has(touchdown) ? 0.5 : 0;
  merit += name.has(local) ? 0.25 : 0;
  merit -= name.has(time) || clock.side ? 0 : 2;
  merit -= name.has(hour) ? 4 : 0;
  merit -= clock.unit && clock.unit != TimeUnit::hhmm ? 3 : 0;
  // A plan is made in steps of five minutes, and one time for all rows is that of the file.
  merit += column.share(
               [&](std::string_view cell) { return clock.read(cell).clock.value_or(1s) % 5min == 0s; }) > 0.9
               ? 1.5
               : 0;
  merit -= column.name.starts_with("parent.") || (column.values.size() == 1 && column.cells > 3) ? 8 : 0;
  return merit * std::min(1.0, column.filled + 0.2) + column.filled / 10;
}

std::optional<Operation> side_by_name(const NameTopics& name) {
  if (name.has_any(Topic::arrival, Topic::departure) || name.has(Topic::first) == name.has(Topic::last))
    return name.side();
  return name.has(Topic::last) ? Operation::arrival : Operation::departure;
}

}  // namespace

TimeText ClockColumn::read(std::string_view cell) const {
  return read_time_in_unit(start_of_range(cell), unit);
}

double share_apart(const ClockColumn& first, const ClockColumn& second, std::span<const CsvRow* const> rows,
                   Seconds least, Seconds most) {
  double both = 0, fitting = 0;
  for (std::size_t at = 0; at < rows.size(); at += 1 + rows.size() / 200) {
    const std::optional<Seconds> one = first.read(rows[at]->cell(first.column->index)).clock;
    const std::optional<Seconds> other = second.read(rows[at]->cell(second.column->index)).clock;
    if (!one || !other) continue;
    ++both;
    fitting += (*other - *one - least + 72h) % 24h <= most - least ? 1 : 0;
  }
  return fitting / std::max(both, 1.0);
}

bool are_close(const ClockColumn& one, const ClockColumn& other, std::span<const CsvRow* const> rows) {
  return share_apart(one, other, rows, -25min, 25min) > 0.5;
}

std::vector<ClockColumn> find_clock_columns(const ColumnProfiles& columns,
                                            std::span<const CsvRow* const> rows) {
  constexpr std::size_t most_compared = 30;
  std::vector<ClockColumn> clocks;
  for (const ColumnProfile& column : columns) {
    if (std::optional<ClockColumn> clock = as_clock_column(column)) {
      clock->side = side_by_name(column.topics);
      clocks.push_back(*clock);
    }
  }
  for (ClockColumn& clock : clocks) {
    std::set<Operation> near;
    for (const ClockColumn& other : clocks) {
      const std::optional<Operation> side = other.column->topics.side();
      if (!clock.side && side && clocks.size() <= most_compared && are_close(clock, other, rows))
        near.insert(*side);
    }
    if (near.size() == 1) clock.side = *near.begin();
    clock.merit = merit_as_targets(clock);
  }
  return clocks;
}

const ClockColumn* best_targets(const std::vector<ClockColumn>& clocks, Operation operation) {
  const ClockColumn* best = nullptr;
  for (const ClockColumn& clock : clocks) {
    if (clock.side.value_or(operation) != operation || clock.column->topics.has(Topic::entry)) continue;
    if (best == nullptr || clock.merit > best->merit) best = &clock;
  }
  return best;
}

}  // namespace arrivalsim
