#pragma once

#include <optional>
#include <span>
#include <string_view>

// The units of wind and of distance that users and their files have.

namespace arrivalsim {

struct MeasureUnit {
  std::string_view name;
  /// In knots, or in metres.
  double size = 1;
  /// Parted by spaces.
  std::string_view other_names = {};
};

inline constexpr MeasureUnit knots{"kt", 1, "kts kn knot knots"};
inline constexpr MeasureUnit metres_a_second{"m/s", 3600.0 / 1852, "mps ms"};
inline constexpr MeasureUnit kilometres_an_hour{"km/h", 1000.0 / 1852, "kmh kph"};
inline constexpr MeasureUnit metres{"m", 1, "metre metres meter meters"};
inline constexpr MeasureUnit feet{"ft", 0.3048, "foot feet"};
inline constexpr MeasureUnit statute_miles{"mi", 1609.344, "sm mile miles"};

[[nodiscard]] std::span<const MeasureUnit> units_of_speed();
[[nodiscard]] std::span<const MeasureUnit> units_of_length();

/// The one of `units` that has this name, in any letter case.
[[nodiscard]] std::optional<MeasureUnit> find_unit(std::span<const MeasureUnit> units, std::string_view name);

/// A `number` of one unit in another. It is rounded to nine decimals, so that 60.96 m is just 200 ft.
[[nodiscard]] double converted(double number, const MeasureUnit& from, const MeasureUnit& to);

/// A text such as "25kt" or "12 m/s", in the `wanted` one of `units`. Only 0 needs no unit.
[[nodiscard]] std::optional<double> parse_measure(std::string_view text, std::span<const MeasureUnit> units,
                                                  const MeasureUnit& wanted);

}  // namespace arrivalsim
