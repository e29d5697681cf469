#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

// The CSV that arrivalsim writes, and reads back. What users write is read by scenarios/text/csv.hpp.

namespace arrivalsim {

/// `text` as a CSV cell that no spreadsheet takes for a formula.
[[nodiscard]] std::string csv_text(std::string_view text);

/// Reads a stored table, from pieces of any size, as if it had today's columns. It matches columns by name.
class RowsByName {
 public:
  /// A row's cells just as they were written, one for each of today's columns. A cell is empty where the file
  /// lacks the column. They last until the call returns.
  using Cells = std::span<const std::string_view>;

  /// `header` is today's, with its line feed. Messages name `file`.
  RowsByName(std::string file, std::string_view header, std::function<void(Cells)> consume);

  /// Throws InputError at a row of the wrong length, or at a column that today's header lacks.
  void read(std::string_view piece);

  /// Throws InputError, naming the row that is being consumed.
  [[noreturn]] void refuse_row() const;

 private:
  void take_row(std::string_view row);

  std::string file_;
  std::vector<std::string> columns_;
  std::function<void(Cells)> consume_;
  /// For each of the file's columns, where it stands today.
  std::vector<std::size_t> positions_;
  std::vector<std::string_view> stored_cells_, cells_;
  std::string pending_;
  std::size_t rows_read_ = 0;
};

}  // namespace arrivalsim
