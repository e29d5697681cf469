#include "analysis/calibration/plain_scenario.hpp"

#include "analysis/store/plain_timetables.hpp"
#include "scenarios/sections/condition_section.hpp"
#include "scenarios/text/duration.hpp"
#include "sim/model/rounding.hpp"

namespace arrivalsim {
namespace {

using namespace std::chrono_literals;

constexpr const char* override_origin = "calibrate";

/// The offset from UTC by which the day of that `date` meets its weather. Nothing without a file of that.
std::optional<Seconds> offset_to_weather(const Scenario& scenario, const std::string& date) {
  if (!scenario.weather || !scenario.weather->account) return std::nullopt;
  const WeatherDate& own = *std::ranges::lower_bound(scenario.weather->dates, date, {}, &WeatherDate::date);
  return date_from_iso(date) - own.midnight;
}

}  // namespace

ScenarioFile plain_scenario(const ScenarioFile& observed, std::span<const ObservedDay> days,
                            const std::vector<Override>& changes) {
  ByOperation<Timetable> flights;
  std::vector<Override> overrides;
  for (const Operation operation : both_operations) {
    if (!observed.timetables[operation]) continue;
    for (const ObservedDay& day : days) {
      TimetableDay& listed = flights[operation].emplace_back(
          TimetableDay{day.date, {}, offset_to_weather(observed.scenario, day.date)});
      for (const ObservedFlight& flight : day.flights[operation])
        listed.flights.emplace_back(flight.listed).is_named = true;
    }
    overrides.push_back({section_name(operation) + ".timezone", "null", override_origin});
  }
  overrides.insert(overrides.end(), changes.begin(), changes.end());
  return with_plain_timetables(observed, flights, overrides, override_origin);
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
