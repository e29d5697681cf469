#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/statistics/breakdowns.hpp"

// The table of a policy's figures. One entry gives a figure's value for a day, its column in days.csv, which
// is also how it is stored, its fold over the days, and its fields in summary.json and sweep.csv.

namespace arrivalsim {

/// A field of a policy in summary.json. It is null where the days lack what it is made from.
struct SummaryField {
  enum class Fold {
    total,
    greatest,
    per_day,
    /// The total over that of the column `divisor`.
    ratio,
    /// The mean delay, where a flight that is lost counts at its `diversion_delay`. It needs no column.
    with_losses,
    /// Not from a column, but by `from_tallies`.
    tallied,
  };

  /// Inside the policy's object, as "/delay/mean".
  std::string path;
  Fold fold = Fold::total;
  std::string_view divisor = {};
  std::function<Json(const breakdown::Source&)> from_tallies = {};
  std::vector<std::string_view> needed_tallies = {};

  /// Whether a field with "_ci95" added to its path gives its interval. Not for a whole number.
  bool has_interval = false;
  /// The name of any column that sweep.csv gains for it, and two for any interval.
  std::string_view sweep_column = {};
  /// Whether it is left out for every other policy.
  bool is_for_hindsight = false;
  /// The key of the summary without which it is left out, such as "airspace". Empty for a field that all
  /// have.
  std::string_view needed_key = {};
  /// By which a mean and its interval are multiplied, where the column has other units.
  double factor = 1;

  /// A field of the departures is left out where a scenario has none.
  [[nodiscard]] Operation operation() const {
    return path.starts_with("/departures/") ? Operation::departure : Operation::arrival;
  }

  [[nodiscard]] bool is_in(const Json& summary) const;

  [[nodiscard]] std::string interval_path() const { return path + "_ci95"; }
};

/// A whole number for one day and policy. std::nullopt is written as an empty cell.
using DayValue = std::optional<Cost>;

struct Figure {
  /// Its name in days.csv, which never changes. It is empty for a figure that is made from others.
  std::string_view column;
  DayValue (*of_day)(const FlownDay&) = nullptr;
  std::vector<SummaryField> fields = {};
  /// For a column that is one column divided by another. It has no `of_day`, and is never read back.
  std::string_view shown_dividend = {}, shown_divisor = {};
  /// For a column that the scenario settles for the day of that number. It is never read back either.
  std::string (*text_of_day)(const Scenario&, std::size_t) = nullptr;
};

/// The columns from which an operation's mean delay and share of lost flights are taken.
struct OperationColumns {
  std::string_view flights, served, lost, total_delay;
};

inline constexpr ByOperation<OperationColumns> operation_columns{
    {{{"flights", "landed", "lost_arrivals", "total_delay"},
      {"departures", "departed", "cancelled", "departure_total_delay"}}}};

/// In the order of the columns and of the fields, so a new figure goes last.
[[nodiscard]] const std::vector<Figure>& figures();

/// Those of `figures()` that have a column.
[[nodiscard]] const std::vector<const Figure*>& day_columns();

/// Where in `day_columns()` the column of that name is. There must be one.
[[nodiscard]] std::size_t column_index(std::string_view column);

/// One policy's day in figures: a value for each of `day_columns()`, and so a row of days.csv.
struct DayRow {
  std::vector<DayValue> values = std::vector<DayValue>(day_columns().size());

  [[nodiscard]] static DayRow of(const FlownDay& day);

  /// For a stored row: fills in the columns that its release lacked, where they follow from those that it
  /// had.
  void complete();

  [[nodiscard]] DayValue& operator[](std::string_view column) { return values[column_index(column)]; }
  [[nodiscard]] const DayValue& operator[](std::string_view column) const {
    return values[column_index(column)];
  }

  /// One column divided by another, or nothing if either is empty or the divisor is zero.
  [[nodiscard]] std::optional<double> ratio(std::string_view dividend, std::string_view divisor) const;
};

/// The delay in `row` of the flights that these `columns` count, with each that is lost at `price`.
[[nodiscard]] inline Cost delay_total_with_losses(const DayRow& row, const OperationColumns& columns,
                                                  Seconds price) {
  return row[columns.total_delay].value_or(0) + row[columns.lost].value_or(0) * price.count();
}

}  // namespace arrivalsim
