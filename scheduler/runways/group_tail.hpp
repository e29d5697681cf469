#pragma once

#include <cstdint>
#include <span>

#include "scheduler/optimum/wakes.hpp"
#include "scheduler/timing/curve.hpp"

namespace arrivalsim {

/// What a partial schedule leaves of one group of runways to the flights that wait.
struct GroupTail {
  /// For a group that can hold up nobody.
  static constexpr std::int64_t long_ago = -endless / 2;

  /// Of its last movement, if its flights go when that is cheapest for them.
  std::int64_t time = long_ago;
  /// As the group's `Wakes` number it.
  std::uint32_t wake = 0;
  /// Where that movement could go sooner: the arcs of its *surcharge*, which is what that costs, by time.
  /// They are kept elsewhere. The surcharge is convex, and falls to 0 at `time`.
  std::uint32_t first_arc = 0;
  std::uint32_t arcs = 0;
  /// Which of the problem's groups. Equal groups change places in a label, so this goes with the tail.
  std::uint32_t group = 0;
};

/// A tail together with its arcs.
struct TailView {
  const GroupTail& tail;
  std::span<const Arc> arcs;

  TailView(const GroupTail& tail, const Curve& all_arcs)
      : tail(tail), arcs(all_arcs.data() + tail.first_arc, tail.arcs) {}

  /// The first time that its last movement can have.
  [[nodiscard]] std::int64_t soonest() const { return arcs.empty() ? tail.time : arcs.front().from; }

  /// For a last movement at `time` or sooner. It is `unbounded` if that cannot be.
  [[nodiscard]] Cost surcharge(std::int64_t time) const {
    if (time >= tail.time) return 0;
    if (time < soonest()) return unbounded;
    const Arc& arc = *std::prev(std::ranges::upper_bound(arcs, time, {}, &Arc::from));
    return arc.at(std::min(time, arc.to));
  }
};

/// The most that `one` must pay, beyond what `other` does, to hold up nobody for longer than `other`, if no
/// flight that waits goes before `floor`. It may be `unbounded`. Both are of equal groups with these `wakes`.
[[nodiscard]] Cost cost_of_matching(const TailView& one, const TailView& other, const Wakes& wakes,
                                    std::int64_t floor);

}  // namespace arrivalsim
