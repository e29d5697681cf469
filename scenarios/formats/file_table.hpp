#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "scenarios/text/csv.hpp"

namespace arrivalsim {

/// The most bytes in a file of flights, in what it unpacks to, and in its tables once they are text.
inline constexpr std::size_t max_table_bytes = std::size_t{256} << 20U;
inline constexpr std::size_t max_columns = 16'384;
/// Of the lines above a header.
inline constexpr std::size_t max_title_lines = 200;
/// How far past its first line a header with line breaks in its names may reach.
inline constexpr std::size_t header_overhang = 4096;
/// Of the sheets, lists or packed files in one file.
inline constexpr std::size_t max_tables = 1'000;
/// Of JSON, and of a workbook's XML.
inline constexpr std::size_t max_nesting = 64;

/// One table of a file, as CSV text: all of a text file, a workbook's sheet, a list of JSON objects, or
/// the legs of an SSIM file.
struct FileTable {
  /// The sheet's name, the list's path, or the name in an archive. It may be empty.
  std::string name;
  std::string text;
  /// Whether we wrote the text from cells. Then commas part them, a row is one line, and a row may be of any
  /// length, since no cell can have slipped out of its column.
  bool is_from_cells = false;
  /// The number that messages give the first line. JSON has no header of its own, so ours is line 0.
  std::size_t first_line = 1;
  bool is_hidden = false;
  /// What to add to a message that says it lacks a column.
  std::string advice = {};
  /// Where one line of the file may give several rows: the line of each row under the header.
  std::vector<std::size_t> row_lines = {};
  /// By column: the first line on which it has a formula that was saved without its value.
  std::map<std::size_t, std::size_t> uncalculated = {};

  [[nodiscard]] TextLines lines() const { return {text, first_line, row_lines}; }
};

inline constexpr const char* uncalculated_advice =
    "formulas were saved without their values; open the workbook in a spreadsheet, and save it again";

/// Adds `cell` to a row of such text, with a space for each line break.
void append_cell(std::string& text, std::string_view cell);

/// Throws InputError if a file's tables have grown to more `bytes` than they may have.
void check_table_size(std::size_t bytes, const std::string& file_name);

}  // namespace arrivalsim
