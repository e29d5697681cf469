#pragma once

#include <cstdint>
#include <vector>

#include "scheduler/optimum/precedence.hpp"
#include "scheduler/optimum/queue_jumping.hpp"
#include "scheduler/problem/lanes.hpp"

namespace arrivalsim {

/// Says which aircraft may come next from a state. It leaves one out only if the rules forbid it, or the
/// lexicographically smallest of the best endings does not take it.
class NextLandings {
 public:
  /// As bits from the state's first aircraft on.
  struct Choices {
    Mask landings = 0;
    Mask diversions = 0;
    /// Those that no waiting aircraft must precede.
    Mask free = 0;
    /// False if some aircraft that could come next is too far ahead for a state to name.
    bool is_complete = true;
  };

  /// False if it already shows that no schedule lands everyone. `instance` must outlive the calls that
  /// follow.
  bool start(const Instance& instance, bool may_divert);

  [[nodiscard]] const Precedence& precedence() const { return precedence_; }

  /// Whether an order is never the best if it leaves the runway idle for so long that the first aircraft
  /// waiting could land there and hinder nobody.
  [[nodiscard]] bool may_skip_idling() const { return may_skip_idling_; }

  /// For the next landing, which is to be no later than `limit`.
  [[nodiscard]] Choices list(const State& state, std::int64_t limit) const;

  /// With routes: whether one of the `free` aircraft of its category may as well land before `index`. The
  /// waiting aircraft may cost `room` in all, and `least_cost` bounds what those of some state do.
  template <class LeastCost>
  [[nodiscard, gnu::always_inline]] bool jumps_the_queue(const State& state, AircraftIndex index, Mask free,
                                                         Cost room, const LeastCost& least_cost) const {
    if (!queue_jumping_.applies()) return false;
    for (free &= bit(index - state.first) - 1; free != 0; free &= free - 1) {
      const AircraftIndex passed = state.first + lowest_member(free);
      if (aircraft_at(*instance_, passed).category != aircraft_at(*instance_, index).category) continue;
      if (!queue_jumping_.is_no_dearer(state, passed, index)) return false;
      if (passed == state.first) return true;
      // An order in which the move is not feasible must be past the ceiling anyway.
      room -= queue_jumping_.cost_near_a_deadline(state, passed);
      if (room < 0) return true;
      State later_ones = state.with(passed);
      while (later_ones.first < passed) later_ones = later_ones.with(later_ones.first);
      return least_cost(later_ones) > room;
    }
    return false;
  }

 private:
  void list_members();
  void list_lane_members();
  [[nodiscard]] Mask heads_of_chains(const State& state, std::uint64_t& chains_seen) const;
  [[nodiscard]] bool shift_allows(const State& state, AircraftIndex index) const;

  const Instance* instance_ = nullptr;
  bool may_divert_ = false;
  bool may_skip_idling_ = false;
  Precedence precedence_;
  QueueJumping queue_jumping_;

  /// The bits of the chains in use. The last is 0, for the aircraft that are in none.
  std::vector<std::uint64_t> chains_;
  /// For each index and each of `chains_`, which of the aircraft from that index on are in it.
  std::vector<Mask> members_;
  /// Under `max_shift`: for each lane, which of the aircraft from each index on are in it.
  Indexed<LaneIndex, std::vector<ByAircraft<Mask>>> lane_members_;
};

}  // namespace arrivalsim
