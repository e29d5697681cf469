#pragma once

#include <chrono>
#include <cstddef>
#include <string>
#include <vector>

namespace arrivalsim {

/// Every time and duration is a whole number of seconds.
using Seconds = std::chrono::seconds;

/// An index into a separation table's categories.
using Category = std::size_t;

/// On one runway.
inline constexpr std::size_t max_categories = 64;
inline constexpr std::size_t max_runways = 8;

/// The least time between two landings, by the wake categories of leader and follower.
class Separation {
 public:
  Separation() = default;

  /// `rows[leader][follower]`. Throws std::invalid_argument unless the table is square, has one
  /// row per name and at most `max_categories`, and holds nothing negative.
  Separation(std::vector<std::string> categories, const std::vector<std::vector<Seconds>>& rows);
  /// The same for a group of that many linked `runways`, each of which may have `max_categories`.
  Separation(std::vector<std::string> categories, const std::vector<std::vector<Seconds>>& rows,
             std::size_t runways);

  [[nodiscard]] Seconds operator()(Category leader, Category follower) const {
    return cells_[leader * size_ + follower];
  }
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] const std::vector<std::string>& categories() const { return categories_; }
  [[nodiscard]] Seconds widest() const { return widest_; }

  /// Whether separating neighbours is enough to separate every pair.
  [[nodiscard]] bool obeys_triangle_inequality() const { return obeys_triangle_inequality_; }

  /// Landings an hour in first-come order, for categories drawn with shares `mix` that sum to 1,
  /// and neighbours at least `least_gap` apart.
  [[nodiscard]] double first_come_capacity(const std::vector<double>& mix, Seconds least_gap = {}) const;

  [[nodiscard]] bool operator==(const Separation& other) const {
    return cells_ == other.cells_ && categories_ == other.categories_;
  }

 private:
  std::vector<std::string> categories_;
  std::vector<Seconds> cells_;
  std::size_t size_ = 0;
  Seconds widest_{0};
  bool obeys_triangle_inequality_ = true;
};

/// The table of Kulida, Lebedev and Egorov (2019), for light, medium and heavy.
[[nodiscard]] Separation kulida_2019();

}  // namespace arrivalsim
