#include "analysis/statistics/weather_summary.hpp"

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "scenarios/weather/weather_dates.hpp"

namespace arrivalsim {
namespace {

Json record_json(const WeatherAccount& account) {
  Json gaps = Json::array();
  for (const auto& [from, to] : account.gaps)
    gaps.push_back(
        {{"from", instant_text(from)}, {"to", instant_text(to)}, {"minutes", in_minutes(to - from)}});
  return {{"station", account.station.empty() ? Json() : Json(account.station)},
          {"reports", account.reports},
          {"incomplete_reports", account.incomplete},
          {"skipped_reports", account.skipped},
          {"gaps", gaps}};
}

Json date_json(const WeatherDate& date) {
  const WeatherOutline& outline = date.outline;
  return {{"date", date.date.empty() ? Json() : Json(date.date)},
          {"surface_headwind", to_a_tenth(outline.headwind)},
          {"strongest_wind", to_a_tenth(outline.strongest_wind)},
          {"low_visibility_minutes", in_minutes(outline.low_visibility)},
          {"crosswind_minutes", in_minutes(outline.closed)},
          {"reversed_minutes", in_minutes(outline.reversed)},
          {"unreported_minutes", in_minutes(outline.unreported)}};
}

Json weather_json(const Weather& weather, std::size_t days) {
  const auto& [visibility, ceiling, radar_minimum, between_takeoffs] = weather.low_visibility;
  Json json{{"wind_aloft", weather.wind_aloft},
            {"low_visibility",
             {{"visibility", visibility},
              {"ceiling", ceiling},
              {"radar_minimum", radar_minimum},
              {"between_takeoffs", between_takeoffs.count()}}},
            {"in_turn", weather.is_met_in_turn}};
  if (weather.account) {
    json.update(record_json(*weather.account));
  } else {
    const auto& [from, speed, gust] = weather.reports.front().wind;
    json["wind"] = {{"from", to_json(from)}, {"speed", speed}, {"gust", to_json(gust)}};
  }
  for (std::size_t day = 1; day <= std::min(days, weather.dates.size()); ++day)
    json["by_date"].push_back(date_json(weather.date_of(day)));
  return json;
}

}  // namespace

std::uint8_t weather_kind(const WeatherSpell& spell) {
  constexpr double knots_a_band = 5;
  constexpr std::uint8_t last_band = 4;
  if (spell.closed.any()) return last_band + 2;
  if (spell.low_visibility) return last_band + 1;
  return static_cast<std::uint8_t>(
      std::clamp<double>(to_a_tenth(spell.surface_headwind) / knots_a_band, 0, last_band));
}

// Adding 0 turns −0 into 0.
double to_a_tenth(double knots) { return std::round(10 * knots) / 10 + 0.0; }

double in_minutes(Seconds time) { return std::round(static_cast<double>(time.count()) / 6) / 10; }

Json weather_and_flow_json(const Scenario& scenario, std::size_t days) {
  Json json = Json::object();
  if (scenario.weather) json["weather"] = weather_json(*scenario.weather, days);
  if (scenario.flow_control)
    json["flow_control"] = {{"max_holding", scenario.flow_control->max_holding.count()},
                            {"cancel_after", scenario.window.max_delay.count()}};
  return json;
}

}  // namespace arrivalsim
