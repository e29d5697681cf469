#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "scenarios/formats/table_file.hpp"
#include "scenarios/text/csv.hpp"
#include "scenarios/timetable/timetable_options.hpp"
#include "scheduler/problem/errors.hpp"

namespace arrivalsim {

/// Where a timetable's rows start, how they split, and which column holds what.
struct TimetableHeader {
  const FileTable* table = nullptr;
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
  /// See FileTable.
  bool is_from_cells = false;

  std::size_t time = 0;
  std::optional<std::size_t> id, date, route, runway, left, count, earliest, latest, airline;
  /// In place of `date`: the year, month and day, or the last of those.
  std::vector<std::size_t> date_parts;
  /// Only in a seasonal schedule, which has no other dates.
  std::vector<std::size_t> weekdays;
  std::optional<std::size_t> first_date, last_date;
  /// Only in a file of observations.
  std::optional<std::size_t> entry, bearing, group;
  /// The column of types or, if `holds_categories`, of categories.
  std::optional<std::size_t> aircraft;
  bool holds_categories = false;
  /// The column of types, where one of categories takes its place.
  std::optional<std::size_t> unused_type;
  /// A column of types or categories that the scenario does not name, where it gives a category or a mix.
  std::optional<std::size_t> overruled_aircraft;
  /// The column of each of the options' conditions.
  std::vector<std::size_t> where;
  std::vector<std::size_t> same_flight;

  [[nodiscard]] CsvReader rows() const {
    return {body, delimiter, file_name, is_from_cells ? names.size() : 0};
  }
  [[nodiscard]] bool is_seasonal() const { return !weekdays.empty() || first_date; }
  /// The columns that flights take something from, each after its key under `columns`.
  [[nodiscard]] std::vector<std::pair<std::string, std::size_t>> read_columns() const;
  [[nodiscard]] std::vector<CsvRow> first_rows() const;
  /// Whether flights take something from that column. `where` does not count.
  [[nodiscard]] bool is_read(std::size_t column) const;

  /// A delimiter left unquoted in a cell moves every later cell under the wrong name.
  [[nodiscard]] bool is_overflowed_by(const CsvRow& below) const;

  /// Of a cell, as in `arrivals.csv:12: column "STA"`.
  [[nodiscard]] InputPlace place(std::size_t row_line, std::size_t column) const;
};

/// The header is the first line that, under some delimiter, holds every column that `options` needs, in the
/// one table that has such a line, or else in the `only` one. `file` must outlive the result. Throws
/// InputError, naming what the closest line lacks.
[[nodiscard]] TimetableHeader find_header(const TableFile& file, const std::string& file_name,
                                          const TimetableOptions& options, const FileTable* only = nullptr);

/// Offers each line that could be the header, under each delimiter, until `takes` returns true. No column has
/// a role yet.
void offer_headers(std::span<const FileTable> tables, const std::string& file_name,
                   const std::function<bool(TimetableHeader)>& takes);

/// The column of that name in any letter case, if there is one. Throws InputError if there are two, or if its
/// formulas have no values.
[[nodiscard]] std::optional<std::size_t> find_column(const TimetableHeader& header, const std::string& name);

/// Whether at least half of the `rows` have a cell that `fits` in that column.
[[nodiscard]] bool holds_mostly(const std::vector<CsvRow>& rows, std::size_t column,
                                const std::function<bool(std::string_view)>& fits);

/// The columns of the year, month and day, or of the last of those, if `names` and the first `rows` show a
/// date to be split so.
[[nodiscard]] std::vector<std::size_t> find_date_parts(const std::vector<std::string>& names,
                                                       const std::vector<CsvRow>& rows);

}  // namespace arrivalsim
