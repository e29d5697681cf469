#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "analysis/statistics/json.hpp"
#include "sim/model/scenario.hpp"
#include "sim/model/spacing.hpp"

namespace arrivalsim {

/// The kinds of weather by which delay is broken down. Checkpoints store their places, so those never change.
inline constexpr auto weather_kind_names = std::to_array<std::string_view>(
    {"headwind_under_5kt", "headwind_5_to_10kt", "headwind_10_to_15kt", "headwind_15_to_20kt",
     "headwind_over_20kt", "low_visibility", "crosswind_closure"});

/// Which of those it is. Where it is several, the last counts.
[[nodiscard]] std::uint8_t weather_kind(const WeatherSpell& spell);

/// In knots, as results give them.
[[nodiscard]] double to_a_tenth(double knots);
[[nodiscard]] double in_minutes(Seconds time);

/// The keys `weather` and `flow_control` of a result, where the scenario has them. The first has `by_date`
/// for the dates that some number of `days` meet.
[[nodiscard]] Json weather_and_flow_json(const Scenario& scenario, std::size_t days = 0);

}  // namespace arrivalsim
