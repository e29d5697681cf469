#pragma once

#include <string_view>
#include <vector>

#include "sim/model/fuel.hpp"

namespace arrivalsim {

/// Which of an aircraft type's classes gives its category.
enum class WakeScheme {
  icao,
  /// Light, medium and heavy, with super as heavy.
  icao_without_super,
  recat_eu,
  faa,
  faa_cwt,
  /// A user's own categories, which types reach through `TimetableOptions::types`.
  none,
};

/// A type's category under each scheme, by the names that the separation presets use.
struct WakeClasses {
  /// light, medium, heavy or super.
  std::string_view icao;
  /// A to F.
  std::string_view recat_eu;
  /// small, large or heavy.
  std::string_view faa;
  /// A to I.
  std::string_view faa_cwt;
};

/// Empty under `WakeScheme::none`.
[[nodiscard]] std::string_view class_under(WakeScheme scheme, const WakeClasses& classes);

struct AircraftType {
  /// ICAO's, such as B738.
  std::string_view designator;
  /// Such as 738 and 73H. A code for a whole family stands with its commonest member.
  std::vector<std::string_view> iata_codes;
  WakeClasses classes;
  FuelClass fuel_class = FuelClass::unknown;
};

[[nodiscard]] const std::vector<AircraftType>& aircraft_types();

/// The type with this designator or IATA code, in any letter case, or null.
[[nodiscard]] const AircraftType* find_aircraft_type(std::string_view code);

}  // namespace arrivalsim
