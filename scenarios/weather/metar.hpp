#pragma once

#include <chrono>
#include <optional>
#include <string>
#include <string_view>

#include "sim/weather/wind.hpp"

// Debian has no library that decodes a METAR for C or C++, and a runway needs only three of its groups.

namespace arrivalsim {

/// No surface wind at an open airport is stronger, in knots. A file that has more has a code for "missing".
inline constexpr double strongest_wind = 200;

/// What a station observed. It lacks what was not reported.
struct ObservedWeather {
  std::optional<Wind> wind;
  /// In metres and in feet. A sky with no ceiling has none.
  std::optional<double> visibility;
  std::optional<double> ceiling;
  /// Whether it says that it corrects another report of the same time.
  bool is_correction = false;
};

/// A METAR gives its time in UTC, with no month or year.
struct MetarTime {
  unsigned day = 0;
  std::chrono::minutes clock{0};

  /// The instant of that day and clock that is nearest to `near`.
  [[nodiscard]] std::chrono::sys_seconds nearest_to(std::chrono::sys_seconds near) const;
};

/// A METAR or a SPECI inside some text.
struct Metar {
  /// In capitals.
  std::string station;
  MetarTime time;
  /// The text before its station, and that after its time.
  std::string_view before, groups;

  /// Whether it is a TAF, which starts in the same way.
  [[nodiscard]] bool is_forecast() const;
};

/// Finds a station and a time, as in "EGLL 011220Z".
[[nodiscard]] std::optional<Metar> find_metar(std::string_view text);

struct DecodedMetar {
  ObservedWeather weather;
  /// Why it cannot be read, or empty.
  std::string fault;
};

/// Reads the wind, the prevailing visibility, and the lowest layer that is broken or overcast. Remarks and
/// trends are not the weather of the moment, and are passed over.
[[nodiscard]] DecodedMetar decode_metar(const Metar& metar);

}  // namespace arrivalsim
