#include "scenarios/timetable/timetable_header.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <functional>
#include <tuple>

#include "scenarios/text/flight_words.hpp"
#include "scenarios/text/spelling.hpp"
#include "scenarios/timetable/time_text.hpp"
#include "scheduler/problem/errors.hpp"

namespace arrivalsim {
namespace {

/// A key under `columns` that names one column.
struct ColumnRole {
  const char* key;
  std::optional<std::string> TimetableOptions::*name;
  std::optional<std::size_t> TimetableHeader::*column;
};

constexpr auto column_roles = [] {
  using Options = TimetableOptions;
  using Header = TimetableHeader;
  return std::to_array<ColumnRole>({{"id", &Options::id_column, &Header::id},
                                    {"first_date", &Options::first_date_column, &Header::first_date},
                                    {"last_date", &Options::last_date_column, &Header::last_date},
                                    {"route", &Options::route_column, &Header::route},
                                    {"runway", &Options::runway_column, &Header::runway},
                                    {"airline", &Options::airline_column, &Header::airline},
                                    {"left", &Options::left_column, &Header::left},
                                    {"count", &Options::count_column, &Header::count},
                                    {"earliest", &Options::earliest_column, &Header::earliest},
                                    {"latest", &Options::latest_column, &Header::latest},
                                    {"entry", &Options::entry_column, &Header::entry},
                                    {"bearing", &Options::bearing_column, &Header::bearing},
                                    {"group", &Options::group_column, &Header::group}});
}();

/// A line, split by one delimiter, that may be the header, and how well it fits the options.
struct Candidate {
  TimetableHeader header;
  bool complete = true;
  std::size_t found = 0;
  /// Where no line has the wanted names, the header is likeliest the first of the widest in words.
  std::ptrdiff_t words = 0;

  [[nodiscard]] auto fit() const { return std::tuple(complete, found, words); }
};

Candidate fitted(TimetableHeader header, const TimetableOptions& options) {
  Candidate fit{std::move(header)};
  std::vector<std::string> names = fit.header.names;
  for (std::string& name : names) name = folded(name);
  const auto look_for = [&](const std::string& name, bool needed) {
    const bool found = std::ranges::count(names, folded(name)) > 0;
    fit.found += found ? 1 : 0;
    fit.complete = fit.complete && (found || !needed);
    return found;
  };
  look_for(options.time_header(), true);
  if (!options.id_column) look_for("id", false);
  if (options.date_columns.empty()) look_for("date", false);
  for (const auto* list : {&options.date_columns, &options.weekday_columns}) {
    for (const std::string& name : *list) look_for(name, true);
  }
  const bool type = look_for(options.type_column.value_or("type"), options.type_column.has_value());
  const bool category =
      look_for(options.category_column.value_or("category"), options.category_column.has_value());
  for (const ColumnRole& role : column_roles) {
    if (const std::optional<std::string>& name = options.*role.name) look_for(*name, true);
  }
  for (const auto& condition : options.where) look_for(condition.column, true);
  fit.complete = fit.complete && (type || category || options.needs_no_aircraft());
  fit.words =
      std::ranges::count_if(names, [](const auto& name) { return !name.empty() && !is_digit(name.front()); });
  return fit;
}

/// Narrows `candidates` to those that are `preferred`, if any are.
template <class Test>
void prefer(std::vector<Candidate>& candidates, const Test& preferred) {
  if (std::ranges::any_of(candidates, preferred)) std::erase_if(candidates, std::not_fn(preferred));
}

Candidate header_in_likeliest_table(const TableFile& file, const std::string& file_name,
                                    const TimetableOptions& options, const FileTable* only) {
  std::vector<Candidate> candidates;
  for (const FileTable& table : file.tables) {
    if (only != nullptr && &table != only) continue;
    std::optional<Candidate> best;
    offer_headers({&table, 1}, file_name, [&](TimetableHeader header) {
      if (Candidate next = fitted(std::move(header), options); !best || next.fit() > best->fit())
        best = std::move(next);
      return best->complete;
    });
    if (best) candidates.push_back(*std::move(best));
  }
  if (candidates.empty()) {
    throw InputError({file_name},
                     fmt::format("the {} is empty; it needs a header, then a row for each flight",
                                 !options.sheets.empty() ? file.table_noun() : "file"));
  }
  prefer(candidates, [](const Candidate& one) { return one.complete; });
  prefer(candidates, [](const Candidate& one) { return !one.header.table->is_hidden; });
  if (file.format == TableFile::Format::json) {
    prefer(candidates, [](const Candidate& one) { return one.header.table->name.empty() && one.complete; });
    const auto side_of = [](const Candidate& one) { return NameTopics(one.header.table->name).side(); };
    if (std::ranges::all_of(candidates, [&](const Candidate& one) { return side_of(one).has_value(); }))
      prefer(candidates, [&](const Candidate& one) { return side_of(one) == options.operation; });
  }
  if (candidates.size() > 1 && candidates.front().complete) {
    std::vector<const FileTable*> tables;
    tables.reserve(candidates.size());
    for (const Candidate& candidate : candidates) tables.push_back(candidate.header.table);
    throw InputError({file_name},
                     fmt::format("the {}s {} all have the columns; name one in {}, or list several",
                                 file.table_noun(), table_names(tables), options.key("sheet")));
  }
  return std::ranges::max(candidates, {}, [](const Candidate& one) {
    return std::pair(one.found, one.header.table->text.size());
  });
}

std::string listed_names(const TimetableHeader& header) {
  constexpr std::size_t most = 30;
  const auto& names = header.names;
  const auto is_time = [](const auto& name) { return read_time_text(name).fault == nullptr; };
  if (std::any_of(names.begin(), names.end(), is_time)) {
    return "this line holds a time, so the file seems to have no header: add a line that names the columns";
  }
  std::string list = "the columns are " + quoted_list(names, most);
  if (names.size() == 1 && !header.is_from_cells)
    list += " (commas, semicolons, tabs or bars must part them)";
  return list;
}

/// The near miss for `name` if there is one, and else the names there are.
std::string alternatives(const TimetableHeader& header, const std::string& name) {
  const auto miss = near_miss(name, header.names);
  return miss && header.names.size() > 1 ? fmt::format("did you mean {}?", in_quotes(*miss))
                                         : listed_names(header);
}

std::size_t needed_column(const TimetableHeader& header, const std::string& name, const std::string& key) {
  if (const auto column = find_column(header, name)) return *column;
  throw InputError({header.file_name, header.line},
                   fmt::format("no column {} for {}; {}", in_quotes(name), key, alternatives(header, name)));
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
  if (options.category || options.has_mix) {
    header.overruled_aircraft = category ? category : type;
    return;
  }
  header.holds_categories = category.has_value();
  header.aircraft = category ? category : type;
  if (category) header.unused_type = type;

  if (!header.aircraft && !options.needs_no_aircraft()) {
    throw InputError(
        {header.file_name, header.line},
        fmt::format(
            "no column \"type\" or \"category\"; name one in {} or {}, or give all flights one {}{}; {}",
            options.key("columns.type"), options.key("columns.category"), options.key("category"),
            options.slot ? " or a " + options.key("mix") : "", alternatives(header, "type")));
  }
}

/// 0 for a year, 1 for a month, 2 for a day, and 3 for any other name.
std::size_t rank_in_date(const std::string& name) {
  const NameTopics topics(name);
  return topics.has_only(Topic::year)    ? 0
         : topics.has_only(Topic::month) ? 1
         : topics.has_only(Topic::day)   ? 2
                                         : 3;
}

void assign_date_columns(TimetableHeader& header, const TimetableOptions& options) {
  for (const std::string& name : options.weekday_columns)
    header.weekdays.push_back(needed_column(header, name, options.key("columns.weekdays")));
  const std::vector<CsvRow> rows = header.first_rows();
  const auto is_period = [](std::string_view cell) { return ends_of_period(cell).has_value(); };
  for (std::size_t column = 0; column < header.names.size() && !header.weekdays.empty() && !header.first_date;
       ++column) {
    if (holds_mostly(rows, column, is_period)) header.first_date = header.last_date = column;
  }
  if (header.is_seasonal()) return;

  std::vector<std::size_t> columns;
  for (const std::string& name : options.date_columns)
    columns.push_back(needed_column(header, name, options.key("columns.date")));
  const auto rank = [&](std::size_t column) { return rank_in_date(header.names[column]); };
  if (std::ranges::all_of(columns, [&](std::size_t column) { return rank(column) < 3; }))
    std::ranges::stable_sort(columns, {}, rank);

  const auto holds_days = [&](std::size_t column) {
    return column != header.time &&
           holds_mostly(rows, column, [](auto cell) { return read_day_of_month(cell).has_value(); });
  };
  if (columns.empty()) {
    const auto is_dated = [](std::string_view cell) { return read_time_text(cell).date.has_value(); };
    const std::optional<std::size_t> date = find_column(header, "date");
    if ((!date || holds_days(*date)) && !holds_mostly(rows, header.time, is_dated))
      header.date_parts = find_date_parts(header.names, rows);
    if (header.date_parts.empty()) header.date = date;
  } else if (columns.size() > 1 || holds_days(columns.front())) {
    header.date_parts = columns;
  } else {
    header.date = columns.front();
  }
  if (header.date == header.time) header.date.reset();
}

/// The first that is named as in "Airline", "Carrier Code" or "OP_UNIQUE_CARRIER".
std::optional<std::size_t> likely_airline_column(const TimetableHeader& header) {
  const auto is_noun = [](std::string_view word) {
    return word == "airline" || word == "carrier" || word == "operator";
  };
  const auto belongs = [&](std::string_view word) {
    constexpr auto others = std::to_array<std::string_view>(
        {"code", "name", "iata", "icao", "op", "operating", "unique", "reporting"});
    return is_noun(word) || std::ranges::count(others, word) > 0;
  };
  for (std::size_t column = 0; column < header.names.size(); ++column) {
    const std::string name = spelled_as_key(header.names[column]);
    const std::vector<std::string_view> words = split(name, '_');
    if (std::ranges::any_of(words, is_noun) && std::ranges::all_of(words, belongs)) return column;
  }
  return std::nullopt;
}

void assign_columns(TimetableHeader& header, const TimetableOptions& options) {
  if (!options.time_column && !options.actual_column && !find_column(header, "time") &&
      find_column(header, "actual")) {
    throw InputError(
        {header.file_name, header.line},
        fmt::format("no column \"time\" for {}; {}. To calibrate to actual times, name them in {}",
                    options.time_key(), listed_names(header), options.key("columns.actual")));
  }
  header.time = needed_column(header, options.time_header(), options.time_key());
  for (const ColumnRole& role : column_roles) {
    if (options.*role.name) header.*role.column = column_for(header, options, options.*role.name, role.key);
  }
  if (!header.id) header.id = find_column(header, "id");
  if (!header.route && !options.routes.empty()) header.route = find_column(header, "route");
  if (!header.airline) header.airline = likely_airline_column(header);
  assign_date_columns(header, options);
  for (const std::string& name : options.same_flight.value_or(std::vector<std::string>{}))
    header.same_flight.push_back(needed_column(header, name, options.key("same_flight")));
  assign_aircraft_column(header, options);
  for (const RowCondition& condition : options.where)
    header.where.push_back(needed_column(header, condition.column, options.key("where")));
}

/// What to add to a message about a column that `table` lacks.
std::string advice_on_table(const TableFile& file, const FileTable& table, const TimetableOptions& options) {
  if (!table.advice.empty() && table.uncalculated.empty()) return ". " + table.advice;
  std::vector<const FileTable*> others;
  for (const FileTable& other : file.tables) {
    if (&other != &table && !other.name.empty()) others.push_back(&other);
  }
  if (others.empty() || table.name.empty()) return {};
  return fmt::format(". That is in the {} {}; {} may name {}", file.table_noun(), in_quotes(table.name),
                     options.key("sheet"), table_names(others));
}

}  // namespace

InputPlace TimetableHeader::place(std::size_t row_line, std::size_t column) const {
  return {file_name, row_line, "column " + in_quotes(names[column])};
}

bool TimetableHeader::is_overflowed_by(const CsvRow& below) const {
  for (std::size_t column = names.size(); column < below.cells.size(); ++column) {
    if (!below.cells[column].empty()) return true;
  }
  return false;
}

std::vector<std::pair<std::string, std::size_t>> TimetableHeader::read_columns() const {
  std::vector<std::pair<std::string, std::size_t>> columns{{"time", time}};
  if (date) columns.emplace_back("date", *date);
  for (const std::size_t part : date_parts) columns.emplace_back("date", part);
  for (const std::size_t part : weekdays) columns.emplace_back("weekdays", part);
  if (aircraft) columns.emplace_back(holds_categories ? "category" : "type", *aircraft);
  for (const ColumnRole& role : column_roles) {
    if (const std::optional<std::size_t> column = this->*role.column) columns.emplace_back(role.key, *column);
  }
  return columns;
}

bool TimetableHeader::is_read(std::size_t column) const {
  return std::ranges::any_of(read_columns(), [&](const auto& read) { return read.second == column; });
}

std::vector<CsvRow> TimetableHeader::first_rows() const {
  constexpr std::size_t enough = 50;
  std::vector<CsvRow> first;
  CsvRow next;
  for (CsvReader reader = rows(); first.size() < enough && reader.next(next);) first.push_back(next);
  return first;
}

bool holds_mostly(const std::vector<CsvRow>& rows, std::size_t column,
                  const std::function<bool(std::string_view)>& fits) {
  const auto fitting = std::ranges::count_if(rows, [&](const CsvRow& row) { return fits(row.cell(column)); });
  return fitting > 0 && 2 * fitting >= std::ssize(rows);
}

std::optional<std::size_t> find_column(const TimetableHeader& header, const std::string& name) {
  const auto wanted = folded(name);
  std::optional<std::size_t> found;
  for (std::size_t column = 0; column < header.names.size(); ++column) {
    if (folded(header.names[column]) != wanted) continue;
    if (found) {
      throw InputError({header.file_name, header.line},
                       fmt::format("columns {} and {} are both named {}; rename the one that is not meant",
                                   *found + 1, column + 1, in_quotes(name)));
    }
    found = column;
    if (const auto first = header.table->uncalculated.find(column); first != header.table->uncalculated.end())
      throw InputError(header.place(first->second, column), std::string("its ") + uncalculated_advice);
  }
  return found;
}

void offer_headers(std::span<const FileTable> tables, const std::string& file_name,
                   const std::function<bool(TimetableHeader)>& takes) {
  for (const FileTable& table : tables) {
    TextLines lines = table.lines();
    const std::string delimiters = table.is_from_cells ? "," : take_delimiters(lines);
    const TextLines top = lines;
    const std::size_t most_lines = table.first_line == 0 ? 1 : max_title_lines;
    for (std::size_t tried = 0, bytes = 0;
         tried < most_lines && bytes <= max_row_bytes && !lines.text.empty();) {
      const TextLines start = lines;
      const std::string_view line = lines.take();
      check_row_size(line, file_name, start.line);
      if (trimmed(line).empty()) continue;
      ++tried;
      bytes += line.size();
      for (const char delimiter : delimiters) {
        TimetableHeader header;
        std::tie(header.table, header.file_name, header.delimiter) = std::tuple(&table, file_name, delimiter);
        header.line = std::max<std::size_t>(start.line, 1);
        header.title = {top.text.substr(0, top.text.size() - start.text.size()), top.line};
        header.body = start;
        header.row = take_row(header.body, delimiter, line.size() + header_overhang);
        header.names = header.row.cells;
        header.named_width = header.names.size();
        while (header.named_width > 0 && header.names[header.named_width - 1].empty()) --header.named_width;
        header.is_from_cells = table.is_from_cells;
        if (header.names.empty()) header.body = start;
        if (takes(std::move(header))) return;
      }
    }
  }
}

std::vector<std::size_t> find_date_parts(const std::vector<std::string>& names,
                                         const std::vector<CsvRow>& rows) {
  std::optional<std::size_t> year, month, day;
  for (std::size_t column = 0; column < names.size(); ++column) {
    const NameTopics name(names[column]);
    const auto take = [&](std::optional<std::size_t>& part, bool is_named, const auto& read) {
      if (!part && is_named && holds_mostly(rows, column, [&](auto cell) { return read(cell).has_value(); }))
        part = column;
    };
    take(year, name.has_only(Topic::year, Topic::flight) && name.has(Topic::year), read_year);
    take(month, name.has_only(Topic::month, Topic::flight) && name.has(Topic::month), read_month);
    take(day, name.has_only(Topic::day, Topic::date, Topic::flight) && name.has_any(Topic::day, Topic::date),
         read_day_of_month);
  }
  if (!day) return {};
  if (year && month) return {*year, *month, *day};
  if (month) return {*month, *day};
  // A lone "day" may as well be a day of the week.
  return folded(names[*day]).ends_with("month") ? std::vector{*day} : std::vector<std::size_t>{};
}

TimetableHeader find_header(const TableFile& file, const std::string& file_name,
                            const TimetableOptions& options, const FileTable* only) {
  TimetableHeader header = header_in_likeliest_table(file, file_name, options, only).header;
  // The reader says what is wrong with its quotes.
  if (header.names.empty()) header.rows().next(header.row);
  if (header.names.size() > max_columns) {
    throw InputError({file_name, header.line},
                     fmt::format("{} columns, over the limit of 16,384; put each flight on a line of its own",
                                 header.names.size()));
  }
  try {
    assign_columns(header, options);
  } catch (const InputError& error) {
    throw error.adding(advice_on_table(file, *header.table, options));
  }
  return header;
}

}  // namespace arrivalsim
