#pragma once

#include "scenarios/text/time_zone.hpp"
#include "scenarios/weather/station_reports.hpp"
#include "scenarios/yaml/field.hpp"

namespace arrivalsim {

/// How a scenario's days are to meet a record's dates.
struct WeatherCalendar {
  /// That of the traffic's clock, for the days that have no offset from UTC. Without one, it is UTC.
  std::optional<TimeZone> zone;
  /// The dates that may be met in turn.
  DateRange dates;
};

/// Gives `weather`, which knows whether it `is_met_in_turn`, the reports of `record`, the dates that the days
/// of `scenario` meet, and the gaps in those. Refuses, at `file`, a record that does not cover them.
void meet_weather(const Field& file, WeatherRecord record, const WeatherCalendar& calendar,
                  const Scenario& scenario, Weather& weather);

/// Gives each date of `weather` its outline.
void outline_weather(const Scenario& scenario, Weather& weather);

/// As "2019-03-01 12:20".
[[nodiscard]] std::string instant_text(std::chrono::sys_seconds instant);

}  // namespace arrivalsim
