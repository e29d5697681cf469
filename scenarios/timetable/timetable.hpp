#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "scenarios/timetable/observed_columns.hpp"
#include "scenarios/timetable/repeated_flights.hpp"
#include "sim/model/scenario.hpp"

namespace arrivalsim {

/// Where every row under the header went: `rows` is the sum of the rest.
struct RowAccount {
  std::size_t rows = 0;
  std::size_t used = 0;
  /// By `where`, and by `dates`.
  std::size_t filtered = 0, outside_dates = 0;
  /// Counts by reason, such as "unknown type".
  std::map<std::string, std::size_t> skipped;
  /// Skipped rows that may have been flights. Footers, repeated headers or flights, trains and buses do not
  /// count.
  std::size_t lost_flights = 0;
  /// Those that the used rows give. A count or a season gives several.
  std::size_t flights = 0;
  /// Rows whose type or category is not known, whatever became of them.
  std::size_t of_unknown_type = 0;
  /// What was read, as "time from "STA", id from "Flight"", and on which clock.
  std::string columns, clock;
  std::vector<std::string> unused_columns;
  SeemingCodeshares codeshares;
};

struct TimetableFile {
  Timetable days;
  RowAccount rows;
  /// Whether neither the file nor `category` gives the flights their categories.
  bool needs_mix = false;
  /// The legacy code page that it was read as, where that was a guess. Otherwise empty.
  std::string guessed_code_page;
  std::vector<Message> warnings;
  /// By `TimetableFlight::row`, where there is an `entry` column. Each flight's target is then its actual
  /// time.
  std::vector<Observation> observations;
};

/// Reads a file's raw `bytes`, in any format that `read_tables` takes. Messages name it `file_name`.
/// Throws InputError.
[[nodiscard]] TimetableFile read_timetable(std::string_view bytes, const std::string& file_name,
                                           const TimetableOptions& options);

/// The same for a file that is already unpacked.
[[nodiscard]] TimetableFile read_timetable(const TableFile& tables, const std::string& file_name,
                                           const TimetableOptions& options);

}  // namespace arrivalsim
