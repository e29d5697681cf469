#pragma once

#include <array>
#include <chrono>
#include <cstdint>
#include <optional>
#include <vector>

#include "scheduler/timing/intensity.hpp"
#include "sim/model/rounding.hpp"
#include "sim/model/spacing.hpp"

namespace arrivalsim {

/// How a flight ended.
struct Outcome {
  /// When it landed, or diverted. For a departure, read "took off" and "was cancelled".
  Seconds time{0};
  bool landed = false;
  bool went_around = false;
  /// Which of the airport's runways, if it landed.
  std::uint8_t runway = 0;
  /// If it went around, when.
  std::int32_t first_approach = 0;
};

/// The ticks of one clock hour that had two or more open flights, by Intensity.
struct HourTicks {
  std::int64_t hour = 0;
  std::array<std::int64_t, intensity_names.size()> ticks{};
};

/// What planning found at one tick.
struct TickVerdict {
  /// There is none with fewer than two open flights.
  std::optional<Intensity> intensity;
  /// The order or its times were meant to be proven the best, and were not.
  bool unproven = false;
  /// How many of the policy's orders had no times inside the windows. It is asked again after each diversion.
  std::int32_t infeasible_orders = 0;
};

/// What no policy can beat: fewer flights diverted or cancelled, or as few at a lower cost.
struct DayBound {
  std::size_t diversions = 0;
  /// With theirs, in the units of `Scenario::unit_weight`.
  Cost cost = 0;
  /// Whether the schedule that was found is as good, and so proven.
  bool reached = false;
};

/// A flight whose fate is settled, with the time at which it uses the runway unless it is lost.
struct Ending {
  FlightIndex flight{};
  std::optional<Seconds> time;
};

/// One policy's day.
struct DayResult {
  ByFlight<Outcome> outcomes;
  /// On a day whose spacing varies, that under which each flight was last frozen. Otherwise it is empty.
  ByFlight<Spacing> spacings;
  std::vector<HourTicks> ticks_by_hour;
  /// Each group of runways counts its own. Ticks with an open flight, and how many of them were unproven.
  std::int64_t ticks = 0;
  std::int64_t unproven_ticks = 0;
  /// How many times an arrival that had a place among the planned arrivals was given another.
  std::int64_t plan_changes = 0;
  /// How many of the policy's orders had a flight pass another on its route.
  std::int64_t overtaking_orders = 0;
  /// The sum of those of the ticks.
  std::int64_t infeasible_orders = 0;
  /// From `hindsight` only.
  std::optional<DayBound> bound;
  /// The policy's steps, as a `Budget` counts them. They are the same on every machine.
  std::int64_t work = 0;
  /// Wall-clock time in the policy. Nothing else depends on it.
  std::chrono::nanoseconds planning_time{0};

  /// Where someone follows the day as it is flown: the list to which each flight is added once.
  std::vector<Ending>* endings = nullptr;

  void note_ending(FlightIndex flight, std::optional<Seconds> time) const {
    if (endings != nullptr) endings->push_back({flight, time});
  }

  /// For a flight that diverts or is cancelled.
  void lose(FlightIndex flight, Seconds now) {
    outcomes[flight].time = now;
    note_ending(flight, std::nullopt);
  }

  void count_tick(Seconds now, const TickVerdict& verdict) {
    ++ticks;
    unproven_ticks += verdict.unproven ? 1 : 0;
    infeasible_orders += verdict.infeasible_orders;
    if (!verdict.intensity) return;
    if (ticks_by_hour.empty() || ticks_by_hour.back().hour != hour_of(now))
      ticks_by_hour.push_back({hour_of(now), {}});
    ++ticks_by_hour.back().ticks[static_cast<std::size_t>(*verdict.intensity)];
  }
};

}  // namespace arrivalsim
