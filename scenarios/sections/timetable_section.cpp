#include "scenarios/sections/timetable_section.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "scenarios/formats/file_table.hpp"
#include "scenarios/sections/filter_section.hpp"
#include "scenarios/text/code_page.hpp"
#include "scenarios/text/time_zone.hpp"
#include "scenarios/yaml/key_table.hpp"

namespace arrivalsim {
namespace {

/// For false and true.
constexpr auto skip_words = std::to_array<std::string_view>({"error", "skip"});
constexpr auto date_order_words = std::to_array<std::string_view>({"auto", "dmy", "mdy", "ymd"});
constexpr auto offset_words = std::to_array<std::string_view>({"auto", "use", "ignore"});
constexpr auto time_unit_words = std::to_array<std::string_view>({"s", "min", "h", "days", "hhmm"});

std::vector<Key<TimetableOptions>> schedule_column_keys() {
  using Options = TimetableOptions;
  const auto has_actual_times = [](const Options& options) {
    return options.actual_column ? "describes a schedule, so it cannot stand beside \"actual\"" : "";
  };
  const auto has_dates = [](const Options& options) {
    return options.date_columns.empty() ? "" : "gives a row its dates, so it cannot stand beside \"date\"";
  };
  const auto one_or_seven = [](const Field& field, const Names& names) {
    if (names.size() != 1 && names.size() != 7) field.expected("one column, or seven from Monday to Sunday");
  };
  return {
      Key("left", &Options::left_column, form::name(),
          "The departure time, for files that date a flight by its departure. A flight that passes midnight "
          "lands on the next date."),
      Key("count", &Options::count_column, form::name(), "How many flights the row stands for, in its slot.")
          .unless(has_actual_times),
      Key("weekdays", &Options::weekday_columns, one_or_list(form::name(), {"columns", 7}).then(one_or_seven),
          "The weekdays on which it flies, as 1.3.5..; or seven columns of 1 and 0, from Monday.")
          .unless(has_actual_times)
          .unless(has_dates),
      Key("first_date", &Options::first_date_column, form::name(), "The first date of its season.")
          .unless(has_actual_times)
          .unless(has_dates),
      Key("last_date", &Options::last_date_column, form::name(), "The last date of its season.")
          .unless(has_actual_times)
          .unless(has_dates),
      Key("earliest", &Options::earliest_column, form::name(),
          "The first time at which it may use the runway, as the start of a slot. An empty cell leaves the "
          "usual window.")
          .unless(has_actual_times),
      Key("latest", &Options::latest_column, form::name(),
          "The last time at which it may, after which it is diverted or cancelled.")
          .unless(has_actual_times),
  };
}

void check_season_ends(const Field& field, const TimetableOptions& options) {
  if (options.first_date_column && !options.last_date_column)
    field.require("first_date").fail("needs \"last_date\" beside it");
  if (options.last_date_column && !options.first_date_column)
    field.require("last_date").fail("needs \"first_date\" beside it");
}

Form<TimetableOptions> columns_form(Operation operation) {
  KeyTable<TimetableOptions> columns{{
      Key("id", &TimetableOptions::id_column, form::name(), "The flight's name."),
      Key("time", &TimetableOptions::time_column, form::name(), "Its target time."),
      Key("date", &TimetableOptions::date_columns, one_or_list(form::name(), {"columns", 3}),
          "Its date, if in a column of its own; or a list of the columns of its year, month and day."),
      Key("type", &TimetableOptions::type_column, form::name(),
          "Its aircraft type, as an ICAO or IATA code, or by name."),
      Key("category", &TimetableOptions::category_column, form::name(),
          "Its wake category, in place of a type.")
          .unless([](const TimetableOptions& options) {
            return options.type_column ? "takes the place of \"type\"; give only one of the two" : "";
          }),
  }};
  using Options = TimetableOptions;
  const auto lacks_entry = [](const Options& options) {
    return options.entry_column ? ""
                                : "sorts flights by their time from entry, so it needs \"entry\" beside it";
  };
  std::vector<Key<Options>>& keys = columns.keys;
  keys.push_back(Key("actual", &Options::actual_column, form::name(),
                     "For calibrate, in place of time: when it landed or took off.")
                     .unless([](const Options& options) {
                       return options.time_column ? "takes the place of \"time\"; give only one of the two"
                                                  : "";
                     }));
  keys.push_back(Key("entry", &Options::entry_column, form::name(),
                     "For calibrate: when an arrival came within some ring, or a departure left the gate.")
                     .unless([](const Options& options) {
                       return options.actual_column
                                  ? ""
                                  : "needs \"actual\" beside it, the column of landings or take-offs";
                     }));
  keys.push_back(Key("group", &Options::group_column, form::name(),
                     "For calibrate: whatever else sets its time from entry, such as the runway or terminal.")
                     .unless(lacks_entry));
  if (operation == Operation::departure) {
    keys.emplace_back("route", &Options::route_column, form::name(), "Its route. Default: drawn.");
  } else {
    keys.emplace_back("route", &Options::route_column, form::name(),
                      "Its route in the airspace. For calibrate, any name for the way that it entered.");
    keys.push_back(Key("bearing", &Options::bearing_column, form::name(),
                       "For calibrate: where it entered, in degrees from the airport.")
                       .unless([](const Options& options) {
                         return options.route_column
                                    ? "takes the place of \"route\"; give only one of the two"
                                    : "";
                       })
                       .unless(lacks_entry));
  }
  std::ranges::move(schedule_column_keys(), std::back_inserter(keys));
  keys.emplace_back("runway", &Options::runway_column, form::name(),
                    "Its runway, by its key or one of its names. The flight then has no choice.");
  keys.emplace_back(
      "airline", &Options::airline_column, form::name(),
      "Its airline, to show who pays. Default: a column so named, or else the start of its id.");
  return columns.form().then(check_season_ends);
}

/// A category, or one of `skip_words`.
Form<TimetableOptions> unknown_type_form() {
  const auto read = [](const Field& field, TimetableOptions& options, const Names& categories) {
    Names choices = categories;
    choices.insert(choices.end(), skip_words.begin(), skip_words.end());
    const std::size_t index = field.choice(choices, "category or choice");
    options.skip_unknown_types = index == choices.size() - 1;
    if (index < categories.size()) options.unknown_type = CategoryIndex{index};
  };
  const auto write = [](const TimetableOptions& options, const Names& categories) {
    return options.unknown_type ? form::category().write(*options.unknown_type, categories)
                                : std::string(skip_words[options.skip_unknown_types ? 1 : 0]);
  };
  return {read, write, form::category().schema + R"(, "examples": ["error", "skip", "medium"])"};
}

void check_zone(const Field& field, const std::string& name) {
  if (!TimeZone::find(name)) field.expected("an IANA time zone such as Europe/Dublin");
}

void check_day_start(const Field& field, Seconds time) {
  if (time >= std::chrono::hours{24}) field.expected("a time before 24:00");
}

void check_encoding(const Field& field, std::string& name) {
  if (!is_encoding(name)) field.fail(unknown_encoding_complaint(name));
  name = usual_encoding_name(name);
}

}  // namespace

Form<std::string> zone_form() { return form::name().then(check_zone); }

std::vector<Key<TimetableOptions>> timetable_keys(Operation operation) {
  using Options = TimetableOptions;
  const auto is_its_own = std::not_fn(&Options::follows_arrivals);
  return {
      Key<Options>("columns", std::identity{}, columns_form(operation),
                   "The timetable's headers, where they differ from these keys."),
      Key("where", &Options::where, where_form(),
          "Keeps only the rows with these values, by header: a value, a list, or {not: ...}."),
      Key("types", &Options::types, form::by_name(form::category()),
          "Categories by aircraft type, added to the built-in table."),
      Key<Options>("unknown_type", std::identity{}, unknown_type_form(),
                   "What to do with a row of unknown type: error, skip, or the category to give it.")
          .by_default("error"),
      Key("category", &Options::category, form::category(),
          "The category of every flight, in place of a column of types or categories."),
      Key("bad_rows", &Options::skip_bad_rows, form::one_of<bool>("choice", skip_words),
          "What to do with a row that cannot be read.")
          .by_default("error"),
      Key("date_order", &Options::date_order, form::one_of<DateOrder>("date order", date_order_words),
          "Whether the day, the month or the year comes first; auto settles it from the column.")
          .by_default("auto"),
      Key("timezone", &Options::timezone, zone_form(),
          "The IANA zone of the airport's clock, into which times with an offset are converted, and by which "
          "weather is met. Default: as written.")
          .written_if(is_its_own),
      Key("day_starts", &Options::day_starts, form::time_of_day().then(check_day_start),
          "Earlier flights belong to the day before.")
          .by_default("00:00")
          .written_if(is_its_own),
      Key("encoding", &Options::encoding, form::name().then(check_encoding),
          "The file's encoding, such as windows-1252 or gbk. Default: Unicode, or else a guess."),
      Key("sheet", &Options::sheets, one_or_list(form::name(), {"sheets", max_tables}),
          "A workbook's sheet, a list in JSON, or a file in a zip archive; or a list of them, in which each "
          "that has no dates is a day. Default: the one with the columns."),
      Key("dates", &Options::dates, date_range_form(), "Keeps only these days, both ends included.")
          .written_if([](const Options& options) { return options.dates.is_set(); }),
      Key("time_unit", &Options::time_unit, form::one_of<TimeUnit>("unit", time_unit_words),
          "What a time that is a bare number counts from midnight; hhmm is a clock such as 905."),
      Key("slot", &Options::slot, form::duration(std::chrono::seconds{1}, std::chrono::hours{24}),
          "The time that a row covers. Its flights are due at random times in it, afresh each day.")
          .unless([](const Options& options) {
            return options.actual_column ? "moves flights at random, so it cannot stand beside actual times"
                                         : "";
          }),
      Key("same_flight", &Options::same_flight,
          form::list(form::name(), 0, {"columns", 20}, Layout::one_line),
          "Rows that are due at one time and agree in these columns are one flight, as codeshares are. An "
          "empty list keeps every row. Default: only equal rows with an id are.")
          .written_if([](const Options& options) { return options.same_flight.has_value(); }),
      Key("offsets", &Options::offsets, form::one_of<OffsetUse>("choice", offset_words),
          "Whether the times' offsets from UTC are true; ignore is for local clocks stamped +00:00.")
          .by_default("auto")
          .written_if([](const Options& options) { return options.offsets != OffsetUse::from_column; }),
  };
}

void share_day_keys(const Field& arrival_map, TimetableOptions& arrivals, const Field& departure_map,
                    TimetableOptions& departures) {
  const auto share = [&](const char* key, auto member) {
    if (const std::optional<Field> stated = departure_map.find(key)) {
      if (arrival_map.find(key) && arrivals.*member != departures.*member)
        stated->fail(
            fmt::format("differs from traffic.{}, but a day is the same for both; give it only once", key));
      arrivals.*member = departures.*member;
    }
    departures.*member = arrivals.*member;
  };
  share("timezone", &TimetableOptions::timezone);
  share("day_starts", &TimetableOptions::day_starts);
  departures.follows_arrivals = true;
}

void check_timetable_keys(const Field& map, const TimetableOptions& options) {
  for (const std::string& category : options.categories) {
    if (std::ranges::count(skip_words, folded(category)) == 0) continue;
    map.fail(fmt::format("the category {} clashes with a choice of \"unknown_type\"; rename it",
                         in_quotes(category)));
  }
  if (options.count_column && !options.slot)
    map.require("columns").require("count").fail(
        R"(needs "slot" beside "columns": the time that a row covers, such as 1h)");
  if (options.has_mix && options.category)
    map.require("mix").fail(R"(takes the place of "category"; give only one of the two)");
  if (!options.category && !options.has_mix) return;
  const Field category = map.require(options.has_mix ? "mix" : "category");
  if (options.type_column || options.category_column) {
    category.fail(
        "is only for a file with neither type nor category; for types that are not known, use "
        "\"unknown_type\"");
  }
  if ((!options.types.empty() && !options.has_mix) || options.unknown_type || options.skip_unknown_types)
    category.fail(R"(gives every flight its category, so "types" and "unknown_type" would have no effect)");
}

}  // namespace arrivalsim
