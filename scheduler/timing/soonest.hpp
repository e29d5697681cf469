#pragma once

#include <algorithm>
#include <optional>
#include <span>

#include "scheduler/problem/lanes.hpp"

// How soon the rules let an aircraft land. Landing sooner never hinders those behind, so an order is
// feasible exactly if its soonest times are.

namespace arrivalsim {

[[nodiscard]] inline bool is_in_force(const Restriction& rule, Seconds time) {
  return rule.from <= time && time < rule.to;
}

/// The first time from `time` on that `restrictions` allow a movement of that `category`. `last_under(rule)`
/// gives the time of the last movement that a rule is for, if there was one.
template <class LastUnder>
[[nodiscard]] Seconds first_allowed(Lanes lanes, std::span<const Restriction> restrictions,
                                    CategoryIndex category, Seconds time, const LastUnder& last_under) {
  for (bool moved = true; moved;) {
    moved = false;
    for (const Restriction& rule : restrictions) {
      if (!is_in_force(rule, time) || !lanes.binds(rule, category)) continue;
      Seconds allowed = time;
      if (rule.closed) {
        allowed = rule.to;
      } else if (const std::optional<Seconds> last = last_under(rule)) {
        allowed = std::min(rule.to, *last + rule.min_separation);
      }
      if (allowed > time) {
        time = allowed;
        moved = true;
      }
    }
  }
  return time;
}

/// The same under the restrictions of `instance`, where each counts from one and the same `last` movement.
[[nodiscard]] Seconds first_allowed(const Instance& instance, CategoryIndex category, Seconds time,
                                    std::optional<Seconds> last = std::nullopt);

/// The place of the last of `leaders` that `rule` is for.
[[nodiscard]] std::optional<Place> last_place_under(const Instance& instance, OrderView leaders,
                                                    const Restriction& rule);

/// Its time, or else that of the last such movement before the instance.
[[nodiscard]] std::optional<Seconds> last_time_under(const Instance& instance, OrderView leaders,
                                                     const LandingTimes& times, const Restriction& rule);

/// The first time from `time` on that the restrictions allow `follower` behind `leaders`.
[[nodiscard]] Seconds first_allowed_behind(const Instance& instance, OrderView leaders,
                                           const LandingTimes& times, AircraftIndex follower, Seconds time);

/// The longest that one landing can hold up another: the table's widest cell or a `min_separation`.
[[nodiscard]] Seconds longest_gap(const Instance& instance);

/// The first time from `time` on that separates `follower` from all of `leaders`, which land at
/// `times`, and that the restrictions allow. No leader can hold it up for longer than `reach`.
[[nodiscard]] inline Seconds soonest_behind(const Instance& instance, OrderView leaders,
                                            const LandingTimes& times, AircraftIndex follower, Seconds time,
                                            Seconds reach) {
  const Separation& table = instance.separation;
  for (const Place place : leaders.indices().reversed()) {
    if (times[place] + reach <= time) break;
    time = std::max(time, times[place] + gap_between(instance, leaders[place], follower));
    if (table.obeys_triangle_inequality()) break;
  }
  return instance.restrictions.empty() ? time
                                       : first_allowed_behind(instance, leaders, times, follower, time);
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
