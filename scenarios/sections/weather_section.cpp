#include "scenarios/sections/weather_section.hpp"

#include <fmt/format.h>

#include "scenarios/sections/filter_section.hpp"
#include "scenarios/sections/timetable_section.hpp"
#include "scenarios/sections/traffic_section.hpp"
#include "scenarios/weather/metar.hpp"
#include "scenarios/yaml/key_table.hpp"

namespace arrivalsim {
namespace {

using namespace std::chrono_literals;

/// A number with one of `units`, which is kept in the `usual` one.
Form<double> measure_form(std::span<const MeasureUnit> units, const MeasureUnit& usual, double most,
                          const char* example) {
  const auto read = [=](const Field& field) {
    const std::optional<double> value = parse_measure(trimmed(field.node().text), units, usual);
    if (!value) field.expected(fmt::format("a number with its unit, such as {}", example));
    if (*value < 0 || *value > most) field.expected(fmt::format("from 0 to {}{}", most, usual.name));
    return *value;
  };
  return form::plain<double>(
      read, [=](double value) { return yaml_number(value) + std::string(usual.name); },
      fmt::format(
          R"("anyOf": [{{"type": "string", "pattern": "^[0-9.]+ *[A-Za-z/]+$"}}, {{"const": 0}}], "examples": ["{}"])",
          example));
}

Form<double> speed_form() { return measure_form(units_of_speed(), knots, strongest_wind, "15kt"); }
Form<double> direction_form() { return form::number(0, 360); }

Form<MeasureUnit> unit_form(std::span<const MeasureUnit> units) {
  Names names;
  for (const MeasureUnit& unit : units) names.emplace_back(unit.name);
  const auto read = [=](const Field& field) {
    const std::optional<MeasureUnit> unit = find_unit(units, field.name());
    return unit ? *unit : units[field.choice(names, "unit")];
  };
  return form::plain<MeasureUnit>(
      read, [](const MeasureUnit& unit) { return yaml_text(unit.name); }, form::schema_of_words(names));
}

Form<std::chrono::year_month> month_form() {
  const auto read = [](const Field& field) {
    const std::optional<std::chrono::sys_days> first = read_plain_date(field.name() + "-01");
    if (!first) field.expected("a month such as 2019-03");
    const std::chrono::year_month_day date{*first};
    return date.year() / date.month();
  };
  return form::plain<std::chrono::year_month>(
      read, [](std::chrono::year_month month) { return yaml_text(iso_date(month / 1).substr(0, 7)); },
      R"("type": "string", "examples": ["2019-03"])");
}

/// A map all of whose keys are optional has no line while it is empty.
Form<WeatherOptions> without_line_if_empty(Form<WeatherOptions> map) {
  map.write = [write = map.write](const WeatherOptions& options, const Names& categories) {
    const std::string text = write(options, categories);
    return text == "{}" ? std::string() : text;
  };
  return map;
}

Form<WeatherOptions> weather_columns_form() {
  constexpr auto table = &WeatherOptions::table;
  KeyTable<WeatherOptions> columns{{
      Key("time", &TimetableOptions::time_column, form::name(),
          R"(When it was observed. Default: "time" or "valid".)")
          .inside(table),
      Key("date", &TimetableOptions::date_columns, one_or_list(form::name(), {"columns", 3}),
          "Its date, if in a column of its own; or a list of the columns of its year, month and day.")
          .inside(table),
      Key("station", &WeatherOptions::station_column, form::name(), "Where it was observed."),
      Key("metar", &WeatherOptions::metar_column, form::name(), "The METAR, in place of the columns below."),
  }};
  constexpr ByElement<const char*> descriptions{
      {{"Where the wind blows from, in degrees true. Empty where it is variable.", "Its mean speed.",
        "The speed of its gusts.", "The prevailing visibility.",
        "The height of the lowest broken or overcast layer."}}};
  for (const WeatherElement element : weather_elements) {
    columns.keys.push_back(
        Key<WeatherOptions>(
            element_name(element), [=](auto& options) -> auto& { return options.columns[element]; },
            form::name(), descriptions[element])
            .unless([](const WeatherOptions& options) {
              return options.metar_column ? R"(takes the place of "metar"; give only one of the two)" : "";
            }));
  }
  return without_line_if_empty(columns.form());
}

Form<WeatherOptions> units_form() {
  const auto key = [](WeatherElement element, std::span<const MeasureUnit> units, const char* description) {
    return Key<WeatherOptions>(
        element_name(element), [=](auto& options) -> auto& { return options.units[element]; },
        unit_form(units), description);
  };
  return without_line_if_empty(KeyTable<WeatherOptions>{
      {
          key(WeatherElement::wind_speed, units_of_speed(), "Default: kt."),
          key(WeatherElement::gust, units_of_speed(), "Default: that of wind_speed."),
          key(WeatherElement::visibility, units_of_length(), "Default: m."),
          key(WeatherElement::ceiling, units_of_length(), "Default: ft."),
      }}.form());
}

Form<Wind> steady_wind_form() {
  return KeyTable<Wind>{
      {
          Key("from", &Wind::from, direction_form(), "Where it blows from, in degrees true.").required(),
          Key("speed", &Wind::speed, speed_form(), "Its mean speed.").required(),
          Key("gust", &Wind::gust, speed_form(), "The speed of its gusts. Default: none."),
      }}
      .form();
}

Form<LowVisibility> low_visibility_form() {
  return KeyTable<LowVisibility>{
      {
          Key("visibility", &LowVisibility::visibility,
              measure_form(units_of_length(), metres, 100'000, "600m"),
              "It holds while the visibility is less than this.")
              .by_default("600m"),
          Key("ceiling", &LowVisibility::ceiling, measure_form(units_of_length(), feet, 100'000, "200ft"),
              "And while the ceiling is lower than this.")
              .by_default("200ft"),
          Key("radar_minimum", &LowVisibility::radar_minimum, form::number(0.5, 20),
              "No distance between landings is then less than this, in nautical miles.")
              .by_default("6"),
          Key("between_takeoffs", &LowVisibility::between_takeoffs, form::duration(0s, 1h),
              "No gap between take-offs is then less than this.")
              .by_default("2min"),
      }}
      .form();
}

std::vector<Key<WeatherOptions>> weather_file_keys() {
  std::vector<Key<WeatherOptions>> keys{
      Key("station", &WeatherOptions::station, form::name(),
          "The station whose reports to keep, such as EGLL. A file of several needs it."),
      Key<WeatherOptions>("columns", std::identity{}, weather_columns_form(),
                          "A table's headers, where they differ from these keys."),
      Key<WeatherOptions>("units", std::identity{}, units_form(), "The units of a table's columns."),
      Key("month", &WeatherOptions::month, month_form(),
          "For METARs with no dates: the month of the earliest."),
      Key("timezone", &TimetableOptions::timezone, zone_form(),
          "The IANA zone of a table's times that have no offset. Default: UTC.")
          .inside(&WeatherOptions::table),
      Key("dates", &TimetableOptions::dates, date_range_form(),
          "The dates to meet in turn, both ends included. Default: all.")
          .written_if([](const TimetableOptions& options) { return options.dates.is_set(); })
          .inside(&WeatherOptions::table),
  };
  const Names shared{"where", "bad_rows", "date_order", "encoding", "sheet", "time_unit"};
  for (const Key<TimetableOptions>& key : timetable_keys(Operation::arrival)) {
    if (std::ranges::count(shared, key.facts().name) > 0) keys.push_back(key.inside(&WeatherOptions::table));
  }
  return keys;
}

}  // namespace

Form<WeatherSection> weather_form() {
  const auto is_steady = [](const WeatherSection& section) {
    return section.file ? "" : R"(describes a file of weather, so it needs "file" beside it)";
  };
  KeyTable<WeatherSection> table{
      {Key("file", &WeatherSection::file, path_form(weather_copy_name),
           "METARs as text, or a table of reports, relative to this file."),
       Key("wind", &WeatherSection::wind, steady_wind_form(), "A steady wind, in place of a file.")},
      {.layout = Layout::block, .exactly_one_of = {"file", "wind"}}};
  table.add(&WeatherSection::options, weather_file_keys(), is_steady);
  table.keys.push_back(Key("in_turn", &WeatherSection::is_met_in_turn, form::truth(),
                           "Whether a timetable with dates meets the file's dates in turn, as other traffic "
                           "does, and not its own.")
                           .by_default("false")
                           .written_if(&WeatherSection::is_met_in_turn)
                           .unless(is_steady));
  table.add(&WeatherSection::weather, {Key("wind_aloft", &Weather::wind_aloft, form::number(0, 5),
                                           "The headwind on final over that at the surface.")
                                           .by_default("1.5"),
                                       Key("low_visibility", &Weather::low_visibility, low_visibility_form(),
                                           "When low-visibility procedures hold, and what they ask.")
                                           .by_default("{}")});
  return table.form().then(
      [](const Field&, WeatherSection& section) { section.options.table.section = "weather"; });
}

std::vector<Key<WindLimits>> wind_limit_keys() {
  const auto lacks_heading = [](const WindLimits& limits) {
    return limits.heading ? "" : R"(needs the runway's "heading" beside it)";
  };
  return {Key("heading", &WindLimits::heading, direction_form(),
              "The direction in which it is used by choice, in degrees true: about 270 for runway 27."),
          Key("max_tailwind", &WindLimits::max_tailwind, speed_form(),
              "With more, gusts included, it is used the other way.")
              .by_default("5kt")
              .unless(lacks_heading),
          Key("max_crosswind", &WindLimits::max_crosswind, speed_form(),
              "With more, gusts included, it is closed. Default: no limit.")
              .unless(lacks_heading)};
}

Form<WeatherCondition> weather_condition_form() {
  const Form<std::vector<double>> ends = form::list(direction_form(), 2, {"directions", 2}, Layout::one_line);
  const Form<WindSector> sector{[=](const Field& field, WindSector& wind, const Names& categories) {
                                  std::vector<double> both;
                                  ends.read(field, both, categories);
                                  if (both.size() != 2)
                                    field.expected("two directions, clockwise, as [340, 60]");
                                  wind.first = both.front();
                                  wind.last = both.back();
                                },
                                [=](const WindSector& wind, const Names& categories) {
                                  return ends.write({wind.first, wind.last}, categories);
                                },
                                ends.schema};
  const Form<WindSector> wind = KeyTable<WindSector>{
      {Key<WindSector>("wind_from", std::identity{}, sector,
                       "The wind is from these directions, clockwise from the first to the second.")
           .by_default("[0, 360]"),
       Key("over", &WindSector::over, speed_form(), "Its mean speed is more than this.")
           .by_default("0kt")}}.form();
  const Names words{"low_visibility"};
  return {[=](const Field& field, WeatherCondition& when, const Names& categories) {
            when.needs_low_visibility = !field.is_map() && field.choice(words, "weather") == 0;
            if (field.is_map()) wind.read(field, when.wind.emplace(), categories);
          },
          [=](const WeatherCondition& when, const Names& categories) {
            return when.wind ? wind.write(*when.wind, categories) : words.front();
          },
          fmt::format(R"("anyOf": [{{{}}}, {{{}}}])", form::schema_of_words(words), wind.schema)};
}

std::string weather_copy_name(const std::filesystem::path& file) {
  const std::string extension = plain_extension(file);
  return "weather" + (extension.empty() ? ".txt" : extension);
}

}  // namespace arrivalsim
