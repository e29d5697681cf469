#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "scenarios/text/csv.hpp"
#include "scenarios/timetable/timetable_options.hpp"

namespace arrivalsim {

/// Where a timetable's rows start, how they split, and which column holds what.
struct TimetableHeader {
  std::string file_name;
  std::size_t line = 0;
  char delimiter = ',';
  /// The header as it stands in the file.
  CsvRow row;
  std::vector<std::string> names;
  /// How many columns there are up to the last that has a name.
  std::size_t named_width = 0;
  /// The text above the header and below it.
  TextLines title, body;

  std::size_t time = 0;
  std::optional<std::size_t> id, date, route;
  /// Only in a file of observations.
  std::optional<std::size_t> entry, bearing, group;
  /// The column of types or, if `holds_categories`, of categories.
  std::optional<std::size_t> aircraft;
  bool holds_categories = false;
  /// The column of types, where one of categories takes its place.
  std::optional<std::size_t> unused_type;
  /// Column and folded value.
  std::vector<std::pair<std::size_t, std::string>> where;

  /// The start of a message: `arrivals.csv:12: column "STA"`.
  [[nodiscard]] std::string place(std::size_t row_line, std::size_t column) const;
};

/// The header is the first line that, under some delimiter, holds every column that `options` needs.
/// `text` must outlive the result. Throws InputError, naming what the closest line lacks.
[[nodiscard]] TimetableHeader find_header(std::string_view text, const std::string& file_name,
                                          const TimetableOptions& options);

}  // namespace arrivalsim
