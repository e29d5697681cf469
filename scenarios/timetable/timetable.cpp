#include "scenarios/timetable/timetable.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <deque>

#include "scenarios/text/decimal.hpp"
#include "scenarios/text/spelling.hpp"
#include "scenarios/timetable/aircraft_column.hpp"
#include "scenarios/timetable/route_and_runway_columns.hpp"
#include "scenarios/timetable/row_filter.hpp"
#include "scenarios/timetable/season_columns.hpp"
#include "scenarios/timetable/suspect_columns.hpp"
#include "scenarios/timetable/timetable_days.hpp"
#include "scenarios/timetable/timetable_rows.hpp"
#include "scenarios/timetable/timetable_warnings.hpp"
#include "scenarios/timetable/window_columns.hpp"
#include "scheduler/problem/errors.hpp"

namespace arrivalsim {
namespace {

/// Of the flights that counts and seasons add to a file's rows, where a few bytes could fill the memory.
constexpr std::size_t max_repeated_flights = 2'000'000;

/// Sends each row under the header to its days, or to its place in the account.
class RowReader {
 public:
  /// Adds to `file` and `days`. A row with no date is of the `sheet_date`, if there is one.
  RowReader(const TimetableHeader& header, const TimetableOptions& options, TimetableFile& file,
            TimetableDays& days, std::optional<std::chrono::sys_days> sheet_date)
      : header_{header},
        options_{options},
        filter_{header, options},
        times_{header, options, header.time},
        aircraft_{header, options},
        routes_{header, options},
        runways_{header, options},
        windows_{header, options},
        suspects_{header, options},
        repeats_{header, options},
        days_{days},
        file_{file},
        sheet_date_{sheet_date} {
    if (header.left) departures_.emplace(header, options, *header.left);
    if (header.is_seasonal()) season_.emplace(header, options);
    if (header.entry) observed_.emplace(header, options, *header.entry);
    file_.needs_mix = !header.aircraft && !options.category;
  }

  void read() && {
    check_quotes(header_.row, header_, aircraft_);
    survey();
    CsvRow row;
    for (auto rows = header_.rows(); rows.next(row);) take(row);
    account();
    // Of several sheets, some may be empty.
    if (file_.rows.flights == 0 &&
        (options_.sheets.size() < 2 || folded(options_.sheets.back()) == folded(header_.table->name)))
      refuse_empty();
  }

 private:
  /// Rows that `where` drops are surveyed too: their dates tell the order as well as any.
  void survey() {
    CsvRow row;
    const auto is_enough = [&] { return times_.surveyed_enough() && !(season_ && season_->is_open()); };
    for (auto rows = header_.rows(); !is_enough() && rows.next(row);) {
      if (header_.is_overflowed_by(row) || kind_of(row, header_, aircraft_) != RowKind::flight) continue;
      times_.survey(row);
      days_.survey(row);
      windows_.survey(row);
      if (departures_) departures_->survey(row);
      if (season_) season_->survey(row);
      if (observed_) observed_->survey(row);
    }
    times_.settle(file_.warnings);
    windows_.settle(file_.warnings);
    if (departures_) departures_->settle(file_.warnings);
    if (season_) season_->settle(file_.warnings);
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
      return Message{{header_.file_name, notes_.first_line},
                     fmt::format("{} is not a flight, yet flights follow it; remove it", notes_.first_text)};
    });
    notes_ = {};
  }

  void take_flight(const CsvRow& row) {
    if (header_.is_overflowed_by(row) || filter_.is_too_short(row)) {
      reject("wrong number of cells", 1, [&] {
        return Message{
            {header_.file_name, row.line},
            fmt::format("{} cells where the header has {}; {}", row.cells.size(), header_.names.size(),
                        header_.is_overflowed_by(row) ? fmt::format("put quotes around a cell that holds {}",
                                                                    in_quotes({&header_.delimiter, 1}))
                                                      : "complete the row")};
      });
      return;
    }
    if (!filter_.keeps(row)) {
      ++file_.rows.filtered;
      return;
    }
    const auto time = read_moment(row);
    if (const auto* fault = std::get_if<CellFault>(&time)) return reject_cell("unreadable time", row, *fault);
    const auto& moment = std::get<Moment>(time);
    if (find_days(row, moment)) take_dated_flight(row, moment);
  }

  /// With the date on which it lands. In a seasonal schedule, `days_later` is left to say that.
  [[nodiscard]] std::variant<Moment, CellFault> read_moment(const CsvRow& row) const {
    auto time = times_.read(row);
    auto* const moment = std::get_if<Moment>(&time);
    if (moment == nullptr) return time;
    if (departures_ && !(moment->date && moment->days_later)) {
      auto left = departures_->read(row);
      if (std::holds_alternative<CellFault>(left)) return left;
      if (!moment->days_later)
        moment->days_later = midnights_between(std::get<Moment>(left), *moment, options_.operation);
      if (!moment->date) moment->date = std::get<Moment>(left).date;
    }
    if (!moment->date && !season_) moment->date = sheet_date_;
    if (moment->date && moment->days_later) *moment->date += *moment->days_later;
    return time;
  }

  /// Fills `row_days_`. If there are none, it accounts for the row, and returns false.
  bool find_days(const CsvRow& row, Moment moment) {
    row_days_.clear();
    const auto add_day = [&] {
      const Moment placed = days_.on_its_day(row.line, moment);
      if (!placed.date && options_.dates.is_set()) {
        throw InputError(header_.place(row.line, header_.time),
                         fmt::format("the times have no dates for {} to choose from; name their column in {}",
                                     options_.key("dates"), options_.key("columns.date")));
      }
      if (!placed.date || options_.dates.holds(*placed.date)) row_days_.push_back(placed);
    };
    if (season_) {
      const auto dates = season_->read(row);
      if (const auto* fault = std::get_if<CellFault>(&dates)) {
        reject_cell("unreadable season", row, *fault);
        return false;
      }
      for (const auto date : std::get<0>(dates)) {
        moment.date = date + moment.days_later.value_or(std::chrono::days{0});
        add_day();
      }
    } else {
      add_day();
    }
    if (!row_days_.empty()) return true;
    if (options_.dates.is_set()) {
      ++file_.rows.outside_dates;
    } else {
      idle_seasons_.add(row);
    }
    return false;
  }

  void take_dated_flight(const CsvRow& row, const Moment& moment) {
    const std::optional<unsigned> count =
        header_.count ? whole_number(row.cell(*header_.count), max_flights_per_day) : 1;
    if (!count) {
      return reject_cell(
          "unreadable count", row,
          {header_.count.value_or(0), "is not a count of flights; write a whole number from 0 to 20000"});
    }
    if (aircraft_.is_train_or_bus(row)) return trains_.add(row);
    auto observation = observed_ ? observed_->read(row, moment) : Observation{};
    if (const auto* fault = std::get_if<CellFault>(&observation))
      return reject_cell("unreadable entry or bearing", row, *fault);
    const auto window = windows_.read(row, moment);
    if (const auto* fault = std::get_if<CellFault>(&window))
      return reject_cell("unreadable window", row, *fault);
    if (const std::optional<Message> fault = routes_.fault(row)) {
      reject("unknown route", 1, [&] { return *fault; });
      return;
    }
    if (const std::optional<Message> fault = runways_.fault(row)) {
      reject("unknown runway", 1, [&] { return *fault; });
      return;
    }
    std::erase_if(row_days_, [&](const Moment& placed) { return repeats_.repeats(row, placed); });
    if (row_days_.empty()) return repeated_.add(row);
    const auto category = aircraft_.read(row);
    if (!category) {
      ++file_.rows.skipped[header_.holds_categories ? "unknown category" : "unknown type"];
      ++file_.rows.lost_flights;
      return;
    }
    if (observed_) file_.observations.push_back(std::get<Observation>(std::move(observation)));
    suspects_.watch(row, moment);
    if (row.cells.size() < header_.named_width && !header_.is_from_cells) short_rows_.add(row);
    add_flights(row, *category, std::get<ListedWindow>(window), *count);
  }

  void add_flights(const CsvRow& row, CategoryIndex category, const ListedWindow& window, unsigned count) {
    RowAccount& rows = file_.rows;
    const auto used_row = static_cast<std::uint32_t>(rows.used++);
    const auto id = header_.id ? row.cell(*header_.id) : std::string_view{};
    const std::string_view type = aircraft_.type_in(row);
    const auto airline = header_.airline ? row.cell(*header_.airline) : std::string_view{};
    const std::size_t flights = count * row_days_.size();
    // Long names take the room of several flights.
    if (flights > 1) repeated_flights_ += flights * (1 + (id.size() + type.size() + airline.size()) / 100);
    if (repeated_flights_ > max_repeated_flights) {
      throw InputError({header_.file_name, row.line},
                       fmt::format("over the limit of 2,000,000 flights from counts and seasons; choose "
                                   "fewer days with {}, or fewer rows with {}",
                                   options_.key("dates"), options_.key("where")));
    }
    const char letter = options_.operation == Operation::arrival ? 'F' : 'D';
    const std::optional<RouteNumber> route = routes_.read(row);
    const std::optional<RunwayNumber> runway = runways_.read(row);
    const FuelClass fuel_class = aircraft_.fuel_class_in(row);
    for (const Moment& moment : row_days_) {
      for (unsigned copy = 1; copy <= count; ++copy) {
        ++rows.flights;
        std::string name = id.empty() ? fmt::format("{}{}", letter, header_.count ? rows.flights : rows.used)
                           : header_.count ? fmt::format("{}-{}", id, copy)
                                           : std::string{id};
        days_.add(row.line,
                  {std::move(name),
                   category,
                   {},
                   route,
                   used_row,
                   std::string(type),
                   fuel_class,
                   window,
                   runway,
                   !id.empty(),
                   0,
                   std::string(airline)},
                  moment);
      }
    }
  }

  void reject_cell(const std::string& reason, const CsvRow& row, const CellFault& fault) {
    const auto describe = [&] { return Message{header_.place(row.line, fault.column), fault.text_in(row)}; };
    // Stored scenarios that never named these columns must keep opening, whatever they hold.
    if (options_.date_columns.empty() && std::ranges::count(header_.date_parts, fault.column) > 0)
      return skip("unreadable date", 1, describe);
    reject(reason, 1, describe);
  }

  /// Refuses bad rows, or skips them. `describe` is called only for a message that will be shown.
  template <typename Describe>
  void reject(const std::string& reason, std::size_t count, const Describe& describe) {
    if (!options_.skip_bad_rows)
      throw InputError(describe()).adding(" (" + options_.key("bad_rows") + ": skip leaves such rows out)");
    skip(reason, count, describe);
  }

  template <typename Describe>
  void skip(const std::string& reason, std::size_t count, const Describe& describe) {
    if (!first_bad_row_.contains(reason)) first_bad_row_[reason] = describe();
    file_.rows.skipped[reason] += count;
    file_.rows.lost_flights += count;
  }

  void account() {
    auto& warnings = file_.warnings;
    if (header_.unused_type) {
      warnings.push_back({header_.place(header_.line, *header_.unused_type),
                          "not used, since the file also has categories; to go by types, name only their "
                          "column in " +
                              options_.key("columns.type")});
    }
    warn_of_flights_in_title(header_, warnings);
    if (short_rows_.count > 0) {
      warnings.push_back({{header_.file_name, short_rows_.first_line},
                          fmt::format("used {} with fewer cells than the header, taking the last ones as "
                                      "empty; if an earlier cell is missing, the wrong columns were read: {}",
                                      rows_text(short_rows_.count), short_rows_.first_text)});
    }
    filter_.account(warnings);
    for (const auto& [reason, first] : first_bad_row_) {
      warnings.push_back({first.place, fmt::format("{} (skipped {} in all: {})", first.cause,
                                                   rows_text(file_.rows.skipped[reason]), reason)});
    }
    aircraft_.account(warnings);
    routes_.account(warnings);
    runways_.account(warnings);
    suspects_.account(warnings);
    file_.rows.of_unknown_type += aircraft_.unknown_rows();
    const SeemingCodeshares codeshares = repeats_.account(file_.rows.flights - flights_before_, warnings);
    if (codeshares.flights > 0)
      file_.rows.codeshares = {file_.rows.codeshares.flights + codeshares.flights, codeshares.column};
    for (const auto& [reason, rows] :
         {std::pair{"repeated header", &headers_}, std::pair{"footer", &notes_},
          std::pair{"train or bus", &trains_}, std::pair{"repeat of an earlier flight", &repeated_},
          std::pair{"season with none of its weekdays", &idle_seasons_}}) {
      if (rows->count == 0) continue;
      file_.rows.skipped[reason] += rows->count;
      warnings.push_back(
          {{header_.file_name, rows->first_line},
           fmt::format("skipped {} as a {}: {}", rows_text(rows->count), reason, rows->first_text)});
    }
  }

  [[noreturn]] void refuse_empty() const {
    std::string cause = "no flights under this header";
    if (file_.rows.filtered > 0) {
      cause += fmt::format("; {} dropped {}, as {}", options_.key("where"), rows_text(file_.rows.filtered),
                           filter_.first_dropped());
    }
    if (file_.rows.outside_dates > 0)
      cause += fmt::format("; {} dropped {}", options_.key("dates"), rows_text(file_.rows.outside_dates));
    throw InputError(Fault{{header_.file_name, header_.line}, cause, file_.warnings});
  }

  const TimetableHeader& header_;
  const TimetableOptions& options_;
  RowFilter filter_;
  TimeColumn times_;
  AircraftColumn aircraft_;
  RouteColumn routes_;
  RunwayColumn runways_;
  WindowColumns windows_;
  SuspectColumns suspects_;
  RepeatedFlights repeats_;
  TimetableDays& days_;
  TimetableFile& file_;
  std::optional<std::chrono::sys_days> sheet_date_;
  std::size_t flights_before_ = file_.rows.flights;
  /// The column `left`.
  std::optional<TimeColumn> departures_;
  std::optional<SeasonColumns> season_;
  std::optional<ObservedColumns> observed_;

  /// When the present row flies, as each day has it.
  std::vector<Moment> row_days_;
  std::size_t repeated_flights_ = 0;
  RowTally headers_, short_rows_, trains_, repeated_, idle_seasons_;
  /// Since the last flight.
  RowTally notes_;
  /// By reason.
  std::map<std::string, Message> first_bad_row_;
};

void account_for_columns(const TimetableHeader& header, RowAccount& rows) {
  rows.unused_columns = header.names;
  for (const auto& [key, column] : header.read_columns()) {
    rows.columns +=
        fmt::format("{}{} from {}", rows.columns.empty() ? "" : ", ", key, in_quotes(header.names[column]));
    rows.unused_columns[column].clear();
  }
  for (const std::size_t column : header.where) rows.unused_columns[column].clear();
  for (const std::size_t column : header.same_flight) rows.unused_columns[column].clear();
  std::erase(rows.unused_columns, "");
}

/// By its name if all the sheets are named by dates, and else by its place among them.
std::chrono::sys_days date_of_sheet(const TimetableOptions& options, std::size_t index) {
  const bool are_dates = std::ranges::all_of(
      options.sheets, [](const std::string& name) { return read_plain_date(name).has_value(); });
  const auto in_turn = options.dates.from.value_or(stand_in_monday) + std::chrono::days{index};
  return are_dates ? read_plain_date(options.sheets[index]).value_or(in_turn) : in_turn;
}

}  // namespace

TimetableFile read_timetable(std::string_view bytes, const std::string& file_name,
                             const TimetableOptions& options) {
  return read_timetable(read_tables(bytes, file_name, {options.key("encoding"), options.encoding},
                                    {options.key("sheet"), options.sheets}),
                        file_name, options);
}

TimetableFile read_timetable(const TableFile& tables, const std::string& file_name,
                             const TimetableOptions& options) {
  std::deque<TimetableHeader> headers;
  std::optional<TimetableDays> days;
  TimetableFile file;
  const bool has_several = options.sheets.size() > 1;
  for (std::size_t index = 0; index == 0 || index < options.sheets.size(); ++index) {
    const FileTable* only = nullptr;
    for (const FileTable& table : tables.tables) {
      if (index < options.sheets.size() && folded(table.name) == folded(options.sheets[index])) only = &table;
    }
    const std::string in_sheet = has_several ? fmt::format(" (in {})", in_quotes(options.sheets[index])) : "";
    const std::size_t warned = file.warnings.size();
    try {
      const TimetableHeader& header = headers.emplace_back(find_header(tables, file_name, options, only));
      if (!days) days.emplace(header, options);
      RowReader{header, options, file, *days,
                has_several ? std::optional(date_of_sheet(options, index)) : std::nullopt}
          .read();
    } catch (const DateOrderDoubt&) {
      throw;
    } catch (const InputError& error) {
      throw error.adding(in_sheet);
    }
    for (Message& warning : std::span(file.warnings).subspan(warned)) warning.cause += in_sheet;
  }
  account_for_columns(headers.front(), file.rows);
  file.rows.clock = days->clock_text();
  std::vector<DatedDay> dated = std::move(*days).finish(file.warnings);
  const InputPlace whole_file{file_name, 0, options.operation == Operation::departure ? "departures" : ""};
  for (const auto& cause : misleading_data(dated, options)) file.warnings.push_back({whole_file, cause});
  for (DatedDay& day : dated) file.days.push_back(std::move(day.day));
  if (tables.warning) file.warnings.insert(file.warnings.begin(), *tables.warning);
  file.guessed_code_page = tables.guessed_code_page;
  return file;
}

}  // namespace arrivalsim
