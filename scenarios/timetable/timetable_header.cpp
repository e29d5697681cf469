#include "scenarios/timetable/timetable_header.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "scenarios/text/spelling.hpp"
#include "scenarios/timetable/time_text.hpp"
#include "sim/model/input_error.hpp"

namespace arrivalsim {
namespace {

constexpr std::size_t max_title_lines = 200;
constexpr std::size_t max_columns = 16'384;
/// How far past its first line a header with line breaks in its names may reach.
constexpr std::size_t header_overhang = 4096;

/// A line, split by one delimiter, that may be the header.
struct Candidate {
  TextLines start;
  char delimiter = ',';
  std::vector<std::string> folded_names;

  [[nodiscard]] bool has(const std::string& name) const {
    return std::find(folded_names.begin(), folded_names.end(), folded(name)) != folded_names.end();
  }
};

struct Fit {
  bool complete = false;
  std::size_t found = 0;
  std::size_t names = 0;

  [[nodiscard]] bool beats(const Fit& other) const {
    return std::tie(complete, found, names) > std::tie(other.complete, other.found, other.names);
  }
};

Fit fit_of(const Candidate& candidate, const TimetableOptions& options) {
  Fit fit{true};
  const auto look_for = [&](const std::string& name, bool needed) {
    const bool found = candidate.has(name);
    fit.found += found ? 1 : 0;
    fit.complete = fit.complete && (found || !needed);
    return found;
  };
  look_for(options.time_header(), true);
  look_for(options.id_column.value_or("id"), options.id_column.has_value());
  look_for(options.date_column.value_or("date"), options.date_column.has_value());
  const bool type = look_for(options.type_column.value_or("type"), options.type_column.has_value());
  const bool category =
      look_for(options.category_column.value_or("category"), options.category_column.has_value());
  for (const auto& name :
       {options.route_column, options.entry_column, options.bearing_column, options.group_column}) {
    if (name) look_for(*name, true);
  }
  for (const auto& condition : options.where) look_for(condition.first, true);
  fit.complete = fit.complete && (type || category || options.category);
  // Where no line has the wanted names, the header is likeliest the first of the widest in words.
  fit.names = static_cast<std::size_t>(std::count_if(
      candidate.folded_names.begin(), candidate.folded_names.end(),
      [](const auto& name) { return !name.empty() && (name.front() < '0' || name.front() > '9'); }));
  return fit;
}

/// Takes Excel's `sep=;` line, if `lines` starts with one. Returns the delimiters to try.
std::string take_delimiters(TextLines& lines) {
  auto ahead = lines;
  auto first = ahead.take();
  if (first.starts_with('"')) first.remove_prefix(1);
  if (first.size() < 5 || folded(first.substr(0, 4)) != "sep=") return ",;\t|";
  lines = ahead;
  return {first[4]};
}

Candidate likeliest_header(std::string_view text, const std::string& file_name,
                           const TimetableOptions& options) {
  TextLines lines{text};
  const auto delimiters = take_delimiters(lines);
  std::optional<Candidate> best;
  Fit best_fit;
  std::size_t tried = 0;
  std::size_t bytes = 0;
  while (!lines.text.empty() && !best_fit.complete && tried < max_title_lines && bytes <= max_row_bytes) {
    const auto start = lines;
    const auto line = lines.take();
    check_row_size(line, file_name, start.line);
    if (trimmed(line).empty()) continue;
    ++tried;
    bytes += line.size();
    for (const char delimiter : delimiters) {
      Candidate candidate{start, delimiter,
                          first_row(start.text.substr(0, line.size() + header_overhang), delimiter)};
      for (auto& name : candidate.folded_names) name = folded(name);
      if (const auto fit = fit_of(candidate, options); !best || fit.beats(best_fit)) {
        best = std::move(candidate);
        best_fit = fit;
      }
    }
  }
  if (!best)
    throw InputError(file_name + ": the file is empty; it needs a header, then a row for each flight");
  return std::move(*best);
}

std::string listed_names(const TimetableHeader& header) {
  constexpr std::size_t most = 30;
  const auto& names = header.names;
  const auto is_time = [](const auto& name) { return read_time_text(name).fault == nullptr; };
  if (std::any_of(names.begin(), names.end(), is_time)) {
    return "this line holds a time, so the file seems to have no header: add a line that names the columns";
  }
  std::string list = "the columns are";
  for (std::size_t i = 0; i < std::min(names.size(), most); ++i)
    list += (i > 0 ? ", " : " ") + in_quotes(names[i]);
  if (names.size() > most) list += fmt::format(" and {} more", names.size() - most);
  if (names.size() == 1) list += " (commas, semicolons, tabs or bars must part them)";
  return list;
}

/// The near miss for `name` if there is one, and else the names there are.
std::string alternatives(const TimetableHeader& header, const std::string& name) {
  const auto miss = near_miss(name, header.names);
  return miss && header.names.size() > 1 ? fmt::format("did you mean {}?", in_quotes(*miss))
                                         : listed_names(header);
}

std::optional<std::size_t> find_column(const TimetableHeader& header, const std::string& name) {
  const auto wanted = folded(name);
  std::optional<std::size_t> found;
  for (std::size_t column = 0; column < header.names.size(); ++column) {
    if (folded(header.names[column]) != wanted) continue;
    if (found) {
      throw InputError(
          fmt::format("{}:{}: columns {} and {} are both named {}; rename the one that is not meant",
                      header.file_name, header.line, *found + 1, column + 1, in_quotes(name)));
    }
    found = column;
  }
  return found;
}

std::size_t needed_column(const TimetableHeader& header, const std::string& name, const std::string& key) {
  if (const auto column = find_column(header, name)) return *column;
  throw InputError(fmt::format("{}:{}: no column {} for {}; {}", header.file_name, header.line,
                               in_quotes(name), key, alternatives(header, name)));
}

std::optional<std::size_t> column_for(const TimetableHeader& header, const TimetableOptions& options,
                                      const std::optional<std::string>& name, const std::string& role) {
  return name ? needed_column(header, *name, options.key("columns." + role)) : find_column(header, role);
}

void assign_aircraft_column(TimetableHeader& header, const TimetableOptions& options) {
  // A column that the scenario names rules out one that only happens to have the other's name.
  std::optional<std::size_t> type, category;
  if (options.type_column || !options.category_column)
    type = column_for(header, options, options.type_column, "type");
  if (options.category_column || !options.type_column)
    category = column_for(header, options, options.category_column, "category");
  header.holds_categories = category.has_value();
  header.aircraft = category ? category : type;
  if (category) header.unused_type = type;

  if (header.aircraft && options.category) {
    throw InputError(fmt::format(
        "{}: {} is only for a file with neither type nor category; remove it, or use {} for the rows that "
        "this column does not settle",
        header.place(header.line, *header.aircraft), options.key("category"), options.key("unknown_type")));
  }
  if (!header.aircraft && !options.category) {
    throw InputError(fmt::format(
        "{}:{}: no column \"type\" or \"category\"; name one in {} or {}, or give all flights one {}; {}",
        header.file_name, header.line, options.key("columns.type"), options.key("columns.category"),
        options.key("category"), alternatives(header, "type")));
  }
}

}  // namespace

std::string TimetableHeader::place(std::size_t row_line, std::size_t column) const {
  return fmt::format("{}:{}: column {}", file_name, row_line, in_quotes(names[column]));
}

TimetableHeader find_header(std::string_view text, const std::string& file_name,
                            const TimetableOptions& options) {
  const auto candidate = likeliest_header(text, file_name, options);
  CsvReader reader{candidate.start, candidate.delimiter, file_name};
  CsvRow row;
  reader.next(row);
  if (row.cells.size() > max_columns) {
    throw InputError(
        fmt::format("{}:{}: {} columns, over the limit of 16,384; put each flight on a line of its own",
                    file_name, row.line, row.cells.size()));
  }

  TimetableHeader header;
  header.file_name = file_name;
  header.line = row.line;
  header.delimiter = candidate.delimiter;
  header.names = row.cells;
  header.row = std::move(row);
  header.named_width = header.names.size();
  while (header.named_width > 0 && header.names[header.named_width - 1].empty()) --header.named_width;
  header.title = {text.substr(0, text.size() - candidate.start.text.size())};
  header.body = reader.rest();

  if (!options.time_column && !options.actual_column && !find_column(header, "time") &&
      find_column(header, "actual")) {
    throw InputError(fmt::format(
        "{}:{}: no column \"time\" for {}; {}. To calibrate to actual times, name them in {}", file_name,
        header.line, options.time_key(), listed_names(header), options.key("columns.actual")));
  }
  header.time = needed_column(header, options.time_header(), options.time_key());
  header.id = column_for(header, options, options.id_column, "id");
  header.date = column_for(header, options, options.date_column, "date");
  if (header.date == header.time) header.date.reset();
  if (!options.routes.empty() || options.route_column)
    header.route = column_for(header, options, options.route_column, "route");
  if (options.entry_column) header.entry = column_for(header, options, options.entry_column, "entry");
  if (options.bearing_column) header.bearing = column_for(header, options, options.bearing_column, "bearing");
  if (options.group_column) header.group = column_for(header, options, options.group_column, "group");
  assign_aircraft_column(header, options);
  for (const auto& [name, value] : options.where) {
    header.where.emplace_back(needed_column(header, name, options.key("where")), folded(value));
  }
  return header;
}

}  // namespace arrivalsim
