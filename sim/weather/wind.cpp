#include "sim/weather/wind.hpp"

#include <cmath>
#include <numbers>

namespace arrivalsim {
namespace {

/// Keeps the error of a sine from taking a wind that is just at a limit past it.
constexpr double knots_of_rounding = 1e-9;

/// From 0 up to 360.
double degrees_clockwise(double from, double to) { return std::fmod(to - from + 720, 360); }

}  // namespace

RunwayWind wind_on(const WindLimits& runway, const Wind& wind) {
  if (!runway.heading) return {};
  const double angle = wind.from ? (*wind.from - *runway.heading) * std::numbers::pi / 180 : 0;
  const double along = wind.from ? std::cos(angle) : 0;
  const double across = wind.from ? std::abs(std::sin(angle)) : 1;
  const bool is_reversed = -along * wind.strongest() > runway.max_tailwind + knots_of_rounding;
  return {(is_reversed ? -along : along) * wind.speed, is_reversed,
          runway.max_crosswind && across * wind.strongest() > *runway.max_crosswind + knots_of_rounding};
}

bool WindSector::holds(const Wind& wind) const {
  if (wind.speed <= over) return false;
  return is_all_round() ||
         (wind.from && degrees_clockwise(first, *wind.from) <= degrees_clockwise(first, last));
}

}  // namespace arrivalsim
