#pragma once

#include <algorithm>
#include <optional>
#include <span>

#include "scheduler/problem/typed_instance.hpp"

// How soon the rules let an aircraft land. Landing sooner never hinders those behind, so an order is
// feasible exactly if its soonest times are.

namespace arrivalsim {

/// The first time from `time` on that `restrictions` allow, after a landing at `previous`.
[[nodiscard]] Seconds first_allowed(std::span<const Restriction> restrictions, Seconds time,
                                    std::optional<Seconds> previous);

/// The longest that one landing can hold up another: the table's widest cell or a `min_separation`.
[[nodiscard]] Seconds longest_gap(const Instance& instance);

/// The first time from `time` on that separates `follower` from all of `leaders`, which land at
/// `times`, and that the restrictions allow.
[[nodiscard]] inline Seconds soonest_behind(const Instance& instance, OrderView leaders,
                                            const LandingTimes& times, AircraftIndex follower, Seconds time) {
  const Separation& table = instance.separation;
  for (const Place place : leaders.indices().reversed()) {
    time = std::max(time, times[place] + gap_between(instance, leaders[place], follower));
    if (table.obeys_triangle_inequality() || times[place] + table.widest() <= time) break;
  }
  if (instance.restrictions.empty()) return time;
  return first_allowed(instance.restrictions, time,
                       leaders.empty() ? instance.previous_landing : times[leaders.limit() - 1]);
}

/// Lands each aircraft of `order` as soon as it can. Returns the place of the first to miss its
/// window, or the order's `limit()` if none does.
Place soonest_times(const Instance& instance, OrderView order, LandingTimes& times);

/// Moves each of `times` later, as little as the rules allow. False if a window is then missed.
bool postpone_until_allowed(const Instance& instance, OrderView order, LandingTimes& times);

/// Whether `times` keep every window, separation and restriction.
[[nodiscard]] bool keeps_every_rule(const Instance& instance, OrderView order, const LandingTimes& times);

}  // namespace arrivalsim
