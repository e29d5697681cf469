#pragma once

#include <algorithm>
#include <optional>
#include <span>

#include "scheduler/problem/typed_instance.hpp"

// How soon the rules let an aircraft land. Landing sooner never hinders those behind, so an order is
// feasible exactly if its soonest times are.

namespace arrivalsim {

/// The first time from `time` on that `restrictions` allow an `operation`, after the `previous` of its kind.
[[nodiscard]] Seconds first_allowed(std::span<const Restriction> restrictions, Operation operation,
                                    Seconds time, std::optional<Seconds> previous);

/// The longest `min_separation` in force for an `operation` at that time.
[[nodiscard]] Seconds min_separation_at(std::span<const Restriction> restrictions, Operation operation,
                                        Seconds time);

/// The time of the last of `leaders` that is of that operation, or else of the one before the instance.
[[nodiscard]] std::optional<Seconds> last_time_of(const Instance& instance, OrderView leaders,
                                                  const LandingTimes& times, Operation operation);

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
  const Operation operation = operation_of(instance, follower);
  return first_allowed(instance.restrictions, operation, time,
                       last_time_of(instance, leaders, times, operation));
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
