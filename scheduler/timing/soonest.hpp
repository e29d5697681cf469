#pragma once

#include <algorithm>
#include <optional>
#include <span>

#include "scheduler/problem/lanes.hpp"

// How soon the rules let an aircraft land. Landing sooner never hinders those behind, so an order is
// feasible exactly if its soonest times are.

namespace arrivalsim {

/// The first time from `time` on that `restrictions` allow a movement in `lane`, after its `previous` one.
[[nodiscard]] Seconds first_allowed(std::span<const Restriction> restrictions, LaneIndex lane, Seconds time,
                                    std::optional<Seconds> previous);

/// The longest `min_separation` in force for a `lane` at that time.
[[nodiscard]] Seconds min_separation_at(std::span<const Restriction> restrictions, LaneIndex lane,
                                        Seconds time);

/// The time of the last of `leaders` that is in that lane, or else of the one before the instance.
[[nodiscard]] std::optional<Seconds> last_time_of(const Instance& instance, OrderView leaders,
                                                  const LandingTimes& times, LaneIndex lane);

/// The longest that one landing can hold up another: the table's widest cell or a `min_separation`.
[[nodiscard]] Seconds longest_gap(const Instance& instance);

/// The first time from `time` on that separates `follower` from all of `leaders`, which land at
/// `times`, and that the restrictions allow. No leader can hold it up for longer than `reach`.
[[nodiscard]] inline Seconds soonest_behind(const Instance& instance, OrderView leaders,
                                            const LandingTimes& times, AircraftIndex follower, Seconds time,
                                            Seconds reach) {
  const Separation& table = instance.separation;
  for (const Place place : leaders.indices().reversed()) {
    time = std::max(time, times[place] + gap_between(instance, leaders[place], follower));
    if (table.obeys_triangle_inequality() || times[place] + reach <= time) break;
  }
  if (instance.restrictions.empty()) return time;
  const LaneIndex lane = lane_of(instance, follower);
  return first_allowed(instance.restrictions, lane, time, last_time_of(instance, leaders, times, lane));
}

[[nodiscard]] inline Seconds soonest_behind(const Instance& instance, OrderView leaders,
                                            const LandingTimes& times, AircraftIndex follower, Seconds time) {
  return soonest_behind(instance, leaders, times, follower, time, instance.separation.widest());
}

/// Lands each aircraft of `order` as soon as it can. Returns the place of the first to miss its
/// window, or the order's `limit()` if none does.
Place soonest_times(const Instance& instance, OrderView order, LandingTimes& times);

/// Moves each of `times` later, as little as the rules allow. False if a window is then missed.
bool postpone_until_allowed(const Instance& instance, OrderView order, LandingTimes& times);

/// Whether `times` keep every window, separation and restriction.
[[nodiscard]] bool keeps_every_rule(const Instance& instance, OrderView order, const LandingTimes& times);

}  // namespace arrivalsim
