#include "scenarios/timetable/timetable_rows.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "scenarios/text/spelling.hpp"
#include "scenarios/timetable/time_text.hpp"
#include "scheduler/problem/errors.hpp"

namespace arrivalsim {
namespace {

constexpr std::string_view digits = "0123456789";

bool has_any(std::string_view text, std::string_view marks) {
  return text.find_first_of(marks) != std::string_view::npos;
}

bool repeats_header(const CsvRow& row, const TimetableHeader& header) {
  const auto same = [&](std::size_t column) {
    return folded(row.cell(column)) == folded(header.names[column]);
  };
  if (row.cell(header.time).size() != header.names[header.time].size() || !same(header.time)) return false;
  for (std::size_t column = 0; column < header.names.size(); ++column) {
    if (!same(column)) return false;
  }
  return true;
}

/// Whether `cell` opens with a word that footers use and callsigns do not.
bool has_label(std::string_view cell) {
  constexpr std::array<std::string_view, 17> labels{
      "total", "totals",    "subtotal", "grand total", "sum:",    "count",     "source", "sources", "note",
      "notes", "generated", "exported", "printed",     "created", "copyright", "end of", "\u00a9"};
  const auto text = folded(cell.substr(0, 16));
  return std::any_of(labels.begin(), labels.end(), [&](std::string_view label) {
    return text.starts_with(label) &&
           (text.size() == label.size() || has_any(text.substr(label.size(), 1), " :"));
  });
}

/// Digits with no word beside them, as in a mistyped time, or an id such as BA123.
bool is_code(std::string_view cell) {
  const auto space = cell.rfind(' ');
  return has_any(space == std::string_view::npos ? cell : cell.substr(space), digits) &&
         has_any(cell.substr(0, cell.find(' ')), digits);
}

/// A rough split, for text that the CSV reader does not take as a row.
std::string_view rough_cell(std::string_view line, std::size_t column, char delimiter) {
  for (; column > 0; --column) {
    const auto end = line.find(delimiter);
    if (end == std::string_view::npos) return {};
    line.remove_prefix(end + 1);
  }
  auto cell = trimmed(line.substr(0, line.find(delimiter)));
  if (cell.starts_with('"')) cell.remove_prefix(1);
  if (cell.ends_with('"')) cell.remove_suffix(1);
  return cell;
}

bool has_time_in_place(std::string_view line, const TimetableHeader& header) {
  return read_time_text(rough_cell(line, header.time, header.delimiter)).clock.has_value();
}

bool is_as_wide_as_header(std::string_view line, const TimetableHeader& header) {
  const auto last_used = std::max({header.time, header.aircraft.value_or(0), header.id.value_or(0)});
  return static_cast<std::size_t>(std::count(line.begin(), line.end(), header.delimiter)) >= last_used;
}

/// Whether `line` has a time in its place, or a time and a known aircraft that delimiters inside an earlier
/// cell have moved a little.
bool looks_like_flight(std::string_view line, const TimetableHeader& header, const AircraftColumn& aircraft) {
  constexpr std::size_t furthest_move = 4;
  if (!is_as_wide_as_header(line, header)) return false;
  if (has_time_in_place(line, header)) return true;
  const auto cell = [&](std::size_t column) { return rough_cell(line, column, header.delimiter); };
  for (std::size_t move = 1; header.aircraft && move <= furthest_move; ++move) {
    if (read_time_text(cell(header.time + move)).clock &&
        (aircraft.knows(cell(*header.aircraft)) || aircraft.knows(cell(*header.aircraft + move)))) {
      return true;
    }
  }
  return false;
}

/// Whether a cell of `row` after `column` stands under a name that the scenario reads.
bool is_read_after(std::size_t column, const CsvRow& row, const TimetableHeader& header) {
  const auto is_later = [&](std::size_t other) { return column < other && other < row.cells.size(); };
  return std::ranges::any_of(header.where, is_later) ||
         std::ranges::any_of(header.read_columns(), [&](const auto& read) { return is_later(read.second); });
}

/// A row of several lines has one time. If two of its lines could each be a flight, two stray quotes have
/// joined them.
void check_no_flight_is_quoted(const CsvRow& row, const TimetableHeader& header,
                               const AircraftColumn& aircraft) {
  int times_left = read_time_text(row.cell(header.time)).clock ? 1 : 0;
  // Its own time is on the line that the breaks in earlier cells lead to.
  std::size_t own_line = row.line;
  for (std::size_t column = 0; column < header.time; ++column)
    own_line += static_cast<std::size_t>(std::ranges::count(row.cell(column), '\n'));
  for (TextLines lines{row.text, row.line}; !lines.text.empty();) {
    const std::size_t number = lines.line;
    if (!looks_like_flight(lines.take(), header, aircraft)) continue;
    const bool is_own = (number == own_line || number == row.line) && times_left-- > 0;
    if (!is_own && number > row.line) {
      throw InputError({header.file_name, row.line},
                       fmt::format("a quote opens here and takes in line {}, which looks like a flight of "
                                   "its own; close the quote on its line, or remove it",
                                   number));
    }
  }
}

}  // namespace

RowKind kind_of(const CsvRow& row, const TimetableHeader& header, const AircraftColumn& aircraft) {
  if (repeats_header(row, header)) return RowKind::header;
  // JSON has no remarks.
  if (header.row.line == 0) return RowKind::flight;
  const auto& first =
      *std::find_if(row.cells.begin(), row.cells.end(), [](const auto& cell) { return !cell.empty(); });
  const auto time = row.cell(header.time);
  if (has_label(first)) {
    // In "Total,1520,320" the sums are neither a time nor an Airbus.
    return aircraft.knows(row) && has_any(time, ":") ? RowKind::flight : RowKind::note;
  }
  if (is_code(time) || aircraft.knows(row) || read_time_text(time).fault == nullptr) return RowKind::flight;
  if (header.date && read_time_text(row.cell(*header.date)).date) return RowKind::flight;
  if (first.starts_with('#') || first.starts_with('*')) return RowKind::note;
  const bool sparse = row.filled() <= std::max<std::size_t>(header.names.size() / 2, 1);
  return sparse && !is_code(first) && !is_code(row.cell(header.id.value_or(header.time))) ? RowKind::note
                                                                                          : RowKind::flight;
}

void check_quotes(const CsvRow& row, const TimetableHeader& header, const AircraftColumn& aircraft) {
  if (header.is_from_cells) return;
  if (has_any(row.text, "\n")) check_no_flight_is_quoted(row, header, aircraft);
  if (!row.has_stray_quote(header.delimiter)) return;
  // In "The "Big" One", or "Lyon "Saint-Ex", FR", the quotes do no harm.
  const bool is_full = row.cells.size() >= header.named_width;
  for (std::size_t column = 0; column < row.cells.size(); ++column) {
    const std::string& cell = row.cells[column];
    const bool has_delimiter = has_any(cell, {&header.delimiter, 1});
    const bool ran_on = has_any(cell, "\n") ? has_delimiter || header.named_width == 1
                                            : has_delimiter && !is_full && is_read_after(column, row, header);
    if (!ran_on || !has_any(cell, "\"")) continue;
    throw InputError({header.file_name, row.line},
                     fmt::format("the quote that opens cell {} does not close at the cell's end, so it takes "
                                 "in what follows: {}; close it, and write a quote inside a cell as \"\"",
                                 column + 1, in_quotes(cell)));
  }
}

void warn_of_flights_in_title(const TimetableHeader& header, std::vector<Message>& warnings) {
  std::size_t count = 0;
  std::size_t first = 0;
  for (auto lines = header.title; !lines.text.empty();) {
    const auto number = lines.line;
    const auto line = lines.take();
    const auto cells = 1 + static_cast<std::size_t>(std::count(line.begin(), line.end(), header.delimiter));
    if (cells == header.names.size() && has_time_in_place(line, header) && count++ == 0) first = number;
  }
  if (count == 0) return;
  warnings.push_back(
      {{header.file_name, first},
       fmt::format(
           "skipped {} above the header on line {} that may be flights; if so, move the header to the top",
           count == 1 ? "1 line" : fmt::format("{} lines", count), header.line)});
}

}  // namespace arrivalsim
