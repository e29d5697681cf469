#include "analysis/calibration/plain_scenario.hpp"

#include <fmt/core.h>

#include "analysis/store/checkpoint.hpp"
#include "analysis/store/csv_rows.hpp"
#include "scenarios/scenario_file.hpp"
#include "scenarios/sections/condition_section.hpp"
#include "scenarios/sections/traffic_section.hpp"
#include "scenarios/text/duration.hpp"
#include "sim/model/rounding.hpp"

namespace arrivalsim {
namespace {

using namespace std::chrono_literals;

constexpr const char* override_origin = "calibrate";

bool has_routes(std::span<const ObservedDay> days, Operation operation) {
  return std::ranges::any_of(days, [&](const ObservedDay& day) {
    return std::ranges::any_of(day.flights[operation],
                               [](const ObservedFlight& flight) { return flight.listed.route.has_value(); });
  });
}

/// Types are kept where the file has them, so that the flights can be tried under another wake scheme.
bool has_types(const ScenarioFile& observed, Operation operation) {
  return std::ranges::any_of(
      std::get<Timetable>(observed.scenario.traffic_of(operation)->source), [](const TimetableDay& day) {
        return std::ranges::any_of(day.flights,
                                   [](const TimetableFlight& flight) { return !flight.type.empty(); });
      });
}

/// As "+01:00": the offset from UTC by which the day of that `date` meets its weather. Empty without a file
/// of that.
std::string offset_text(const Scenario& scenario, const std::string& date) {
  if (!scenario.weather || !scenario.weather->account) return {};
  const WeatherDate& own = *std::ranges::lower_bound(scenario.weather->dates, date, {}, &WeatherDate::date);
  const Seconds offset = date_from_iso(date) - own.midnight;
  return fmt::format("{}{:02}:{:02}", offset < 0s ? '-' : '+', std::chrono::abs(offset) / 1h,
                     std::chrono::abs(offset) / 1min % 60);
}

std::string timetable_text(const Scenario& scenario, std::span<const ObservedDay> days, Operation operation,
                           bool with_types, bool with_runways) {
  const bool with_routes = has_routes(days, operation);
  std::string text = fmt::format("id,time,{}{}{}\n", with_types ? "type" : "category",
                                 with_routes ? ",route" : "", with_runways ? ",runway" : "");
  for (const ObservedDay& day : days) {
    const std::chrono::sys_days midnight = read_plain_date(day.date).value_or(std::chrono::sys_days{});
    const std::string offset = offset_text(scenario, day.date);
    for (const ObservedFlight& flight : day.flights[operation]) {
      const auto& [id, category, target, route, row, type, fuel_class, window, runway] = flight.listed;
      text += fmt::format("{},{} {:02}:{:02}:{:02}{},{}", csv_text(id),
                          iso_date(midnight + std::chrono::floor<std::chrono::days>(target)),
                          target / 1h % 24, target / 1min % 60, target.count() % 60, offset,
                          csv_text(with_types ? type : category_name(scenario.separation, category)));
      if (with_routes) text += ',';
      if (route && operation == Operation::arrival && scenario.airspace)
        text += csv_text(scenario.airspace->routes[*route].name);
      if (route && operation == Operation::departure && scenario.departures)
        text += csv_text(scenario.departures->rules.routes[*route]);
      if (with_runways) text += ',';
      if (runway) text += csv_text(scenario.airfield.runways[*runway].name);
      text += '\n';
    }
  }
  return text;
}

}  // namespace

ScenarioFile plain_scenario(const ScenarioFile& observed, std::span<const ObservedDay> days,
                            const std::vector<Override>& changes) {
  std::map<std::filesystem::path, std::string> files{{scenario_copy_name, observed.definition}};
  if (observed.weather) files[observed.weather->copy_name] = observed.weather->bytes;
  std::vector<Override> overrides;
  for (const Operation operation : both_operations) {
    const std::optional<TimetableSource>& source = observed.timetables[operation];
    if (!source) continue;
    const bool with_types = has_types(observed, operation);
    const bool with_runways = source->options.runway_column.has_value();
    files[timetable_copy_name(operation)] =
        timetable_text(observed.scenario, days, operation, with_types, with_runways);
    overrides.push_back({section_name(operation) + ".file", timetable_copy_name(operation), override_origin});
    std::vector<const char*> settled{"columns",  "where",    "category", "bad_rows", "date_order",
                                     "timezone", "encoding", "sheet",    "dates",    "time_unit"};
    if (!with_types) settled.insert(settled.end(), {"types", "unknown_type"});
    for (const char* key : settled)
      overrides.push_back({section_name(operation) + '.' + key, "null", override_origin});
    if (with_runways)
      overrides.push_back({section_name(operation) + ".columns", "{runway: runway}", override_origin});
  }
  overrides.insert(overrides.end(), changes.begin(), changes.end());
  return read_scenario(scenario_copy_name, overrides,
                       [&](const std::filesystem::path& file, std::size_t) { return files.at(file); });
}

Override conditions_override(const Conditions& conditions) {
  return {"conditions", conditions_form().write(conditions, {}), override_origin};
}

Override wind_aloft_override(double factor) {
  return {"weather.wind_aloft", yaml_number(factor), override_origin};
}

std::vector<Override> window_overrides(const Scenario& scenario, const ByOperation<Seconds>& longest) {
  std::vector<Override> overrides;
  const auto set = [&](const char* path, Seconds value) {
    overrides.push_back({path, duration_text(std::min(value, max_time)), override_origin});
  };
  const auto wanted = [&](Operation operation) { return round_up(2 * longest[operation], 1h); };
  if (const Seconds more = wanted(Operation::arrival) - scenario.window.max_delay; more > 0s) {
    set("window.max_delay", scenario.window.max_delay + more);
    if (scenario.flow_control) set("flow_control.cancel_after", scenario.window.max_delay + more);
    set("window.diversion_delay", scenario.window.diversion_delay + more);
  }
  if (scenario.departures && wanted(Operation::departure) > scenario.departures->window.max_delay)
    set("departures.max_delay", wanted(Operation::departure));
  return overrides;
}

}  // namespace arrivalsim
