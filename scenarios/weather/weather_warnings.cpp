#include "scenarios/weather/weather_warnings.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "scenarios/text/spelling.hpp"
#include "scenarios/weather/weather_dates.hpp"

namespace arrivalsim {
namespace {

bool some_mode_needs(const Scenario& scenario, bool (*needs)(const WeatherCondition&)) {
  return std::ranges::any_of(scenario.airfield.modes,
                             [&](const RunwayMode& mode) { return mode.when && needs(*mode.when); });
}

void check_gaps(const Field& file, const Weather& weather, const WeatherAccount& account,
                std::vector<Warning>& warnings) {
  const auto length = [](const WeatherGap& gap) { return gap.to - gap.from; };
  const auto count = std::ranges::count_if(
      account.gaps, [](Seconds time) { return time > long_weather_gap; }, length);
  if (count == 0) return;
  const WeatherGap longest = std::ranges::max(account.gaps, {}, length);
  warnings.push_back(warning_at(
      file,
      fmt::format("has {} of over 3 h{}{:.1f} h from {} to {} UTC; in a gap the last report holds{}",
                  count == 1 ? "a gap" : fmt::format("{} gaps", count), count == 1 ? ": " : ", the longest ",
                  static_cast<double>(length(longest).count()) / 3600, instant_text(longest.from),
                  instant_text(longest.to),
                  weather.is_met_in_turn && length(longest) > std::chrono::days{1}
                      ? ", and a date with none is left out"
                      : "")));
}

void check_headings(const Field& root, const Scenario& scenario, const Weather& weather,
                    std::vector<Warning>& warnings) {
  if (std::ranges::none_of(weather.reports,
                           [](const WeatherReport& report) { return report.wind.speed > 0; }))
    return;
  if (!scenario.airfield.is_named()) {
    warnings.push_back(warning_at(root.require("weather"),
                                  "the runway has no heading, so the wind has no effect; give it one, "
                                  "as runways: {main: {heading: 270}}"));
    return;
  }
  const std::vector<Field> runways = root.require("runways").members();
  for (std::size_t runway = 0; runway < runways.size(); ++runway) {
    const auto& own = scenario.airfield.runways[runway];
    if (!own.wind.heading) {
      warnings.push_back(warning_at(
          runways[runway], "has no heading, so the wind has no effect on it; give it one in degrees true"));
    } else if (*own.wind.heading > 0 && *own.wind.heading <= 36 &&
               own.name.starts_with(fmt::format("{:02g}", *own.wind.heading))) {
      warnings.push_back(warning_at(
          runways[runway].require("heading"),
          fmt::format("is the runway's number, but is read in degrees; that runway points to about {:g}",
                      10 * *own.wind.heading)));
    }
  }
}

void check_hindsight(const Field& root, const Scenario& scenario, std::vector<Warning>& warnings) {
  const auto stretches = [](const RunwayEvent& event) { return event.stretch.has_value(); };
  const bool varies = scenario.conditions.pressure ||
                      (scenario.weather && scenario.weather->reports.size() > 1) ||
                      std::ranges::any_of(scenario.events, stretches);
  if (!varies || std::ranges::count(scenario.policies, hindsight_policy, &PolicyChoice::use) == 0) return;
  warnings.push_back(
      warning_at(root.require("policies"),
                 "the gaps change during a day, so hindsight can only give a bound, from the day's least "
                 "gaps; that is its "
                 "lower_bound, and its other figures are those of the best policy that it tried"));
}

}  // namespace

std::vector<Warning> unreported_weather(const Field& root, const Scenario& scenario,
                                        const WeatherRecord& record) {
  const Field weather = root.require("weather");
  std::vector<Warning> warnings;
  if (!record.has_wind)
    warnings.push_back(warning_at(weather.require("file"), "has no wind, so the air is taken to be still"));
  if (!record.has_sky &&
      some_mode_needs(scenario, [](const WeatherCondition& when) { return when.needs_low_visibility; }))
    warnings.push_back(warning_at(
        weather.require("file"), "has no visibility or ceiling, so the mode for low visibility never holds"));
  return warnings;
}

std::vector<Warning> misleading_weather(const Field& root, const Scenario& scenario) {
  std::vector<Warning> warnings;
  check_hindsight(root, scenario, warnings);
  if (!scenario.weather) {
    if (some_mode_needs(scenario, [](const WeatherCondition&) { return true; }))
      warnings.push_back(warning_at(root.require("runway_modes"),
                                    R"(the scenario has no "weather", so a mode with "when" never holds)"));
    return warnings;
  }
  const Weather& weather = *scenario.weather;
  const Field field = root.require("weather");
  if (weather.account) check_gaps(field.require("file"), weather, *weather.account, warnings);
  if (scenario.approach) {
    check_headings(root, scenario, weather, warnings);
  } else if (root.find("traffic")) {
    warnings.push_back(warning_at(field,
                                  "the separation is a table in seconds, which has no distances, so neither "
                                  "a headwind nor low visibility "
                                  "widens the gaps between landings; use icao, recat-eu or faa-cwt"));
  }
  return warnings;
}

}  // namespace arrivalsim
