#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "scenarios/timetable/observed_columns.hpp"
#include "scenarios/timetable/timetable_options.hpp"
#include "sim/model/scenario.hpp"

namespace arrivalsim {

/// Where every row under the header went: `rows` is the sum of the rest.
struct RowAccount {
  std::size_t rows = 0;
  std::size_t used = 0;
  /// By `where`.
  std::size_t filtered = 0;
  /// Counts by reason, such as "unknown type".
  std::map<std::string, std::size_t> skipped;
  /// Skipped rows that may have been flights. Footers and repeated headers do not count.
  std::size_t lost_flights = 0;
};

struct TimetableFile {
  Timetable days;
  RowAccount rows;
  /// The legacy code page that it was read as, where that was a guess. Otherwise empty.
  std::string guessed_code_page;
  std::vector<std::string> warnings;
  /// By `TimetableFlight::row`, where there is an `entry` column. Each flight's target is then its actual
  /// time.
  std::vector<Observation> observations;
};

/// Reads a CSV file's raw `bytes`. Messages start with `file_name`. Throws InputError.
[[nodiscard]] TimetableFile read_timetable(std::string_view bytes, const std::string& file_name,
                                           const TimetableOptions& options);

}  // namespace arrivalsim
