#pragma once

#include <optional>
#include <string>
#include <vector>

#include "scenarios/formats/file_table.hpp"

namespace arrivalsim {

/// A table whose columns no scenario has named yet: its header, and rows from all parts of it.
struct TableSample {
  /// It must outlive this.
  const FileTable* table = nullptr;
  std::string file_name;
  char delimiter = ',';
  /// The text above the header.
  std::string_view title = {};
  std::vector<std::string> names = {};
  TextLines body = {};
  /// Evenly spread, and all of them in a small table.
  std::vector<CsvRow> rows = {};
  std::size_t row_count = 0;

  /// Shows `take` every row that may be a flight, so no remark and no repeated header. Throws InputError.
  template <class Take>
  void read_all(const Take& take) const {
    CsvRow row;
    for (CsvReader reader{body, delimiter, file_name, names.size()}; reader.next(row);) {
      if ((row.filled() > 1 || names.size() < 3) && row.cells != names) take(row);
    }
  }
};

/// The header is the line of words, near the top, with the most that speak of flights. Nothing if there is no
/// line of words. Throws InputError.
[[nodiscard]] std::optional<TableSample> sample_table(const FileTable& table, const std::string& file_name);

}  // namespace arrivalsim
