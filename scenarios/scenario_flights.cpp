#include "scenarios/scenario_flights.hpp"

#include "scenarios/formats/file_table.hpp"
#include "scenarios/sections/arrival_kinds.hpp"
#include "scenarios/sections/condition_section.hpp"
#include "scenarios/sections/runway_checks.hpp"
#include "scenarios/timetable/shared_days.hpp"
#include "scenarios/weather/weather_dates.hpp"
#include "scenarios/weather/weather_file.hpp"
#include "scenarios/weather/weather_warnings.hpp"
#include "scenarios/yaml/extends.hpp"
#include "scheduler/problem/errors.hpp"
#include "sim/traffic/draws.hpp"

namespace arrivalsim {
namespace {

/// Of the `file` that `field` names.
std::string bytes_named_by(const Field& field, const std::filesystem::path& file, const FileSource& source) {
  try {
    return source(file, max_table_bytes);
  } catch (const InputError& error) {
    field.fail(error.what());
  }
}

/// Reads the timetable that `field` names into `traffic`, and accounts for it in
/// `result`.
void load_timetable(const Field& field, const std::filesystem::path& folder, const TimetableOptions& options,
                    const FileSource& source, Traffic& traffic, ScenarioFile& result) {
  const std::filesystem::path file = file_named_by(field, folder);
  std::string bytes = bytes_named_by(field, file, source);
  TimetableFile timetable = read_timetable(bytes, file.string(), options);
  traffic.source = std::move(timetable.days);
  // Departures with no mix of their own are given that of the arrivals, once those are known.
  if (timetable.needs_mix && !traffic.drawn_mix) traffic.drawn_mix.emplace();
  traffic.skipped_rows = timetable.rows.lost_flights;
  result.timetables[options.operation] = {std::move(bytes),
                                          options,
                                          std::move(timetable.rows),
                                          timetable.guessed_code_page,
                                          std::move(timetable.observations),
                                          timetable_copy_name(options.operation, file)};
  result.inputs.push_back(file);
  const char* const noun =
      options.operation == Operation::arrival ? "the timetable" : "the departures' timetable";
  for (const Message& warning : timetable.warnings) result.warn(warning_in_file(warning, noun));
}

/// `field` names the departures' file.
void join_timetables(const Field& field, Timetable& arrivals, Timetable& departures, ScenarioFile& result) {
  const DateOverlap overlap = share_dates(arrivals, departures);
  const auto& [arriving, departing] = overlap.only.values;
  if (overlap.shared == 0) {
    field.fail(fmt::format("its dates, {} to {}, include none of the arrivals', {} to {}", departing.front(),
                           departing.back(), arriving.front(), arriving.back()));
  }
  // A change of clocks parts the two files by an hour, and on a date or two.
  if (overlap.widest_clock_gap > std::chrono::hours{1} ||
      overlap.on_two_clocks > std::max<std::size_t>(2, overlap.shared / 10)) {
    field.fail(
        "its times have another offset from UTC than the arrivals', so their dates are cut at different "
        "moments; name the airport's zone in traffic.timezone");
  }
  if (overlap.lacks_offsets) {
    result.warn(warning_at(field,
                           "only one of the two timetables has offsets from UTC; the other's times stay as "
                           "written, so they must be in the same zone"));
  }
  for (const Operation operation : both_operations) {
    const std::vector<std::string>& dates = overlap.only[operation];
    if (dates.empty()) continue;
    result.warn(
        warning_at(field, fmt::format("{} of {} dates, first {}, {} only {}, so delay is understated; give "
                                      "both files the same dates, or choose some with \"dates\"",
                                      dates.size(), arrivals.size(), dates.front(),
                                      dates.size() == 1 ? "has" : "have", plural_name(operation))));
  }
}

/// The zone that either operation states.
std::optional<std::string> zone_of_traffic(const ScenarioSection& section) {
  if (section.traffic && section.traffic->timetable.timezone) return section.traffic->timetable.timezone;
  return section.departures ? section.departures->flights.timetable.timezone : std::nullopt;
}

/// Reads the file of weather that `section` names, once the traffic's dates are known.
void load_weather(const Field& root, const WeatherSection& stated, const std::optional<std::string>& zone,
                  const std::filesystem::path& folder, const FileSource& source, Weather& weather,
                  ScenarioFile& result) {
  const Field field = root.require("weather").require("file");
  const std::filesystem::path file = file_named_by(field, folder);
  const Timetable* const timetable = any_timetable(result.scenario);
  weather.is_met_in_turn = stated.is_met_in_turn || timetable == nullptr || timetable->front().date.empty();
  std::optional<std::chrono::sys_days> first_date;
  if (!weather.is_met_in_turn) {
    first_date = date_from_iso(timetable->front().date);
    if (const std::optional<Field> dates = root.require("weather").find("dates"))
      dates->fail(
          R"(chooses the dates to meet in turn, but a timetable meets its own; choose those with its "dates", or set weather.in_turn: true)");
  }
  const WeatherSource& kept =
      result.weather.emplace(WeatherSource{bytes_named_by(field, file, source), weather_copy_name(file)});
  result.inputs.push_back(file);
  WeatherRecord record = read_weather(kept.bytes, file.string(), stated.options, first_date);
  for (const Message& warning : record.warnings) result.warn(warning_in_file(warning, "the weather"));
  for (const Warning& warning : unreported_weather(root, result.scenario, record)) result.warn(warning);

  const bool has_offsets = std::ranges::any_of(both_operations, [&](Operation operation) {
    if (!result.timetables[operation]) return false;
    return std::ranges::any_of(std::get<Timetable>(result.scenario.traffic_of(operation)->source),
                               [](const TimetableDay& day) { return day.offset.has_value(); });
  });
  if (!zone && !has_offsets) {
    const std::string key = section_name(root.find("traffic") ? Operation::arrival : Operation::departure);
    result.warn(warning_at(
        field,
        fmt::format("is in UTC, and the traffic names no zone, so its times are taken for UTC too; give "
                    "{}.timezone, as Europe/London or UTC",
                    key)));
  }
  meet_weather(field, std::move(record),
               {zone ? TimeZone::find(*zone) : std::nullopt, stated.options.table.dates}, result.scenario,
               weather);
}

/// Fits the number of days, which `field` may give, to the `dates` of one pass.
void fit_days_to_dates(const std::optional<Field>& field, std::size_t dates, ScenarioFile& result) {
  Scenario& scenario = result.scenario;
  if (!field) {
    scenario.days = dates;
  } else if (scenario.days < dates_to_fly(scenario)) {
    result.warn(
        warning_at(*field, fmt::format("only the first {} of the {}'s {} dates will run", scenario.days,
                                       source_of_dates(scenario), dates_to_fly(scenario))));
  } else if (scenario.days > dates && !varies_between_repeats(scenario)) {
    result.warn(warning_at(
        *field,
        fmt::format(
            "nothing is random, so repeats would only feign precision: each date runs once, which makes "
            "{} and not {}; {}.lateness_sd makes repeats differ",
            dates, scenario.days,
            section_name(result.timetables[Operation::departure] && !result.timetables[Operation::arrival]
                             ? Operation::departure
                             : Operation::arrival))));
    scenario.days = dates;
  }
}

/// Once both operations' flights are known.
void settle_departures(const Field& field, Scenario& scenario, Departures& departures, ScenarioFile& result) {
  Traffic& traffic = departures.traffic;
  const auto& [arrival_file, departure_file] = result.timetables.values;
  auto* const generated = std::get_if<GeneratedTraffic>(&traffic.source);
  Mix* const mix = generated != nullptr ? &generated->mix : traffic.drawn_mix ? &*traffic.drawn_mix : nullptr;
  if (mix != nullptr && mix->categories.empty()) {
    const auto* arrivals = std::get_if<GeneratedTraffic>(&scenario.traffic.source);
    *mix = arrivals != nullptr ? arrivals->mix_between()
                               : scenario.traffic.drawn_mix.value_or(Mix{category_mix(scenario)});
  }
  if (generated != nullptr) {
    if (arrival_file) move_behind_cut(generated->periods, arrival_file->options.day_starts);
  } else if (auto* arrivals = std::get_if<Timetable>(&scenario.traffic.source)) {
    join_timetables(field.require("file"), *arrivals, std::get<Timetable>(traffic.source), result);
  } else if (departure_file) {
    move_behind_cut(std::get<GeneratedTraffic>(scenario.traffic.source).periods,
                    departure_file->options.day_starts);
  }

  std::vector<DepartureKind> kinds;
  for (const auto& [kind, share] : departure_mix(departures, scenario.separation.size()))
    kinds.push_back(kind);
  departures.table = make_movement_table(field.find("routes").value_or(field), scenario.separation,
                                         departures.rules, std::move(kinds));
}

}  // namespace

void load_flights(const Field& root, const ScenarioSection& section, const std::filesystem::path& folder,
                  const FileSource& source, ScenarioFile& result) {
  Scenario& scenario = result.scenario;
  const auto load = [&](Operation operation, const TrafficSection& stated, Traffic& traffic) {
    const Field field = root.require(section_name(operation));
    if (stated.file) load_timetable(field.require("file"), folder, stated.timetable, source, traffic, result);
    check_demand(field, traffic, root.find("scale"), scenario.scale);
  };
  if (section.traffic) load(Operation::arrival, *section.traffic, scenario.traffic);
  if (section.departures && scenario.departures) {
    load(Operation::departure, section.departures->flights, scenario.departures->traffic);
    settle_departures(root.require("departures"), scenario, *scenario.departures, result);
  }
  for (const Operation operation : both_operations) {
    if (scenario.draws == Draws::by_id && result.timetables[operation])
      std::ranges::for_each(std::get<Timetable>(scenario.traffic_of(operation)->source), give_luck_by_id);
  }
  check_that_traffic_has_runways(root, scenario);
  if (section.weather && scenario.weather) {
    if (section.weather->file)
      load_weather(root, *section.weather, zone_of_traffic(section), folder, source, *scenario.weather,
                   result);
    outline_weather(scenario, *scenario.weather);
  }
  if (const std::optional<std::size_t> dates = days_in_a_pass(scenario))
    fit_days_to_dates(root.find("days"), *dates, result);
  if (const std::optional<Field> events = root.find("events")) {
    for (const Warning& warning : check_event_dates(*events, scenario)) result.warn(warning);
  }
  if (const auto warning = settle_fuel(root, section.separation, section.fuel, section.weights, scenario))
    result.warn(*warning);
  if (const auto warning = settle_arrival_kinds(root, scenario)) result.warn(*warning);
  if (const auto conditions = root.find("conditions")) {
    if (const auto warning = check_condition_dates(*conditions, scenario)) result.warn(*warning);
  }
}

}  // namespace arrivalsim
