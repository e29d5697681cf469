#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

namespace arrivalsim {

inline constexpr std::size_t simd_width = 8;

/// Eight numbers that the processor works on several at a time, as many as 16 bytes hold.
template <class Number>
struct Simd {
  using Pack [[gnu::vector_size(16)]] = Number;
  static constexpr std::size_t in_a_pack = sizeof(Pack) / sizeof(Number);
  static constexpr std::size_t pack_count = simd_width / in_a_pack;

  // A template argument would lose the attribute.
  Pack packs[pack_count];  // NOLINT(*-avoid-c-arrays)

  Simd() = default;
  /// The same in every element.
  explicit Simd(Number number) {
#pragma GCC unroll 4
    for (std::size_t at = 0; at < pack_count; ++at) packs[at] = number - Pack{};
  }

  [[nodiscard]] Number operator[](std::size_t element) const {
    return packs[element / in_a_pack][element % in_a_pack];
  }
  void set(std::size_t element, Number number) { packs[element / in_a_pack][element % in_a_pack] = number; }

  template <class Combine>
  [[nodiscard, gnu::always_inline]] Simd with(const Simd& other, Combine combine) const {
    Simd result;
#pragma GCC unroll 4
    for (std::size_t at = 0; at < pack_count; ++at) result.packs[at] = combine(packs[at], other.packs[at]);
    return result;
  }
  [[nodiscard]] Simd operator+(const Simd& other) const {
    return with(other, [](Pack a, Pack b) { return a + b; });
  }
  [[nodiscard]] Simd operator-(const Simd& other) const {
    return with(other, [](Pack a, Pack b) { return a - b; });
  }
  [[nodiscard]] Simd operator*(const Simd& other) const {
    return with(other, [](Pack a, Pack b) { return a * b; });
  }
  [[nodiscard]] Simd at_most(const Simd& other) const {
    return with(other, [](Pack a, Pack b) { return a < b ? a : b; });
  }
  [[nodiscard]] Simd at_least(const Simd& other) const {
    return with(other, [](Pack a, Pack b) { return a > b ? a : b; });
  }
};

[[nodiscard]] inline float least_of(const Simd<float>& numbers) {
  const auto& [low, high] = numbers.packs;
  const auto least = low < high ? low : high;
  return std::min(std::min(least[0], least[1]), std::min(least[2], least[3]));
}

/// A bit for each element in which `first` is no more than `second`.
[[nodiscard]] inline unsigned bits_where_at_most(const Simd<float>& first, const Simd<float>& second) {
  using Bits = Simd<std::int32_t>::Pack;
  const Bits bits = ((first.packs[0] <= second.packs[0]) & Bits{1, 2, 4, 8}) |
                    ((first.packs[1] <= second.packs[1]) & Bits{16, 32, 64, 128});
  return static_cast<unsigned>(bits[0] | bits[1] | bits[2] | bits[3]);
}

}  // namespace arrivalsim
