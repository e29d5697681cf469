#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "arrivalsim/separation.hpp"

namespace arrivalsim {

inline constexpr std::size_t max_arrival_routes = 64;

struct ArrivalRoute {
  std::string name;
  /// Of the flights whose route is drawn. The shares sum to 1.
  double share = 0;
  /// From its fix to the runway, undelayed.
  Seconds time{0};
  /// Of its fix from the airport, in degrees. It is only for pictures.
  double bearing = 0;
  /// How many flights its stack holds.
  std::optional<std::int64_t> levels;
};

/// Where an arrival spends its delay.
struct DelayParts {
  Seconds speed_control{0};
  Seconds vectoring{0};
  Seconds holding{0};
};

struct Airspace {
  /// At least one, by name.
  std::vector<ArrivalRoute> routes;
  bool allows_overtaking = false;
  /// The share of its flying time that a flight can lose before its fix.
  double speed_control = 0;
  /// The most that a longer path can take up.
  Seconds vectoring{0};
  /// One circuit of a holding stack.
  Seconds lap{0};

  /// Splits the `delay` of a flight on that `route`, which is known from `notice` before its target. This is
  /// only accounting, and changes no landing time.
  [[nodiscard]] DelayParts split(const ArrivalRoute& route, Seconds notice, Seconds delay) const;
};

}  // namespace arrivalsim
