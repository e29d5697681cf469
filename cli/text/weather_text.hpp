#pragma once

#include "analysis/statistics/json.hpp"
#include "cli/text/terminal.hpp"
#include "sim/model/scenario.hpp"

namespace arrivalsim {

/// For `check`: its conditions, weather and flow control.
void add_weather_rows(const Scenario& scenario, Table& table);

/// For `check`: when a mode holds, as "in low visibility".
[[nodiscard]] std::string weather_condition_text(const WeatherCondition& when);

/// A line on the reports and their gaps, if `result` has a file of weather.
void print_weather_record(const Json& result);

/// A run's delay in each kind of weather, and on the ground and in the air, where it has those.
void print_weather_and_flow(const Json& summary);

}  // namespace arrivalsim
