#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

namespace arrivalsim {

inline constexpr std::size_t lane_count = 8;

/// Eight numbers that the processor works on several at a time, as many as 16 bytes hold.
template <class Number>
struct Lanes {
  using Pack [[gnu::vector_size(16)]] = Number;
  static constexpr std::size_t in_a_pack = sizeof(Pack) / sizeof(Number);
  static constexpr std::size_t pack_count = lane_count / in_a_pack;

  // A template argument would lose the attribute.
  Pack packs[pack_count];  // NOLINT(*-avoid-c-arrays)

  Lanes() = default;
  /// The same in every lane.
  explicit Lanes(Number number) {
#pragma GCC unroll 4
    for (std::size_t at = 0; at < pack_count; ++at) packs[at] = number - Pack{};
  }

  [[nodiscard]] Number operator[](std::size_t lane) const {
    return packs[lane / in_a_pack][lane % in_a_pack];
  }
  void set(std::size_t lane, Number number) { packs[lane / in_a_pack][lane % in_a_pack] = number; }

  template <class Combine>
  [[nodiscard, gnu::always_inline]] Lanes with(const Lanes& other, Combine combine) const {
    Lanes result;
#pragma GCC unroll 4
    for (std::size_t at = 0; at < pack_count; ++at) result.packs[at] = combine(packs[at], other.packs[at]);
    return result;
  }
  [[nodiscard]] Lanes operator+(const Lanes& other) const {
    return with(other, [](Pack a, Pack b) { return a + b; });
  }
  [[nodiscard]] Lanes operator-(const Lanes& other) const {
    return with(other, [](Pack a, Pack b) { return a - b; });
  }
  [[nodiscard]] Lanes operator*(const Lanes& other) const {
    return with(other, [](Pack a, Pack b) { return a * b; });
  }
  [[nodiscard]] Lanes at_most(const Lanes& other) const {
    return with(other, [](Pack a, Pack b) { return a < b ? a : b; });
  }
  [[nodiscard]] Lanes at_least(const Lanes& other) const {
    return with(other, [](Pack a, Pack b) { return a > b ? a : b; });
  }
};

[[nodiscard]] inline float least_of(const Lanes<float>& lanes) {
  const auto& [low, high] = lanes.packs;
  const auto least = low < high ? low : high;
  return std::min(std::min(least[0], least[1]), std::min(least[2], least[3]));
}

/// A bit for each lane in which `first` is no more than `second`.
[[nodiscard]] inline unsigned lanes_within(const Lanes<float>& first, const Lanes<float>& second) {
  using Bits = Lanes<std::int32_t>::Pack;
  const Bits bits = ((first.packs[0] <= second.packs[0]) & Bits{1, 2, 4, 8}) |
                    ((first.packs[1] <= second.packs[1]) & Bits{16, 32, 64, 128});
  return static_cast<unsigned>(bits[0] | bits[1] | bits[2] | bits[3]);
}

}  // namespace arrivalsim
