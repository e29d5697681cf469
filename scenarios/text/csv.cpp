#include "scenarios/text/csv.hpp"

#include <csv.h>
#include <fmt/core.h>

#include <algorithm>
#include <new>
#include <utility>

#include "scenarios/text/spelling.hpp"
#include "scheduler/problem/errors.hpp"

namespace arrivalsim {
namespace {

using Parser = std::unique_ptr<csv_parser, void (*)(csv_parser*)>;

/// Not in libcsv's strict mode, which refuses the inch mark in `5" disc`. See `has_stray_quote`.
Parser make_parser(char delimiter) {
  Parser parser{new csv_parser{}, [](csv_parser* finished) {
                  csv_free(finished);
                  delete finished;
                }};
  csv_init(parser.get(), 0);
  csv_set_delim(parser.get(), static_cast<unsigned char>(delimiter));
  csv_set_blk_size(parser.get(), 16384);
  return parser;
}

/// Adds the cells that `line` completes, and says whether it also completes the row.
bool feed(csv_parser& parser, std::string_view line, std::vector<std::string>& cells) {
  struct Progress {
    std::vector<std::string>& cells;
    bool ended = false;
  } progress{cells};
  const auto on_cell = [](void* bytes, std::size_t size, void* data) {
    static_cast<Progress*>(data)->cells.emplace_back(trimmed({static_cast<const char*>(bytes), size}));
  };
  const auto on_row = [](int, void* data) { static_cast<Progress*>(data)->ended = true; };
  for (const auto part : {line, std::string_view{"\n"}}) {
    if (csv_parse(&parser, part.data(), part.size(), on_cell, on_row, &progress) != part.size()) {
      throw std::bad_alloc{};
    }
  }
  return progress.ended;
}

}  // namespace

std::string_view TextLines::take() {
  const auto first = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(first.size() + 1, text.size()));
  line = later_lines.empty() ? line + 1 : later_lines.front();
  if (!later_lines.empty()) later_lines = later_lines.subspan(1);
  return first;
}

std::size_t CsvRow::filled() const {
  return static_cast<std::size_t>(
      std::count_if(cells.begin(), cells.end(), [](const auto& cell) { return !cell.empty(); }));
}

// This follows libcsv's states, since its lenient mode passes over such a quote without a word.
bool CsvRow::has_stray_quote(char delimiter) const {
  if (text.find('"') == std::string_view::npos) return false;
  enum { before_cell, unquoted, quoted, after_quote, after_quote_and_space } state = before_cell;
  for (const char letter : text) {
    if (state == quoted) {
      if (letter == '"') state = after_quote;
    } else if (letter == delimiter) {
      state = before_cell;
    } else if (letter == ' ' || letter == '\t') {
      if (state == after_quote) state = after_quote_and_space;
    } else if (letter == '"' && (state == before_cell || state == after_quote)) {
      state = quoted;
    } else if (state == after_quote || state == after_quote_and_space) {
      return true;
    } else {
      state = unquoted;
    }
  }
  return false;
}

CsvReader::CsvReader(TextLines lines, char delimiter, std::string file_name, std::size_t width)
    : lines_{lines}, file_name_{std::move(file_name)}, width_{width}, parser_{make_parser(delimiter)} {}

bool CsvReader::next(CsvRow& row) {
  while (!lines_.text.empty()) {
    read_row(row);
    if (width_ > 0 && row.cells.size() > width_) row.cells.resize(width_);
    if (row.filled() > 0) return true;
  }
  return false;
}

void CsvReader::read_row(CsvRow& row) {
  const auto start = lines_.text;
  row.line = lines_.line;
  row.cells.clear();
  row.text = lines_.take();
  check_row_size(row.text, file_name_, row.line);
  if (trimmed(row.text).empty()) return;

  for (auto line = row.text; !feed(*parser_, line, row.cells);) {
    if (lines_.text.empty()) {
      throw InputError(
          {file_name_, row.line},
          fmt::format(
              "the quote that opens cell {} never closes; close it, and write a quote inside a cell as \"\"",
              row.cells.size() + 1));
    }
    line = lines_.take();
    row.text = start.substr(0, row.text.size() + 1 + line.size());
    check_row_size(row.text, file_name_, row.line);
  }
}

std::string take_delimiters(TextLines& lines) {
  auto ahead = lines;
  auto first = ahead.take();
  if (first.starts_with('"')) first.remove_prefix(1);
  if (first.size() < 5 || folded(first.substr(0, 4)) != "sep=") {
    const auto spaces = std::ranges::count(first, ' ');
    const bool is_spaced = spaces > 1 && first.find_first_of(",;\t|") == std::string_view::npos &&
                           std::ranges::count(ahead.take(), ' ') == spaces;
    return is_spaced ? ",;\t| " : ",;\t|";
  }
  lines = ahead;
  return {first[4]};
}

CsvRow take_row(TextLines& lines, char delimiter, std::size_t most_bytes) {
  const auto parser = make_parser(delimiter);
  const std::string_view text = lines.text;
  CsvRow row{lines.line, {}, {}};
  while (!lines.text.empty()) {
    const std::string_view line = lines.take();
    const std::size_t bytes = text.size() - lines.text.size();
    if (bytes > most_bytes) break;
    if (!feed(*parser, line, row.cells)) continue;
    // A title such as `"Arrivals" for Monday` would run on into the header below it.
    row.text = trimmed(text.substr(0, bytes));
    if (row.cell(0).find('\n') == std::string::npos || !row.has_stray_quote(delimiter)) return row;
    break;
  }
  return {};
}

void check_row_size(std::string_view row, const std::string& file_name, std::size_t line) {
  if (row.size() <= max_row_bytes) return;
  const bool quoted = row.find('\n') != std::string_view::npos;
  throw InputError({file_name, line}, fmt::format("the row is longer than the limit of 1 MB{}",
                                                  quoted ? "; close the quote that opens in it" : ""));
}

}  // namespace arrivalsim
