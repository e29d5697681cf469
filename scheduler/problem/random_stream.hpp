#pragma once

#include <cstdint>
#include <initializer_list>
#include <limits>

namespace arrivalsim {

/// Random bits addressed by a key, such as seed, day and purpose. This is SplitMix64 (Steele, Lea and
/// Flood, 2014): it is keyed in nanoseconds, so that even one flight can have streams of its own.
class RandomStream {
 public:
  using result_type = std::uint64_t;

  RandomStream(std::initializer_list<std::uint64_t> key) {
    for (const std::uint64_t part : key) state_ = scramble((*this)() ^ part);
  }

  static constexpr result_type min() { return 0; }
  static constexpr result_type max() { return std::numeric_limits<result_type>::max(); }
  result_type operator()() { return scramble(state_ += 0x9e3779b97f4a7c15U); }

  /// Uniform in [0, 1).
  double uniform();
  /// Uniform over the whole numbers in [low, high).
  std::int64_t between(std::int64_t low, std::int64_t high);
  /// With mean 0 and standard deviation 1.
  double normal();
  /// With mean 1.
  double exponential();

 private:
  static constexpr std::uint64_t scramble(std::uint64_t bits) {
    bits = (bits ^ (bits >> 30U)) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ (bits >> 27U)) * 0x94d049bb133111ebU;
    return bits ^ (bits >> 31U);
  }

  std::uint64_t state_ = 0;
};

}  // namespace arrivalsim
