#pragma once

#include <optional>
#include <string>
#include <vector>

#include "scenarios/timetable/timetable_header.hpp"

namespace arrivalsim {

/// A table whose columns no scenario has named yet: its header, and rows from all parts of it.
struct TableSample : TimetableHeader {
  /// Evenly spread, and all of them in a small table.
  std::vector<CsvRow> drawn = {};
  std::size_t row_count = 0;

  /// Shows `take` every row that may be a flight, so no remark and no repeated header. Throws InputError.
  template <class Take>
  void read_all(const Take& take) const {
    CsvRow next;
    for (CsvReader reader{body, delimiter, file_name, names.size()}; reader.next(next);) {
      if ((next.filled() > 1 || names.size() < 3) && next.cells != names) take(next);
    }
  }
};

/// The header is the line of words, near the top, with the most that speak of flights. Nothing if there is no
/// line of words. Throws InputError.
[[nodiscard]] std::optional<TableSample> sample_table(const FileTable& table, const std::string& file_name);

}  // namespace arrivalsim
