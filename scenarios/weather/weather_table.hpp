#pragma once

#include "scenarios/weather/station_reports.hpp"
#include "scenarios/weather/weather_header.hpp"

namespace arrivalsim {

/// Reads the rows under a `header` that lacks nothing. A METAR's own time, which is in UTC, counts before its
/// row's, which then gives only the month and the year. Throws InputError.
void read_weather_table(const WeatherHeader& header, const WeatherOptions& options, StationReports& reports);

}  // namespace arrivalsim
