#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "scheduler/problem/shift_limit.hpp"

namespace arrivalsim {

/// What LocalTiming does, for an overloaded runway: everyone is late, and lands one gap behind its leader.
///
/// A move then shifts all behind it alike, so the sums of their weights and delays give its cost. Those are
/// carried along as the moves go from front to back, and each takes a constant time however long the queue
/// is.
class UnbrokenQueue {
 public:
  /// False if `order` is infeasible or no such queue. `instance` must outlive the moves that follow.
  bool start(const Instance& instance, const AircraftOrder& order);

  /// Rotates the `Width` aircraft from the place `first` on, so that the one at `Lead` leads, if that is
  /// feasible and cheaper. Says whether it did.
  template <std::size_t Width, std::size_t Lead>
  bool try_rotation(Place first);

  [[nodiscard]] std::size_t category_at(Place place) const { return members_[place].category; }

  /// Whether some move would have broken the queue. It was refused, though it may have been cheaper.
  [[nodiscard]] bool gave_up() const { return gave_up_; }

  [[nodiscard]] const AircraftOrder& order() const { return order_; }

  /// What a move takes, in a Budget's units.
  [[nodiscard]] static std::int64_t work() { return 4; }

 private:
  struct Member {
    /// Its row of `gaps_`.
    const std::int64_t* gaps = nullptr;
    std::size_t category = 0;
    /// From the landing before its own, or for the first from time 0.
    std::int64_t gap = 0;
    std::int64_t target = 0;
    std::int64_t weight = 0;
    /// Any sooner, and it would be early or wait for its window.
    std::int64_t floor = 0;
  };

  /// The queue from some place on.
  struct Rest {
    Place place{};
    /// Of the landing before that place.
    std::int64_t time = 0;
    /// The sums of the weights, and of the weighted delays.
    std::int64_t weight = 0;
    std::int64_t delay = 0;
  };

  /// A rotation, and what it changes in the time of the next landing and in the sum of the weighted delays.
  struct Move {
    Place first{};
    std::size_t width = 0;
    std::size_t lead = 0;
    /// Of its first landing.
    std::int64_t time = 0;
    std::int64_t shift = 0;
    std::int64_t delay = 0;
  };

  [[nodiscard]] std::int64_t first_time(AircraftIndex index) const;
  [[nodiscard]] std::optional<Seconds> separation_in_force(Seconds opening);
  bool is_allowed(const Move& move);
  void make(const Move& move);

  const Instance* instance_ = nullptr;
  bool squared_ = false;
  bool has_rules_ = false;
  bool gave_up_ = false;
  ShiftLimit shift_limit_;
  AircraftOrder order_, moved_;
  /// One more follows the last, with no weight and no gap before it.
  ByPlace<Member> members_;
  std::vector<std::int64_t> gaps_;
  Rest whole_, rest_;

  /// How much later the queue may end before other restrictions apply, or costs outgrow 64 bits.
  std::int64_t room_at_end_ = 0;
  /// Those with a floor after `front_until_` all land at least `least_room_` after it.
  std::int64_t front_until_ = 0;
  std::int64_t least_room_ = 0;
};

template <std::size_t Width, std::size_t Lead>
[[gnu::always_inline]] inline bool UnbrokenQueue::try_rotation(Place first) {
  const Place end = first + Width;
  Rest rest = end < rest_.place ? whole_ : rest_;
  for (; rest.place < end; ++rest.place) {
    const Member& passed = members_[rest.place];
    rest.time += passed.gap;
    rest.weight -= passed.weight;
    rest.delay -= passed.weight * (rest.time - passed.target);
  }
  rest_ = rest;

  const Member* const members = &members_[first];
  std::array<std::int64_t, Width> old_times;
  std::int64_t time = rest.time;
#pragma GCC unroll 3
  for (std::size_t step = Width; step > 0; --step)
    time = (old_times[step - 1] = time) - members[step - 1].gap;
  time =
      first == Place{} ? first_time(order_[first + Lead]) : time + members[-1].gaps[members[Lead].category];

  const std::int64_t start = time;
  // The changes in the sums of the weighted delays, and of their squares.
  std::int64_t delays = 0;
  std::int64_t squares = 0;
  bool may_be_too_soon = first == Place{};
#pragma GCC unroll 3
  for (std::size_t step = 0; step < Width; ++step) {
    const std::size_t from = (step + Lead) % Width;
    const Member& next = members[from];
    const std::int64_t change = next.weight * (time - old_times[from]);
    delays += change;
    squares += change * (time + old_times[from] - 2 * next.target);
    if (from >= Lead) may_be_too_soon |= time < next.floor;
    time += next.gaps[members[step + 1 < Width ? (from + 1) % Width : Width].category];
  }
  const std::int64_t shift = time - rest.time - members[Width].gap;
  delays += shift * rest.weight;
  squares += shift * (2 * rest.delay + shift * rest.weight);
  const bool is_cheaper = (squared_ ? squares : delays) < 0;
  // Those sums hold only if nobody lands before its floor.
  if (!is_cheaper && shift >= 0 && !may_be_too_soon) return false;
  const Move move{first, Width, Lead, start, shift, delays};
  if (!is_allowed(move) || !is_cheaper) return false;
  make(move);
  return true;
}

}  // namespace arrivalsim
