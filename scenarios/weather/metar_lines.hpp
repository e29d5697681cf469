#pragma once

#include "scenarios/text/csv.hpp"
#include "scenarios/weather/station_reports.hpp"

namespace arrivalsim {

/// Whether one of the first `lines` has a METAR.
[[nodiscard]] bool has_metars(TextLines lines);

/// Reads text with a METAR on each line, or on several of which all but the first are indented. A report
/// takes its year and month from a date before it on its line, or alone on the line above.
///
/// Where no report has one, they count on from `WeatherOptions::month`. Without that, they are taken to start
/// in the month before `first_date` ends, or else in a stand-in month, and there is a warning. Throws
/// InputError.
void read_metar_lines(TextLines lines, const WeatherOptions& options,
                      std::optional<std::chrono::sys_days> first_date, StationReports& reports);

}  // namespace arrivalsim
