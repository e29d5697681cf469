#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

struct csv_parser;

namespace arrivalsim {

inline constexpr std::size_t max_row_bytes = std::size_t{1} << 20U;

/// Decoded text from the start of some line on.
struct TextLines {
  std::string_view text;
  /// The number, from 1, of the line that `text` starts with.
  std::size_t line = 1;
  /// Where the text was made from another: the numbers of the lines after that one.
  std::span<const std::size_t> later_lines = {};

  /// Removes the first line, and returns it without its end.
  std::string_view take();
};

struct CsvRow {
  /// Where the row starts. A quoted cell may carry it over more lines.
  std::size_t line = 0;
  /// As it stands in the file.
  std::string_view text;
  /// Unquoted and trimmed.
  std::vector<std::string> cells;

  /// Empty past the row's end, because some programs leave trailing empty cells out.
  [[nodiscard]] std::string_view cell(std::size_t column) const {
    return column < cells.size() ? std::string_view{cells[column]} : std::string_view{};
  }
  /// Whether a quoted cell holds a quote that is neither doubled nor at the cell's end. Such a cell was read
  /// on to the next quote that could end it, which may be in another row.
  [[nodiscard]] bool has_stray_quote(char delimiter) const;
  /// How many cells hold something.
  [[nodiscard]] std::size_t filled() const;
};

/// Splits text into rows, one at a time. The text must outlive the reader and its rows.
class CsvReader {
 public:
  /// With a `width`, each row is cut to that many cells.
  CsvReader(TextLines lines, char delimiter, std::string file_name, std::size_t width = 0);

  /// Reads the next row that holds something, or returns false at the end.
  /// Throws InputError for a row over `max_row_bytes` or a quote that never closes.
  bool next(CsvRow& row);

  /// What follows the last row read.
  [[nodiscard]] TextLines rest() const { return lines_; }

 private:
  void read_row(CsvRow& row);

  TextLines lines_;
  std::string file_name_;
  std::size_t width_;
  std::unique_ptr<csv_parser, void (*)(csv_parser*)> parser_;
};

/// Takes Excel's `sep=;` line, if `lines` starts with one. Returns the delimiters to try.
[[nodiscard]] std::string take_delimiters(TextLines& lines);

/// The first row of `lines`. It has no cells if its quotes do not close where they should, within
/// `most_bytes`.
[[nodiscard]] CsvRow take_row(TextLines& lines, char delimiter, std::size_t most_bytes);

[[nodiscard]] inline std::vector<std::string> first_row(std::string_view text, char delimiter) {
  TextLines lines{text};
  return take_row(lines, delimiter, text.size()).cells;
}

/// Throws InputError if `row`, which starts at `line`, is over `max_row_bytes`.
void check_row_size(std::string_view row, const std::string& file_name, std::size_t line);

}  // namespace arrivalsim
