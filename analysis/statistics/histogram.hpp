#pragma once

#include <cstdint>
#include <map>
#include <utility>
#include <vector>

namespace arrivalsim {

/// An exact count for each whole number. Common values are kept in an array, and the rest in a map.
class Histogram {
 public:
  using Entry = std::pair<std::int64_t, std::int64_t>;

  void add(std::int64_t value, std::int64_t count = 1) {
    if (const auto index = static_cast<std::size_t>(value - lowest_dense); index < dense_.size()) {
      dense_[index] += count;
    } else {
      add_beyond(value, count);
    }
  }

  void add(const Histogram& other) {
    for (const auto& [value, count] : other.entries()) add(value, count);
  }

  [[nodiscard]] std::int64_t count(std::int64_t value) const;

  /// Each value with its count, in order, where that is not zero.
  [[nodiscard]] std::vector<Entry> entries() const;

  [[nodiscard]] std::int64_t total() const;

  /// The mean value. There must be one.
  [[nodiscard]] double mean() const;

  /// By nearest rank: the least value that `percent` of the total do not exceed. There must be one.
  [[nodiscard]] std::int64_t percentile(int percent) const;

 private:
  static constexpr std::int64_t lowest_dense = -64;
  static constexpr std::size_t most_dense = 1U << 15U;

  void add_beyond(std::int64_t value, std::int64_t count);

  std::vector<std::int64_t> dense_;
  std::map<std::int64_t, std::int64_t> outliers_;
};

}  // namespace arrivalsim
