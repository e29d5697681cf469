#pragma once

#include <filesystem>

#include "scenarios/weather/weather_options.hpp"
#include "scenarios/yaml/key.hpp"

namespace arrivalsim {

/// `weather`, which has either a file or a steady wind.
struct WeatherSection {
  std::optional<std::string> file;
  std::optional<Wind> wind;
  WeatherOptions options;
  bool is_met_in_turn = false;
  /// Without its reports and dates.
  Weather weather;
};

[[nodiscard]] Form<WeatherSection> weather_form();

/// A runway's keys for the wind, and a mode's `when`.
[[nodiscard]] std::vector<Key<WindLimits>> wind_limit_keys();
[[nodiscard]] Form<WeatherCondition> weather_condition_form();

/// The name of a result folder's copy of that `file`.
[[nodiscard]] std::string weather_copy_name(const std::filesystem::path& file = {});

}  // namespace arrivalsim
