#include "scenarios/timetable/timetable.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "scenarios/text/spelling.hpp"
#include "scenarios/text/text_file.hpp"
#include "scenarios/timetable/aircraft_column.hpp"
#include "scenarios/timetable/route_column.hpp"
#include "scenarios/timetable/time_column.hpp"
#include "scenarios/timetable/timetable_days.hpp"
#include "scenarios/timetable/timetable_header.hpp"
#include "scenarios/timetable/timetable_rows.hpp"
#include "scenarios/timetable/timetable_warnings.hpp"
#include "sim/model/input_error.hpp"

namespace arrivalsim {
namespace {

std::string rows_text(std::size_t count) { return fmt::format("{} {}", count, count == 1 ? "row" : "rows"); }

/// How many rows are of one kind, and the first of them.
struct RowTally {
  std::size_t count = 0;
  std::size_t first_line = 0;
  std::string first_text;

  void add(const CsvRow& row) {
    if (count++ > 0) return;
    first_line = row.line;
    first_text = in_quotes(trimmed(row.text));
  }
};

/// Sends each row under the header to a day, or to its place in the account.
class RowReader {
 public:
  RowReader(const TimetableHeader& header, const TimetableOptions& options)
      : header_{header},
        options_{options},
        times_{header, options, header.time, header.date},
        aircraft_{header, options},
        routes_{header, options},
        days_{header, options} {
    if (header.entry) observed_.emplace(header, options, *header.entry);
  }

  TimetableFile read() && {
    check_quotes(header_.row, header_, aircraft_);
    survey();
    CsvRow row;
    for (auto rows = body(); rows.next(row);) take(row);
    account();

    auto days = std::move(days_).finish(file_.warnings);
    if (days.empty()) refuse_empty();
    for (const auto& warning : misleading_data(days, options_))
      file_.warnings.push_back(header_.file_name +
                               (options_.operation == Operation::departure ? ": departures: " : ": ") +
                               warning);
    for (auto& dated : days) file_.days.push_back(std::move(dated.day));
    return std::move(file_);
  }

 private:
  [[nodiscard]] CsvReader body() const { return {header_.body, header_.delimiter, header_.file_name}; }

  /// A delimiter left unquoted in a cell moves every later cell under the wrong name.
  [[nodiscard]] bool overflows(const CsvRow& row) const {
    for (auto column = header_.names.size(); column < row.cells.size(); ++column) {
      if (!row.cells[column].empty()) return true;
    }
    return false;
  }

  /// Rows that `where` drops are surveyed too: their dates tell the order as well as any.
  void survey() {
    CsvRow row;
    for (auto rows = body(); !times_.surveyed_enough() && rows.next(row);) {
      if (overflows(row) || kind_of(row, header_, aircraft_) != RowKind::flight) continue;
      times_.survey(row);
      if (observed_) observed_->survey(row);
    }
    times_.settle(file_.warnings);
    if (observed_) observed_->settle(file_.warnings);
  }

  void take(const CsvRow& row) {
    ++file_.rows.rows;
    check_quotes(row, header_, aircraft_);
    switch (kind_of(row, header_, aircraft_)) {
      case RowKind::header:
        headers_.add(row);
        break;
      case RowKind::note:
        notes_.add(row);
        break;
      case RowKind::flight:
        reject_notes();
        take_flight(row);
        break;
    }
  }

  /// Notes that a flight follows are no footer.
  void reject_notes() {
    if (notes_.count == 0) return;
    reject("not a flight", notes_.count, [&] {
      return fmt::format("{}:{}: {} is not a flight, yet flights follow it; remove it", header_.file_name,
                         notes_.first_line, notes_.first_text);
    });
    notes_ = {};
  }

  void take_flight(const CsvRow& row) {
    const auto lacks = [&](const auto& condition) {
      return condition.first >= row.cells.size() && !condition.second.empty();
    };
    if (overflows(row) || std::any_of(header_.where.begin(), header_.where.end(), lacks)) {
      reject("wrong number of cells", 1, [&] {
        return fmt::format("{}:{}: {} cells where the header has {}; {}", header_.file_name, row.line,
                           row.cells.size(), header_.names.size(),
                           overflows(row) ? fmt::format("put quotes around a cell that holds {}",
                                                        in_quotes({&header_.delimiter, 1}))
                                          : "complete the row");
      });
      return;
    }
    if (!passes_where(row)) {
      ++file_.rows.filtered;
      if (nearly_passes_where(row)) near_misses_.add(row);
      return;
    }
    const auto time = times_.read(row);
    if (const auto* fault = std::get_if<CellFault>(&time)) return reject_cell("unreadable time", row, *fault);
    const auto& moment = std::get<Moment>(time);
    auto observation = observed_ ? observed_->read(row, moment) : Observation{};
    if (const auto* fault = std::get_if<CellFault>(&observation))
      return reject_cell("unreadable entry or bearing", row, *fault);
    if (const std::string fault = routes_.fault(row); !fault.empty()) {
      reject("unknown route", 1, [&] { return std::string(fault); });
      return;
    }
    const auto category = aircraft_.read(row);
    if (!category) {
      ++file_.rows.skipped[header_.holds_categories ? "unknown category" : "unknown type"];
      return;
    }
    if (observed_) file_.observations.push_back(std::get<Observation>(std::move(observation)));
    if (!moment.date) look_for_dates(row);
    if (row.cells.size() < header_.named_width) short_rows_.add(row);
    const auto number = ++file_.rows.used;
    const auto id = header_.id ? row.cell(*header_.id) : std::string_view{};
    const char letter = options_.operation == Operation::arrival ? 'F' : 'D';
    days_.add(row.line,
              {id.empty() ? fmt::format("{}{}", letter, number) : std::string{id},
               *category,
               {},
               routes_.read(row),
               static_cast<std::uint32_t>(number - 1),
               std::string(aircraft_.type_in(row))},
              moment);
  }

  void reject_cell(const std::string& reason, const CsvRow& row, const CellFault& fault) {
    reject(reason, 1, [&] {
      const auto cell = row.cell(fault.column);
      return fmt::format("{}: {} {}", header_.place(row.line, fault.column),
                         cell.empty() ? "the cell" : in_quotes(cell), fault.cause);
    });
  }

  bool passes_where(const CsvRow& row) {
    for (const auto& [column, value] : header_.where) {
      if (folded(row.cell(column)) == value) continue;
      if (first_filtered_.empty()) {
        first_filtered_ = fmt::format("line {} has {} in column {}", row.line, in_quotes(row.cell(column)),
                                      in_quotes(header_.names[column]));
      }
      return false;
    }
    return true;
  }

  [[nodiscard]] bool nearly_passes_where(const CsvRow& row) const {
    return std::ranges::all_of(header_.where, [&](const auto& condition) {
      return without_ornament(row.cell(condition.first)) == without_ornament(condition.second);
    });
  }

  /// A month of flights read with no dates would pile up as one day, so any column of dates is watched.
  void look_for_dates(const CsvRow& row) {
    if (file_.rows.used == 0) {
      for (std::size_t column = 0; column < std::min(row.cells.size(), header_.names.size()); ++column) {
        const auto text = read_time_text(row.cells[column]);
        const bool whole_day = text.clock.value_or(Seconds{0}) == Seconds{0};
        if (column != header_.time && text.date && whole_day)
          unused_dates_.emplace_back(column, row.cells[column]);
      }
    }
    for (const auto& [column, first] : unused_dates_) {
      if (row.cell(column) == first || !read_time_text(row.cell(column)).date) continue;
      file_.warnings.push_back(header_.place(row.line, column) +
                               ": holds several dates, but the times have none, so all flights land on one "
                               "day; if these are their dates, name the column in " +
                               options_.key("columns.date"));
      unused_dates_.clear();
      return;
    }
  }

  /// Refuses bad rows, or skips them. `describe` is called only for a message that will be shown.
  template <typename Describe>
  void reject(const std::string& reason, std::size_t count, const Describe& describe) {
    if (!options_.skip_bad_rows)
      throw InputError(describe() + " (" + options_.key("bad_rows") + ": skip leaves such rows out)");
    if (!first_bad_row_.contains(reason)) first_bad_row_[reason] = describe();
    file_.rows.skipped[reason] += count;
  }

  void account() {
    auto& warnings = file_.warnings;
    if (header_.unused_type) {
      warnings.push_back(header_.place(header_.line, *header_.unused_type) +
                         ": not used, since the file also has categories; to go by types, name only their "
                         "column in " +
                         options_.key("columns.type"));
    }
    warn_of_flights_in_title(header_, warnings);
    if (short_rows_.count > 0) {
      warnings.push_back(fmt::format(
          "{}:{}: used {} with fewer cells than the header, taking the last ones as empty; if an earlier "
          "cell is missing, the wrong columns were read: {}",
          header_.file_name, short_rows_.first_line, rows_text(short_rows_.count), short_rows_.first_text));
    }
    if (near_misses_.count > 0) {
      warnings.push_back(
          fmt::format("{}:{}: {} dropped {} that would match but for punctuation or full-width letters; if "
                      "they are wanted, correct them: {}",
                      header_.file_name, near_misses_.first_line, options_.key("where"),
                      rows_text(near_misses_.count), near_misses_.first_text));
    }
    for (const auto& [reason, first] : first_bad_row_) {
      warnings.push_back(
          fmt::format("{} (skipped {} in all: {})", first, rows_text(file_.rows.skipped[reason]), reason));
    }
    aircraft_.account(warnings);
    routes_.account(warnings);
    for (const auto& [reason, count] : file_.rows.skipped) file_.rows.lost_flights += count;
    for (const auto& [reason, rows] :
         {std::pair{"repeated header", &headers_}, std::pair{"footer", &notes_}}) {
      if (rows->count == 0) continue;
      file_.rows.skipped[reason] = rows->count;
      warnings.push_back(fmt::format("{}:{}: skipped {} as a {}: {}", header_.file_name, rows->first_line,
                                     rows_text(rows->count), reason, rows->first_text));
    }
  }

  [[noreturn]] void refuse_empty() const {
    auto message = fmt::format("{}:{}: no flights under this header", header_.file_name, header_.line);
    if (file_.rows.filtered > 0) {
      message += fmt::format("; {} dropped {}, as {}", options_.key("where"), rows_text(file_.rows.filtered),
                             first_filtered_);
    }
    for (const auto& warning : file_.warnings) message += "\n" + warning;
    throw InputError(message);
  }

  const TimetableHeader& header_;
  const TimetableOptions& options_;
  TimeColumn times_;
  AircraftColumn aircraft_;
  RouteColumn routes_;
  TimetableDays days_;
  std::optional<ObservedColumns> observed_;
  TimetableFile file_;

  RowTally headers_, short_rows_, near_misses_;
  /// Since the last flight.
  RowTally notes_;
  /// By reason.
  std::map<std::string, std::string> first_bad_row_;
  std::string first_filtered_;
  /// Column, and the date in the first flight's row.
  std::vector<std::pair<std::size_t, std::string>> unused_dates_;
};

}  // namespace

TimetableFile read_timetable(std::string_view bytes, const std::string& file_name,
                             const TimetableOptions& options) {
  const auto decoded = decode_text(bytes, file_name, {options.key("encoding"), options.encoding});
  const auto header = find_header(decoded.text, file_name, options);
  auto file = RowReader{header, options}.read();
  if (!decoded.warning.empty()) file.warnings.insert(file.warnings.begin(), decoded.warning);
  file.guessed_code_page = decoded.guessed_code_page;
  return file;
}

}  // namespace arrivalsim
