#pragma once

#include <array>
#include <chrono>
#include <optional>
#include <string>

#include "scenarios/timetable/timetable_options.hpp"
#include "scenarios/weather/measures.hpp"

namespace arrivalsim {

/// What a table may have in a column of its own, in place of METARs.
enum class WeatherElement { wind_direction, wind_speed, gust, visibility, ceiling };

inline constexpr std::array weather_elements{WeatherElement::wind_direction, WeatherElement::wind_speed,
                                             WeatherElement::gust, WeatherElement::visibility,
                                             WeatherElement::ceiling};

/// Its key under `columns`, which is also its header by default.
[[nodiscard]] constexpr const char* element_name(WeatherElement element) {
  return std::array{"wind_direction", "wind_speed", "gust", "visibility",
                    "ceiling"}[static_cast<std::size_t>(element)];
}

/// That in which the simulation takes it.
[[nodiscard]] constexpr MeasureUnit usual_unit(WeatherElement element) {
  return std::array{MeasureUnit{"degrees"}, knots, knots, metres, feet}[static_cast<std::size_t>(element)];
}

template <class Value>
struct ByElement : std::array<Value, weather_elements.size()> {
  [[nodiscard]] Value& operator[](WeatherElement element) {
    return this->at(static_cast<std::size_t>(element));
  }
  [[nodiscard]] const Value& operator[](WeatherElement element) const {
    return this->at(static_cast<std::size_t>(element));
  }
};

/// What a scenario's `weather` says about reading its file.
struct WeatherOptions {
  /// The keys that it shares with a timetable: those for its times, its rows and its format.
  TimetableOptions table;
  /// Header names, where they are given.
  std::optional<std::string> metar_column, station_column;
  ByElement<std::optional<std::string>> columns{};
  /// Where they are given.
  ByElement<std::optional<MeasureUnit>> units{};
  std::optional<std::string> station;
  /// For METARs with no dates: that of the earliest.
  std::optional<std::chrono::year_month> month;

  /// That of an element's column.
  [[nodiscard]] MeasureUnit unit_of(WeatherElement element) const {
    const MeasureUnit usual = usual_unit(element);
    return units[element].value_or(
        element == WeatherElement::gust ? units[WeatherElement::wind_speed].value_or(usual) : usual);
  }
};

}  // namespace arrivalsim
