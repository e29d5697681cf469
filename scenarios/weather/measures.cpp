#include "scenarios/weather/measures.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "scenarios/text/decimal.hpp"
#include "scenarios/text/spelling.hpp"

namespace arrivalsim {

std::span<const MeasureUnit> units_of_speed() {
  static constexpr std::array units{knots, metres_a_second, kilometres_an_hour,
                                    MeasureUnit{"mph", 1609.344 / 1852}};
  return units;
}

std::span<const MeasureUnit> units_of_length() {
  static constexpr std::array units{metres,
                                    MeasureUnit{"km", 1000, "kilometres kilometers"},
                                    feet,
                                    statute_miles,
                                    MeasureUnit{"nm", 1852},
                                    MeasureUnit{"hft", 30.48}};
  return units;
}

std::optional<MeasureUnit> find_unit(std::span<const MeasureUnit> units, std::string_view name) {
  const std::string wanted = folded(name);
  for (const MeasureUnit& unit : units) {
    if (unit.name == wanted ||
        (!wanted.empty() && std::ranges::count(split(unit.other_names, ' '), wanted) > 0))
      return unit;
  }
  return std::nullopt;
}

double converted(double number, const MeasureUnit& from, const MeasureUnit& to) {
  return std::round(number * from.size / to.size * 1e9) / 1e9;
}

std::optional<double> parse_measure(std::string_view text, std::span<const MeasureUnit> units,
                                    const MeasureUnit& wanted) {
  const std::size_t end = text.find_last_of("0123456789") + 1;
  const std::optional<double> number = parse_real(trimmed(text.substr(0, end)));
  const std::optional<MeasureUnit> unit =
      number == 0 && end == text.size() ? wanted : find_unit(units, text.substr(end));
  return number && unit ? std::optional(converted(*number, *unit, wanted)) : std::nullopt;
}

}  // namespace arrivalsim
