#include "analysis/slots/wishlist.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "scenarios/text/decimal.hpp"
#include "scenarios/text/flight_words.hpp"
#include "scenarios/text/spelling.hpp"
#include "scenarios/timetable/aircraft_column.hpp"
#include "scenarios/timetable/route_and_runway_columns.hpp"
#include "scenarios/timetable/season_columns.hpp"
#include "scenarios/timetable/time_column.hpp"
#include "scenarios/timetable/timetable_rows.hpp"
#include "sim/traffic/draws.hpp"

namespace arrivalsim {
namespace {

using namespace std::chrono_literals;

std::string leg_name(Operation operation) {
  return std::string(operation_names[static_cast<std::size_t>(operation)]);
}

/// The header of a wish list. Its `time` is the first of `times`.
struct WishlistHeader : TimetableHeader {
  ByOperation<std::optional<std::size_t>> times{};
};

void assign_wishlist_columns(WishlistHeader& header) {
  const auto& [arrival, departure] = header.times.values;
  header.time = arrival.value_or(departure.value_or(0));
  header.route = find_column(header, "route");
  const std::optional<std::size_t> type = find_column(header, "type");
  header.aircraft = type ? type : find_column(header, "category");
  header.holds_categories = !type;
  header.date = find_column(header, "date");
  const auto end_of_season = [&](const std::string& end) {
    const std::optional<std::size_t> column = find_column(header, end + "_date");
    return column ? column : find_column(header, end + " date");
  };
  header.first_date = end_of_season("first");
  header.last_date = end_of_season("last");
  if (const std::optional<std::size_t> weekdays = find_column(header, "weekdays"))
    header.weekdays = {*weekdays};
  const auto refuse = [&](const char* cause) { throw InputError({header.file_name, header.line}, cause); };
  if (!header.aircraft) refuse(R"(no column "type"; give each request its aircraft type)");
  if (header.first_date.has_value() != header.last_date.has_value())
    refuse(R"(a season needs both the columns "first_date" and "last_date")");
  if (header.date && header.is_seasonal())
    refuse(
        R"("date" cannot stand beside the columns of a season; for one date, give it as both "first_date" and "last_date")");
}

WishlistHeader find_wishlist_header(const TableFile& file, const std::string& file_name) {
  WishlistHeader header;
  TimetableHeader widest;
  offer_headers(file.tables, file_name, [&](TimetableHeader line) {
    const auto has = [&](const char* name) { return std::ranges::count(line.names, name, folded) > 0; };
    if (!has("id") || !(has("arrival") || has("departure"))) {
      if (line.names.size() > widest.names.size()) widest = std::move(line);
      return false;
    }
    header = {std::move(line)};
    return true;
  });
  if (header.names.empty()) {
    throw InputError(
        {file_name, widest.line},
        fmt::format(R"(a wish list needs the columns "id", "arrival", "departure" and "type"; {})",
                    widest.names.empty() ? "the file is empty" : "it has " + quoted_list(widest.names, 30)));
  }
  header.id = find_column(header, "id");
  for (const Operation operation : both_operations)
    header.times[operation] = find_column(header, leg_name(operation));
  assign_wishlist_columns(header);
  return header;
}

/// The keys of a schedule that hold for its wish list too.
TimetableOptions options_for_wishlist(const ScenarioFile& schedule, Operation operation) {
  const std::optional<TimetableSource>& own = schedule.timetables[operation];
  const std::optional<TimetableSource>& other =
      schedule.timetables[operation == Operation::arrival ? Operation::departure : Operation::arrival];
  const TimetableOptions stated = own ? own->options : other ? other->options : TimetableOptions{};
  TimetableOptions options;
  options.operation = stated.operation;
  options.categories = stated.categories;
  options.scheme = stated.scheme;
  options.types = stated.types;
  options.date_order = stated.date_order;
  options.time_unit = stated.time_unit;
  options.route_column = "route";
  if (own) options.routes = stated.routes;
  const Timetable& dates = *any_timetable(schedule.scenario);
  // With a day to spare at each end, from which a request may reach into the schedule.
  if (!dates.front().date.empty())
    options.dates = {date_from_iso(dates.front().date) - std::chrono::days{1},
                     date_from_iso(dates.back().date) + std::chrono::days{1}};
  return options;
}

/// Reads the legs of one operation.
struct LegColumns {
  LegColumns(const WishlistHeader& wishlist, const ScenarioFile& schedule, Operation operation)
      : header(wishlist),
        options(options_for_wishlist(schedule, operation)),
        times(header, options, wishlist.times[operation].value_or(0)) {
    header.time = wishlist.times[operation].value_or(0);
    // The request's date is read once, for both legs.
    header.date.reset();
    if (const Timetable* const timetable = timetable_of(schedule.scenario, operation)) {
      has_types = std::ranges::any_of(*timetable, [](const TimetableDay& day) {
        return std::ranges::any_of(day.flights,
                                   [](const TimetableFlight& flight) { return !flight.type.empty(); });
      });
      has_offsets =
          std::ranges::any_of(*timetable, [](const TimetableDay& day) { return day.offset.has_value(); });
    }
  }

  LegColumns(const LegColumns&) = delete;
  LegColumns& operator=(const LegColumns&) = delete;

  TimetableHeader header;
  TimetableOptions options;
  TimeColumn times;
  AircraftColumn aircraft{header, options};
  RouteColumn routes{header, options};
  /// Of the schedule.
  bool has_types = false;
  bool has_offsets = false;
};

class WishlistReader {
 public:
  WishlistReader(const WishlistHeader& header, const ScenarioFile& schedule, Seconds day_starts)
      : header_(header), schedule_(schedule), day_starts_(day_starts) {}

  Wishlist read() && {
    CsvRow row;
    for (CsvReader rows = header_.rows(); rows.next(row);) survey(row);
    for (LegColumns* const leg : legs_.values) leg->times.settle(wishlist_.warnings);
    if (has_dates()) dates_.settle(wishlist_.warnings);
    if (has_dates() && header_.is_seasonal()) season_.settle(wishlist_.warnings);
    for (CsvReader rows = header_.rows(); rows.next(row);) {
      if (row.cells == header_.names) continue;
      SlotRequest request = read_request(row);
      if (fits_schedule(row, request)) wishlist_.requests.push_back(std::move(request));
    }
    if (wishlist_.requests.empty())
      throw InputError(
          Fault{{header_.file_name, header_.line}, "no requests under this header", wishlist_.warnings});
    warn_of_unused_columns();
    return std::move(wishlist_);
  }

 private:
  [[nodiscard]] bool has_dates() const { return arrival_.options.dates.is_set(); }

  [[nodiscard]] bool has_leg(const CsvRow& row, Operation operation) const {
    const std::optional<std::size_t> column = header_.times[operation];
    return column && !is_missing(row.cell(*column));
  }

  void survey(const CsvRow& row) {
    if (row.cells == header_.names) return;
    for (const Operation operation : both_operations) {
      if (has_leg(row, operation)) legs_[operation]->times.survey(row);
    }
    season_.survey(row);
    if (header_.date)
      dates_.survey(row, *header_.date, read_date_cell(row.cell(*header_.date), arrival_.options.time_unit));
  }

  [[noreturn]] void refuse(const CsvRow& row, const CellFault& fault) const {
    throw InputError(header_.place(row.line, fault.column), fault.text_in(row));
  }

  template <class Value>
  [[nodiscard]] Value checked(const CsvRow& row, std::variant<Value, CellFault> read) const {
    if (const auto* fault = std::get_if<CellFault>(&read)) refuse(row, *fault);
    return std::get<Value>(std::move(read));
  }

  SlotRequest read_request(const CsvRow& row) {
    const InputPlace place{header_.file_name, row.line};
    check_quotes(row, header_, arrival_.aircraft);
    if (lines_by_id_.size() == max_requests)
      throw InputError(place, fmt::format("over the limit of {} requests", with_commas(max_requests)));
    if (header_.is_overflowed_by(row))
      throw InputError(place,
                       "the row has more cells than the header; put quotes round any cell with a comma");
    const std::size_t id_column = header_.id.value_or(0);
    SlotRequest request{
        std::string(row.cell(id_column)), std::string(row.cell(header_.aircraft.value_or(0))), {}};
    if (request.id.empty()) refuse(row, {id_column, "is empty; give each request an id"});
    if (const auto [first, is_new] = lines_by_id_.emplace(luck_of_id(folded(request.id)), row.line); !is_new)
      refuse(row, {id_column,
                   fmt::format("is also on line {}; give each request an id of its own", first->second)});
    if (!has_leg(row, Operation::arrival) && !has_leg(row, Operation::departure))
      throw InputError(place,
                       fmt::format("the request {} has no time; give it an arrival, a departure or both",
                                   in_quotes(request.id)));

    read_legs(row, request);
    read_route(row, request);
    read_dates(row, request);
    return request;
  }

  /// Gives the request the date of its first leg, if that has one.
  void read_legs(const CsvRow& row, SlotRequest& request) {
    std::optional<Moment> first;
    for (const Operation operation : both_operations) {
      if (!has_leg(row, operation)) continue;
      LegColumns& columns = *legs_[operation];
      const std::size_t column = columns.header.time;
      if (!schedule_.timetables[operation])
        refuse(row,
               {column,
                fmt::format(
                    "cannot be granted, since the scenario has no timetable of {0}; name one in {1}.file",
                    plural_name(operation), section_name(operation))});
      const auto moment = checked(row, columns.times.read(row));
      if (moment.offset && !columns.has_offsets)
        refuse(row,
               {column,
                "has an offset from UTC, but the schedule's times have none; write it as the schedule does"});
      if (first && first->offset != moment.offset)
        refuse(row, {column, "has another offset from UTC than its arrival; write them alike"});

      if (first && moment.date && !first->date)
        refuse(row, {column, "has a date, but its arrival has none; write them alike"});

      Seconds time = moment.clock + moment.days_later.value_or(std::chrono::days{0});
      if (first && first->date && moment.date) time += *moment.date - *first->date;
      if (first && time < first->clock) {
        if (moment.date) refuse(row, {column, "is before the request's arrival"});
        time += 24h;
      }
      request.legs[operation] = {flight_in(row, columns, request, time), moment.offset};
      if (!first) first = moment;
    }
    if (first && first->date) request.dates = {*first->date};
  }

  TimetableFlight flight_in(const CsvRow& row, LegColumns& columns, const SlotRequest& request,
                            Seconds time) const {
    const std::size_t column = header_.aircraft.value_or(0);
    if (header_.holds_categories && columns.has_types)
      refuse(row,
             {column,
              R"(is a category, but the schedule has aircraft types; give the requests a column "type")"});
    const std::optional<CategoryIndex> category = columns.aircraft.read(row);
    if (!category) {
      refuse(row, {column, header_.holds_categories
                               ? "is not a category; they are " + quoted_list(columns.options.categories, 20)
                               : "is not a known aircraft type; write a designator such as A320, or give it "
                                 "a category under " +
                                     columns.options.key("types")});
    }
    TimetableFlight flight{
        .id = request.id, .category = *category, .target = time, .luck = luck_of_id(request.id)};
    if (columns.has_types) {
      flight.type = request.aircraft;
      flight.fuel_class = columns.aircraft.fuel_class_in(row);
    }
    return flight;
  }

  /// It is the departure's if the departures have such a route, and otherwise the arrival's.
  void read_route(const CsvRow& row, SlotRequest& request) {
    std::optional<Message> fault;
    for (const Operation operation : {Operation::departure, Operation::arrival}) {
      std::optional<SlotRequest::Leg>& leg = request.legs[operation];
      LegColumns& columns = *legs_[operation];
      if (!leg || columns.options.routes.empty()) continue;
      const std::optional<Message> own = columns.routes.fault(row);
      if (!own) {
        leg->flight.route = columns.routes.read(row);
        return;
      }
      if (!fault) fault = own;
    }
    if (fault) throw InputError(*fault);
  }

  void read_dates(const CsvRow& row, SlotRequest& request) const {
    if (!has_dates()) {
      request.dates.reset();
    } else if (header_.is_seasonal()) {
      CsvRow season = row;
      season.cells.resize(header_.names.size());
      for (const std::size_t column : header_.weekdays) {
        if (season.cells[column].empty()) season.cells[column] = "daily";
      }
      request.dates = checked(row, season_.read(season));
    } else if (header_.date && !is_missing(row.cell(*header_.date))) {
      const TimeText text = read_date_cell(row.cell(*header_.date), arrival_.options.time_unit);
      if (!text.date) refuse(row, {*header_.date, "is not a date; write it as 2017-07-18"});
      const std::vector date{checked(row, dates_.read(row, *header_.date, *text.date))};
      if (request.dates.value_or(date) != date)
        refuse(row, {*header_.date, "is not the date in the request's time"});
      request.dates = date;
    }
  }

  /// False, with a warning, if the timetables' `dates` leave the request out.
  bool fits_schedule(const CsvRow& row, const SlotRequest& request) {
    const Scenario& scenario = schedule_.scenario;
    const InputPlace place{header_.file_name, row.line};
    const Addition flights = flights_of(request, 0s, scenario, day_starts_);
    if (flights.empty()) {
      const Timetable& dates = *any_timetable(scenario);
      const std::string cause =
          fmt::format("the request {} is for none of the schedule's dates, which run from {} to {}",
                      in_quotes(request.id), dates.front().date, dates.back().date);
      const auto chooses_dates = [](const auto& source) { return source && source->options.dates.is_set(); };
      if (std::ranges::none_of(schedule_.timetables.values, chooses_dates)) throw InputError(place, cause);
      wishlist_.warnings.push_back({place, cause + ", so it is left out"});
      return false;
    }
    for (const Operation operation : both_operations) {
      if (request.legs[operation] && std::ranges::count(flights, operation, &AddedFlight::operation) == 0)
        wishlist_.warnings.push_back(
            {place,
             fmt::format("the {} of {} falls outside the schedule's dates, so only its other leg is tried",
                         leg_name(operation), in_quotes(request.id))});
    }
    for (const auto& [operation, date, flight] : flights) {
      const TimetableDay& day = (*timetable_of(scenario, operation))[date.value_or(0)];
      const auto is_namesake = [luck = flight.luck](const TimetableFlight& listed) {
        return listed.is_named && luck_of_id(listed.id) == luck;
      };
      if (std::ranges::none_of(day.flights, is_namesake)) continue;
      refuse(row,
             {header_.id.value_or(0),
              fmt::format(
                  "is already among the schedule's {}{}; to move a flight, take it out of the schedule first",
                  plural_name(operation), day.date.empty() ? "" : " on " + day.date)});
    }
    return true;
  }

  void warn_of_unused_columns() {
    const auto warn = [&](std::size_t column, const char* cause) {
      wishlist_.warnings.push_back({header_.place(header_.line, column), cause});
    };
    for (std::size_t column = 0; column < header_.names.size(); ++column) {
      const bool is_of_dates = column == header_.date || column == header_.first_date ||
                               column == header_.last_date ||
                               std::ranges::count(header_.weekdays, column) > 0;
      if (is_of_dates && !has_dates()) {
        warn(column, "not used, since the schedule has no dates; every request is tried on its one day");
      } else if (column == header_.route && arrival_.options.routes.empty() &&
                 departure_.options.routes.empty()) {
        warn(column, "not used, since the scenario has no routes");
      } else if (!header_.is_read(column) && column != header_.times[Operation::departure] &&
                 !header_.names[column].empty()) {
        warn(column, "not used; a request's dates go in date, or in weekdays, first_date and last_date");
      }
    }
  }

  const WishlistHeader& header_;
  const ScenarioFile& schedule_;
  Seconds day_starts_;
  LegColumns arrival_{header_, schedule_, Operation::arrival};
  LegColumns departure_{header_, schedule_, Operation::departure};
  ByOperation<LegColumns*> legs_{{&arrival_, &departure_}};
  SeasonColumns season_{header_, arrival_.options};
  DateReader dates_{header_, arrival_.options};
  /// By the `luck_of_id` of the folded id.
  std::map<std::uint64_t, std::size_t> lines_by_id_;
  Wishlist wishlist_;
};

}  // namespace

Wishlist read_wishlist(std::string_view bytes, const std::string& file_name, const ScenarioFile& schedule,
                       Seconds day_starts) {
  const TableFile file = read_tables(bytes, file_name);
  const WishlistHeader header = find_wishlist_header(file, file_name);
  Wishlist wishlist = WishlistReader(header, schedule, day_starts).read();
  if (file.warning) wishlist.warnings.push_back(*file.warning);
  return wishlist;
}

}  // namespace arrivalsim
