#pragma once

#include <chrono>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "scenarios/aircraft/aircraft_types.hpp"
#include "scenarios/timetable/time_text.hpp"
#include "sim/model/scenario.hpp"

namespace arrivalsim {

enum class DateOrder { from_column, dmy, mdy, ymd };

/// What is made of the offsets from UTC in a file's times.
enum class OffsetUse { from_column, use, ignore };

/// One entry of `where`.
struct RowCondition {
  std::string column;
  /// A row's cell must be one of these or, if `is_negated`, none.
  std::vector<std::string> values;
  bool is_negated = false;
};

/// The key of a scenario under which the flights of that operation stand.
[[nodiscard]] inline std::string section_name(Operation operation) {
  return operation == Operation::arrival ? "traffic" : "departures";
}

/// What a scenario's `traffic` or `departures` says about reading its file.
struct TimetableOptions {
  Operation operation = Operation::arrival;

  /// Header names. Where one is not given, a column named "id", "time" and so on serves.
  std::optional<std::string> id_column, time_column, type_column, category_column, route_column;
  /// One column of dates, or else those of the year, month and day, of which the first may be missing.
  std::vector<std::string> date_columns;
  std::optional<std::string> left_column, count_column, runway_column, airline_column;
  /// The ends of a flight's own window.
  std::optional<std::string> earliest_column, latest_column;
  /// For a seasonal schedule: one column of weekdays or one for each from Monday, and both ends or neither.
  std::vector<std::string> weekday_columns;
  std::optional<std::string> first_date_column, last_date_column;
  /// For what an airport observed, where `actual_column` takes the place of `time_column`. Without
  /// `routes`, its `route_column` is only a label.
  std::optional<std::string> actual_column, entry_column, bearing_column, group_column;
  /// Those that a flight may have.
  std::vector<std::string> routes;
  Airfield airfield;
  /// Only rows that meet all of these are kept.
  std::vector<RowCondition> where;
  DateRange dates;
  /// Several are read in turn, and each that has no dates is a day.
  std::vector<std::string> sheets;
  /// Rows that are due at one time, and agree in these columns, are one flight. Without it, only equal rows
  /// with an id are. With no columns, none are.
  std::optional<std::vector<std::string>> same_flight;

  std::vector<std::string> categories;
  WakeScheme scheme = WakeScheme::none;
  /// Types added to the table, or overriding it.
  std::vector<std::pair<std::string, CategoryIndex>> types;
  /// A row of unknown type is an error, unless one of these two is set.
  bool skip_unknown_types = false;
  std::optional<CategoryIndex> unknown_type;
  /// For all flights, in place of a column.
  std::optional<CategoryIndex> category;
  /// Whether a mix gives each flight its category, afresh each day.
  bool has_mix = false;
  /// How long after its row's time a flight may be due.
  std::optional<Seconds> slot;
  std::optional<TimeUnit> time_unit;

  bool skip_bad_rows = false;
  DateOrder date_order = DateOrder::from_column;
  /// A name that `TimeZone::find` knows.
  std::optional<std::string> timezone;
  OffsetUse offsets = OffsetUse::from_column;
  Seconds day_starts{0};
  /// Whether those two are taken from `traffic`, for departures.
  bool follows_arrivals = false;
  /// A name for which `is_encoding` holds. Without one, the encoding is guessed.
  std::optional<std::string> encoding;
  /// Silences the warning about rounded times.
  bool has_lateness = false;
  /// As in `Traffic`. The ends of a flight's own window are on the runway.
  Seconds to_runway{0};
  /// Whether a weather file needs the `timezone`, which then has a use even where it converts no time.
  bool meets_weather = false;
  /// The key under which these options stand, if it is not that of the operation.
  std::string section = {};

  /// Whether the flights can do without a column of types or categories. Departures that are only counted
  /// have the arrivals' mix.
  [[nodiscard]] bool needs_no_aircraft() const {
    return category || has_mix || (count_column && operation == Operation::departure);
  }

  [[nodiscard]] std::string time_header() const {
    return actual_column.value_or(time_column.value_or("time"));
  }
  [[nodiscard]] std::string time_key() const {
    return key(actual_column ? "columns.actual" : "columns.time");
  }

  /// For messages, as "traffic.where".
  [[nodiscard]] std::string key(const std::string& name) const {
    if (!section.empty()) return section + '.' + name;
    if (name == "routes" && operation == Operation::arrival) return "airspace.routes";
    const bool is_shared = follows_arrivals && (name == "timezone" || name == "day_starts");
    return section_name(is_shared ? Operation::arrival : operation) + '.' + name;
  }
};

}  // namespace arrivalsim
