#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "sim/scenario.hpp"

namespace arrivalsim {

/// Which of an aircraft type's classes gives its category.
enum class WakeScheme {
  icao,
  /// Light, medium and heavy, with super as heavy.
  icao_without_super,
  recat_eu,
  faa,
  /// A user's own categories, which types reach through `TimetableOptions::types`.
  none,
};

enum class DateOrder { from_column, dmy, mdy };

/// What a scenario's `traffic` says about reading its file.
struct TimetableOptions {
  /// Header names. Where one is not given, a column named "id", "time" and so on serves.
  std::optional<std::string> id_column, time_column, date_column, type_column, category_column;
  /// Column and value: only rows that match all of these are kept.
  std::vector<std::pair<std::string, std::string>> where;

  std::vector<std::string> categories;
  WakeScheme scheme = WakeScheme::none;
  /// Types added to the table, or overriding it.
  std::vector<std::pair<std::string, Category>> types;
  /// A row of unknown type is an error, unless one of these two is set.
  bool skip_unknown_types = false;
  std::optional<Category> unknown_type;
  /// For a file with neither type nor category.
  std::optional<Category> category;

  bool skip_bad_rows = false;
  DateOrder date_order = DateOrder::from_column;
  /// An IANA name for which `is_time_zone` holds.
  std::optional<std::string> timezone;
  Seconds day_starts{0};
  /// Silences the warning about rounded times.
  bool has_lateness = false;
};

/// Where every row under the header went: `rows` is the sum of the rest.
struct RowAccount {
  std::size_t rows = 0;
  std::size_t used = 0;
  /// By `where`.
  std::size_t filtered = 0;
  /// Counts by reason, such as "unknown type".
  std::map<std::string, std::size_t> skipped;
  /// Those of the skipped that may have been flights, unlike a footer or a repeated header.
  std::size_t lost_flights = 0;
};

struct TimetableFile {
  Timetable days;
  RowAccount rows;
  std::vector<std::string> warnings;
};

[[nodiscard]] bool is_time_zone(const std::string& name);

/// Reads a CSV file's raw `bytes`. Messages start with `file_name`. Throws InputError.
[[nodiscard]] TimetableFile read_timetable(std::string_view bytes, const std::string& file_name,
                                           const TimetableOptions& options);

}  // namespace arrivalsim
