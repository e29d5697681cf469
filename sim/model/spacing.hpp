#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "sim/model/airfield.hpp"
#include "sim/model/conditions.hpp"

// What settles a flight's gaps besides its category: the weather, the queue, and the date's factor. One rule
// covers all. A tick plans with one table, and a flight keeps the table under which it was frozen.

namespace arrivalsim {

/// What the gaps ahead of one lane's flights follow from.
struct Spacing {
  Stretch stretch;
  /// On final, in tenths of a knot.
  std::int32_t headwind = 0;
  bool low_visibility = false;

  [[nodiscard]] double knots() const { return headwind / 10.0; }
  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 takes the generated 0 for a pointer.
  auto operator<=>(const Spacing&) const = default;
};

/// For each lane of a group, by the group's own numbers.
using GroupSpacing = std::vector<Spacing>;

/// The weather at the airport from some time of a day until the next spell.
struct WeatherSpell {
  Seconds from{0};
  Wind wind;
  bool low_visibility = false;
  /// By runway, as `Spacing::headwind`.
  std::array<std::int32_t, max_runways> headwinds{};
  /// In knots, and the mean over the runways that take arrivals.
  double surface_headwind = 0;
  /// By the wind.
  RunwaySet closed = {};
  RunwaySet reversed = {};
};

/// A time in which an event multiplies the gaps ahead of some flights.
struct StretchSpell {
  Seconds from{0};
  Seconds to{0};
  double factor = 1;
  Operation operation{};
  RunwaySet runways;
  /// When the planner learns of it.
  Seconds known_from = Seconds::min();
};

/// All that settles the spacing on one day. None of it is a secret from the planner.
struct DaySpacing {
  /// These two are as in `Conditions`.
  double stretch = 1;
  std::optional<Pressure> pressure;
  double date_factor = 1;
  /// By time, and none without weather. The first also holds before its time.
  std::vector<WeatherSpell> weather;
  std::vector<StretchSpell> stretches;

  /// Whether one table does not serve the whole day.
  [[nodiscard]] bool varies() const { return pressure || weather.size() > 1 || !stretches.empty(); }

  /// There must be weather.
  [[nodiscard]] const WeatherSpell& weather_at(Seconds time) const;

  /// What a tick at `now`, whose freeze ends at `time`, gives that lane with that many flights `waiting`.
  [[nodiscard]] Spacing at(std::size_t runway, Operation operation, Seconds now = {}, Seconds time = {},
                           std::size_t waiting = 0) const;

  /// The first time after `now` from which a tick may give another spacing for the same queue.
  [[nodiscard]] Seconds next_change(Seconds now, Seconds freeze) const;

  /// No tick gives that lane a smaller stretch.
  [[nodiscard]] Stretch least_stretch(std::size_t runway, Operation operation) const;
};

}  // namespace arrivalsim
