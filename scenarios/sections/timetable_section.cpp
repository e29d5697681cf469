#include "scenarios/sections/timetable_section.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "scenarios/text/code_page.hpp"
#include "scenarios/timetable/time_zone.hpp"
#include "scenarios/yaml/key_table.hpp"

namespace arrivalsim {
namespace {

/// For false and true.
constexpr auto skip_words = std::to_array<std::string_view>({"error", "skip"});
constexpr auto date_order_words = std::to_array<std::string_view>({"auto", "dmy", "mdy"});

Form<TimetableOptions> columns_form(Operation operation) {
  KeyTable<TimetableOptions> columns{{
      Key("id", &TimetableOptions::id_column, form::name(), "The flight's name."),
      Key("time", &TimetableOptions::time_column, form::name(), "Its target time."),
      Key("date", &TimetableOptions::date_column, form::name(), "Its date, if in a column of its own."),
      Key("type", &TimetableOptions::type_column, form::name(),
          "Its aircraft type, as an ICAO or IATA code."),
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
    return columns.form();
  }
  keys.emplace_back("route", &Options::route_column, form::name(),
                    "Its route in the airspace. For calibrate, any name for the way that it entered.");
  keys.push_back(Key("bearing", &Options::bearing_column, form::name(),
                     "For calibrate: where it entered, in degrees from the airport.")
                     .unless([](const Options& options) {
                       return options.route_column ? "takes the place of \"route\"; give only one of the two"
                                                   : "";
                     })
                     .unless(lacks_entry));
  return columns.form();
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

std::vector<Key<TimetableOptions>> timetable_keys(Operation operation) {
  using Options = TimetableOptions;
  const auto is_its_own = std::not_fn(&Options::follows_arrivals);
  return {
      Key<Options>("columns", std::identity{}, columns_form(operation),
                   "The timetable's headers, where they differ from these keys."),
      Key("where", &Options::where, form::by_name(form::text()),
          "Keeps only the rows with these values, by header."),
      Key("types", &Options::types, form::by_name(form::category()),
          "Categories by aircraft type, added to the built-in table."),
      Key<Options>("unknown_type", std::identity{}, unknown_type_form(),
                   "What to do with a row of unknown type: error, skip, or the category to give it.")
          .by_default("error"),
      Key("category", &Options::category, form::category(),
          "The category of every flight, for a file with neither type nor category."),
      Key("bad_rows", &Options::skip_bad_rows, form::one_of<bool>("choice", skip_words),
          "What to do with a row that cannot be read.")
          .by_default("error"),
      Key("date_order", &Options::date_order, form::one_of<DateOrder>("date order", date_order_words),
          "Whether the day or the month comes first; auto settles it from the column.")
          .by_default("auto"),
      Key("timezone", &Options::timezone, form::name().then(check_zone),
          "An IANA zone into which times with an offset are converted. Default: as written.")
          .written_if(is_its_own),
      Key("day_starts", &Options::day_starts, form::time_of_day().then(check_day_start),
          "Earlier flights belong to the day before.")
          .by_default("00:00")
          .written_if(is_its_own),
      Key("encoding", &Options::encoding, form::name().then(check_encoding),
          "The file's encoding, such as windows-1252 or gbk. Default: Unicode, or else a guess."),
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
  if (!options.category) return;
  const Field category = map.require("category");
  if (options.type_column || options.category_column) {
    category.fail(
        "is only for a file with neither type nor category; for types that are not known, use "
        "\"unknown_type\"");
  }
  if (!options.types.empty() || options.unknown_type || options.skip_unknown_types)
    category.fail(R"(gives every flight its category, so "types" and "unknown_type" would have no effect)");
}

}  // namespace arrivalsim
