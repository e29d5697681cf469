#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <vector>

#include "scheduler/instance.hpp"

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
[[nodiscard]] inline Seconds soonest_behind(const Instance& instance, std::span<const std::size_t> leaders,
                                            const Seconds* times, Category follower, Seconds time) {
  const Separation& gap = instance.separation;
  for (std::size_t place = leaders.size(); place-- > 0;) {
    time = std::max(time, times[place] + gap(instance.aircraft[leaders[place]].category, follower));
    if (gap.obeys_triangle_inequality() || times[place] + gap.widest() <= time) break;
  }
  if (instance.restrictions.empty()) return time;
  return first_allowed(instance.restrictions, time,
                       leaders.empty() ? instance.previous_landing : times[leaders.size() - 1]);
}

/// Lands each aircraft of `order` as soon as it can. Returns the place of the first to miss its
/// window, or the size of `order` if none does.
std::size_t soonest_times(const Instance& instance, std::span<const std::size_t> order,
                          std::vector<Seconds>& times);

/// Moves each of `times` later, as little as the rules allow. False if a window is then missed.
bool postpone_until_allowed(const Instance& instance, std::span<const std::size_t> order,
                            std::vector<Seconds>& times);

/// Whether `times` keep every separation and restriction.
[[nodiscard]] bool separates_all_pairs(const Instance& instance, std::span<const std::size_t> order,
                                       std::span<const Seconds> times);

}  // namespace arrivalsim
