#include "cli/text/weather_text.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "analysis/statistics/weather_summary.hpp"
#include "cli/text/operation_text.hpp"
#include "scenarios/text/duration.hpp"

namespace arrivalsim {
namespace {

/// `weather` is that key of a result, for a file.
std::string record_text(const Json& weather) {
  std::string text = fmt::format("{} reports", weather["reports"].dump());
  if (!weather["station"].is_null()) text += " from " + printable(weather["station"].get<std::string>());
  for (const auto& [key, words] : {std::pair{"incomplete_reports", "with no wind or visibility"},
                                   std::pair{"skipped_reports", "more skipped"}}) {
    if (weather[key] != 0) text += fmt::format(", {} {}", weather[key].dump(), words);
  }
  const Json& gaps = weather["gaps"];
  if (gaps.empty()) return text + "; no gap while there is traffic";
  double minutes = 0;
  for (const Json& gap : gaps) minutes += gap["minutes"].get<double>();
  return text + fmt::format("; {} {} of {:.1f} h in all, in which the last report holds", gaps.size(),
                            gaps.size() == 1 ? "gap" : "gaps", minutes / 60);
}

std::string conditions_text(const Conditions& conditions) {
  std::string text = fmt::format("every separation times {}", conditions.stretch);
  if (const std::optional<Pressure>& pressure = conditions.pressure)
    text += fmt::format(", or {} with {} or more waiting", pressure->stretch, pressure->queue);
  if (!conditions.by_date.empty())
    text += fmt::format(", and times a factor of their own on {} of the dates", conditions.by_date.size());
  return text;
}

void add_record_rows(const Scenario& scenario, const Weather& weather, Table& table) {
  table.push_back({"Weather", record_text(weather_and_flow_json(scenario)["weather"])});
  const auto dates_with = [&](Seconds WeatherOutline::*time) {
    return std::ranges::count_if(weather.dates,
                                 [&](const WeatherDate& date) { return date.outline.*time > Seconds{0}; });
  };
  table.push_back(
      {"",
       fmt::format("{} {} to {}: {} with low visibility, {} with a runway closed, {} with one turned round",
                   weather.is_met_in_turn ? fmt::format("in turn, {} {} from", weather.dates.size(),
                                                        weather.dates.size() == 1 ? "date" : "dates")
                                          : "the timetable's own dates,",
                   weather.dates.front().date, weather.dates.back().date,
                   dates_with(&WeatherOutline::low_visibility), dates_with(&WeatherOutline::closed),
                   dates_with(&WeatherOutline::reversed))});
  const auto& [visibility, ceiling, radar_minimum, between_takeoffs] = weather.low_visibility;
  table.push_back({"Low visibility",
                   fmt::format("under {:g} m or {:g} ft: {:g} NM between landings, {} between take-offs",
                               visibility, ceiling, radar_minimum, duration_text(between_takeoffs))});
}

void print_delay_by_weather(const Json& summary, const OperationText& operation) {
  const Json& policies = summary["policies"];
  Table table{{fmt::format("{} due in", plural_name(operation.operation)), "share, %"}};
  for (const Json& policy : policies) table.front().push_back(policy["name"].get<std::string>() + ", s");
  const Json& first = operation.figures(policies[0]);
  for (std::size_t kind = 0; kind < first["by_weather"].size(); ++kind) {
    const double flights = first["by_weather"][kind]["flights"];
    if (flights == 0) continue;
    std::string name = first["by_weather"][kind]["weather"];
    std::ranges::replace(name, '_', ' ');
    table.push_back({name, fmt::format("{:.1f}", 100 * flights / first["flights"].get<double>())});
    for (const Json& policy : policies) {
      const Json& own = operation.figures(policy)["by_weather"][kind];
      table.back().push_back(
          with_margin(own["mean_delay"], {}, false) +
          (own["lost"] == 0 ? "" : fmt::format(" ({} {})", own["lost"].dump(), operation.lost)));
    }
  }
  if (table.size() == 1) return;
  print_table(table);
  fmt::print("\n");
}

}  // namespace

void add_weather_rows(const Scenario& scenario, Table& table) {
  if (scenario.conditions != Conditions{})
    table.push_back({"Conditions", conditions_text(scenario.conditions)});
  if (const std::optional<Weather>& weather = scenario.weather) {
    if (weather->account) {
      add_record_rows(scenario, *weather, table);
    } else {
      const Wind& wind = weather->reports.front().wind;
      const WeatherOutline& outline = weather->dates.front().outline;
      table.push_back(
          {"Weather",
           fmt::format("a steady wind of {:g} kt from {:g}°{}{}", wind.speed, wind.from.value_or(0),
                       outline.reversed > Seconds{0} ? "; it turns a runway round" : "",
                       outline.closed > Seconds{0} ? "; it closes a runway" : "")});
    }
    table.push_back(
        {"Headwind",
         fmt::format("on final {:g} times that at the surface, which makes {:g} kt on average{}",
                     weather->wind_aloft, mean_headwind(scenario) + 0.0,
                     scenario.approach && scenario.approach->is_time_based ? "; wake distances are time-based"
                                                                           : "")});
  }
  if (scenario.flow_control) {
    table.push_back({"Flow control", fmt::format("delay past {} is on the ground; cancelled after {}",
                                                 duration_text(scenario.flow_control->max_holding),
                                                 duration_text(scenario.window.max_delay))});
  }
}

std::string weather_condition_text(const WeatherCondition& when) {
  if (!when.wind) return "in low visibility";
  const auto [first, last, over] = *when.wind;
  return fmt::format("in a wind of over {:g} kt{}", over,
                     when.wind->is_all_round() ? "" : fmt::format(" from {:g}° to {:g}°", first, last));
}

void print_weather_record(const Json& result) {
  if (result.contains("weather") && result["weather"].contains("reports"))
    fmt::print("Weather: {}.\n", record_text(result["weather"]));
}

void print_weather_and_flow(const Json& summary) {
  if (summary.contains("weather") && summary["weather"].contains("reports")) {
    print_weather_record(summary);
    for (const OperationText& operation : operations_in(Json::array({summary})))
      print_delay_by_weather(summary, operation);
  }
  if (!summary.contains("flow_control")) return;
  Table table{{"policy", "arrivals' delay in the air, s", "on the ground, s", "cancelled", "diverted"}};
  for (const Json& policy : summary["policies"]) {
    table.push_back({policy["name"],
                     with_margin(policy["delay"]["mean_in_air"], policy["delay"]["mean_in_air_ci95"], false),
                     with_margin(policy["delay_parts"]["ground"], {}, false),
                     whole_text(policy["cancelled_arrivals"]), whole_text(policy["diverted"])});
  }
  print_table(table);
  fmt::print("\n");
}

}  // namespace arrivalsim
