#pragma once

#include "scenarios/weather/station_reports.hpp"

namespace arrivalsim {

/// Reads a file's raw `bytes`: METARs as text, or a table in any format that a timetable may have. Messages
/// name it `file_name`. `first_date` is that of the traffic that is to meet its own dates. Throws InputError.
[[nodiscard]] WeatherRecord read_weather(std::string_view bytes, const std::string& file_name,
                                         const WeatherOptions& options,
                                         std::optional<std::chrono::sys_days> first_date = std::nullopt);

}  // namespace arrivalsim
