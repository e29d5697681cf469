#pragma once

#include <vector>

#include "scenarios/weather/station_reports.hpp"
#include "scenarios/yaml/warning.hpp"

namespace arrivalsim {

/// Of settings under `root` that ask for something that the file of `record` never reports.
[[nodiscard]] std::vector<Warning> unreported_weather(const Field& root, const Scenario& scenario,
                                                      const WeatherRecord& record);

/// Of long gaps, and of settings for weather and pressure that would not do what they seem to.
[[nodiscard]] std::vector<Warning> misleading_weather(const Field& root, const Scenario& scenario);

}  // namespace arrivalsim
