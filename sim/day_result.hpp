#pragma once

#include <array>
#include <chrono>
#include <cstdint>
#include <optional>
#include <vector>

#include "scheduler/instance.hpp"

namespace arrivalsim {

/// How a flight ended.
struct Outcome {
  /// When it landed, or diverted.
  Seconds time{0};
  bool landed = false;
  bool went_around = false;
};

/// The ticks of one clock hour that had two or more open flights, by Intensity.
struct HourTicks {
  std::int64_t hour = 0;
  std::array<std::int64_t, 3> ticks{};
};

/// What no policy can beat: fewer diversions, or as few at a lower cost over the landed flights.
struct DayBound {
  std::size_t diversions = 0;
  Cost landed_cost = 0;
  bool reached = false;
};

/// One policy's day.
struct DayResult {
  /// One per flight of the day.
  std::vector<Outcome> outcomes;
  std::vector<HourTicks> intensity;
  /// Ticks with an open flight, and those of them whose plan or timing was meant to be proven and was not.
  std::int64_t ticks = 0;
  std::int64_t unproven_ticks = 0;
  /// How many times a flight that had a place in the plan was given another.
  std::int64_t plan_changes = 0;
  /// From `hindsight` only.
  std::optional<DayBound> bound;
  /// Wall-clock time in the policy. Nothing else depends on it.
  std::chrono::nanoseconds planning_time{0};
};

}  // namespace arrivalsim
