#pragma once

#include <optional>

// Speeds are in knots, and directions in degrees true.

namespace arrivalsim {

/// At the surface.
struct Wind {
  /// A variable wind has none.
  std::optional<double> from = std::nullopt;
  double speed = 0;
  std::optional<double> gust = std::nullopt;

  [[nodiscard]] double strongest() const { return gust > speed ? gust.value_or(speed) : speed; }
};

/// Which way a runway points, and the winds that it can take.
struct WindLimits {
  /// Without one, no wind bears on the runway.
  std::optional<double> heading = std::nullopt;
  double max_tailwind = 0;
  std::optional<double> max_crosswind = std::nullopt;
};

/// What a wind does to one runway.
struct RunwayWind {
  /// In the direction in which the runway is used. A tailwind is negative.
  double headwind = 0;
  bool is_reversed = false;
  bool is_closed = false;
};

/// The limits count gusts, and the headwind does not. A variable wind gives no headwind, and may blow
/// straight across.
[[nodiscard]] RunwayWind wind_on(const WindLimits& runway, const Wind& wind);

/// The winds from some directions that are stronger than some speed.
struct WindSector {
  /// Clockwise from the first to the last, both included.
  double first = 0;
  double last = 360;
  /// Of the mean speed.
  double over = 0;

  [[nodiscard]] bool is_all_round() const { return last - first >= 360; }
  /// A variable wind is only in a sector that goes all round.
  [[nodiscard]] bool holds(const Wind& wind) const;
};

}  // namespace arrivalsim
