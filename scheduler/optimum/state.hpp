#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>

#include "scheduler/problem/indices.hpp"

namespace arrivalsim {

/// A set of aircraft with neighbouring first-come places.
__extension__ using Mask = unsigned __int128;
inline constexpr std::size_t mask_bits = 128;

[[nodiscard]] inline Mask bit(std::size_t index) { return Mask{1} << index; }

/// The index of the lowest member, or `mask_bits` if there is none.
[[nodiscard]] inline std::size_t lowest_member(Mask mask) {
  const auto low = static_cast<std::uint64_t>(mask);
  return static_cast<std::size_t>(low != 0 ? std::countr_zero(low)
                                           : 64 + std::countr_zero(static_cast<std::uint64_t>(mask >> 64U)));
}

[[nodiscard]] inline std::size_t lowest_member(std::uint64_t word) {
  return static_cast<std::size_t>(std::countr_zero(word));
}

/// `mask` must have a member.
[[nodiscard]] inline std::size_t highest_member(Mask mask) {
  const auto high = static_cast<std::uint64_t>(mask >> 64U);
  return static_cast<std::size_t>(high != 0 ? 127 - std::countl_zero(high)
                                            : 63 - std::countl_zero(static_cast<std::uint64_t>(mask)));
}

[[nodiscard]] inline std::size_t member_count(Mask mask) {
  return static_cast<std::size_t>(std::popcount(static_cast<std::uint64_t>(mask))) +
         static_cast<std::size_t>(std::popcount(static_cast<std::uint64_t>(mask >> 64U)));
}

[[nodiscard]] inline std::uint64_t hash_of(Mask mask, std::uint64_t extra = 0) {
  std::uint64_t hash = (static_cast<std::uint64_t>(mask) + extra * 0x9e3779b97f4a7c15U) * 0xbf58476d1ce4e5b9U;
  hash = (hash ^ (hash >> 32U) ^ static_cast<std::uint64_t>(mask >> 64U)) * 0x94d049bb133111ebU;
  return hash ^ (hash >> 32U);
}

/// All that the rest of a schedule needs to know of its first landings, apart from the time.
struct State {
  /// Bit k says that aircraft `first + k` has landed or diverted.
  Mask done = 0;
  /// Those of `done` that diverted. Kept only under `max_shift`, which does not count them.
  Mask diverted = 0;
  /// The first aircraft in first-come order that is still waiting.
  AircraftIndex first{};
  /// The separations that the landings so far still demand, as `Wakes` numbers them.
  std::uint32_t wake = 0;

  bool operator==(const State&) const = default;

  [[nodiscard]] bool is_done(AircraftIndex index) const {
    return index - first < mask_bits && ((done >> (index - first)) & 1U) != 0;
  }

  /// The state once aircraft `index`, less than `mask_bits` past `first`, is done too.
  [[nodiscard]] State with(AircraftIndex index) const {
    assert(index - first < mask_bits && !is_done(index));
    State next = *this;
    next.done |= bit(index - first);
    const std::size_t passed = lowest_member(~next.done);
    next.first = first + passed;
    next.done = passed < mask_bits ? next.done >> passed : 0;
    next.diverted = passed < mask_bits ? next.diverted >> passed : 0;
    return next;
  }
};

}  // namespace arrivalsim
