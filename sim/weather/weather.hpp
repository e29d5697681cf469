#pragma once

#include <chrono>
#include <optional>
#include <string>
#include <vector>

#include "arrivalsim/separation.hpp"
#include "sim/weather/wind.hpp"

namespace arrivalsim {

/// The weather from some instant until the next report.
struct WeatherReport {
  std::chrono::sys_seconds time = {};
  Wind wind = {};
  /// In metres and in feet. Where there is none, it sets no limit.
  std::optional<double> visibility = std::nullopt;
  std::optional<double> ceiling = std::nullopt;
};

/// When low-visibility procedures are in force, and what they ask.
struct LowVisibility {
  /// In metres and in feet.
  double visibility = 0;
  double ceiling = 0;
  /// In nautical miles.
  double radar_minimum = 0;
  Seconds between_takeoffs{0};

  [[nodiscard]] bool holds_in(const WeatherReport& report) const {
    return report.visibility.value_or(visibility) < visibility || report.ceiling.value_or(ceiling) < ceiling;
  }
};

/// The weather in which a runway mode holds. It asks for one of these.
struct WeatherCondition {
  bool needs_low_visibility = false;
  std::optional<WindSector> wind = std::nullopt;
};

/// One date's weather in brief, over the hours of the traffic.
struct WeatherOutline {
  /// In knots, at the surface. The first is a mean.
  double headwind = 0;
  double strongest_wind = 0;
  Seconds low_visibility{0};
  /// With some runway closed by a crosswind, and with some runway used against its heading.
  Seconds closed{0};
  Seconds reversed{0};
  /// Inside a gap of the record.
  Seconds unreported{0};
};

/// A date whose weather some days meet.
struct WeatherDate {
  /// As 2019-03-01. It is empty for a steady wind.
  std::string date;
  /// The instant at which the traffic's clock shows 00:00 on it.
  std::chrono::sys_seconds midnight = {};
  WeatherOutline outline = {};
};

/// A time between two reports that is much longer than is usual in its file.
struct WeatherGap {
  std::chrono::sys_seconds from = {};
  std::chrono::sys_seconds to = {};
};

/// What became of a weather file's reports.
struct WeatherAccount {
  /// Empty where the file names none.
  std::string station;
  /// That station's, and of those the ones without their wind or visibility.
  std::size_t reports = 0;
  std::size_t incomplete = 0;
  /// Those that could not be read.
  std::size_t skipped = 0;
  /// Those that some day's traffic meets, in order.
  std::vector<WeatherGap> gaps;
};

struct Weather {
  /// By time, and at least one. The first also holds before its time.
  std::vector<WeatherReport> reports;
  /// The days meet these one after another, and then again from the first.
  std::vector<WeatherDate> dates;
  /// Whether those are the file's dates, and not the traffic's own.
  bool is_met_in_turn = false;
  /// The headwind on final over that at the surface.
  double wind_aloft = 0;
  LowVisibility low_visibility;
  /// A steady wind has none.
  std::optional<WeatherAccount> account;

  /// For the day of that number, from 1.
  [[nodiscard]] const WeatherDate& date_of(std::size_t day) const { return dates[(day - 1) % dates.size()]; }
};

}  // namespace arrivalsim
