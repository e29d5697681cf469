#pragma once

#include "scenarios/timetable/timetable_header.hpp"
#include "scenarios/weather/weather_options.hpp"

namespace arrivalsim {

/// Where a table of weather has its rows, and which column holds what.
struct WeatherHeader {
  /// With the columns of the time, the date and `where`.
  TimetableHeader table;
  /// It has this one, or else some of the `elements`.
  std::optional<std::size_t> metar;
  std::optional<std::size_t> station;
  ByElement<std::optional<std::size_t>> elements{};
  /// That of the times, if a title names it.
  std::optional<std::string> zone;
  /// What the line lacks to be the header, as a complaint. Empty if it lacks nothing.
  std::string lack;
};

/// The first line of `file` that has all the columns needed, or else the one that comes closest. `file` must
/// outlive the result.
[[nodiscard]] WeatherHeader find_weather_header(const TableFile& file, const std::string& file_name,
                                                const WeatherOptions& options);

/// Of a column that seems to hold some element and is not read, or whose name has another unit than is used.
[[nodiscard]] std::vector<Message> doubts_about_columns(const WeatherHeader& header,
                                                        const WeatherOptions& options);

}  // namespace arrivalsim
