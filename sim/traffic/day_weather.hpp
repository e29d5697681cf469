#pragma once

#include <vector>

#include "sim/model/day.hpp"

namespace arrivalsim {

/// What `weather` does to the runways from `from` to `to`, on a day that starts at `midnight`. There is a
/// spell for each report that holds then, and the first starts at `from`.
[[nodiscard]] std::vector<WeatherSpell> weather_spells(const Weather& weather, const Airfield& airfield,
                                                       std::chrono::sys_seconds midnight, Seconds from,
                                                       Seconds to);

/// Gives `day`, which has its flights, the spells of `weather`, and the closures and modes that follow from
/// them.
void add_weather(const Scenario& scenario, const Weather& weather, Day& day);

}  // namespace arrivalsim
