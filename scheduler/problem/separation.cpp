#include "arrivalsim/separation.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

namespace arrivalsim {

using namespace std::chrono_literals;

Separation::Separation(std::vector<std::string> categories, const std::vector<std::vector<Seconds>>& rows)
    : Separation(std::move(categories), rows, 1) {}

Separation::Separation(std::vector<std::string> categories, const std::vector<std::vector<Seconds>>& rows,
                       std::size_t runways)
    : categories_(std::move(categories)), size_(categories_.size()) {
  if (rows.size() != size_ || size_ > max_categories * std::min(runways, max_runways)) {
    throw std::invalid_argument("a separation table needs one row per category, and at most 64 for a runway");
  }
  for (const auto& row : rows) {
    if (row.size() != size_) throw std::invalid_argument("a separation table must be square");
    for (const Seconds cell : row) {
      if (cell < 0s) throw std::invalid_argument("a separation cannot be negative");
      cells_.push_back(cell);
      widest_ = std::max(widest_, cell);
    }
  }
  for (Category first = 0; first < size_ && obeys_triangle_inequality_; ++first) {
    for (Category middle = 0; middle < size_; ++middle) {
      for (Category last = 0; last < size_; ++last) {
        if (rows[first][middle] + rows[middle][last] < rows[first][last]) obeys_triangle_inequality_ = false;
      }
    }
  }
}

double Separation::first_come_capacity(const std::vector<double>& mix, Seconds least_gap) const {
  double mean_gap = 0;
  for (Category leader = 0; leader < size_; ++leader) {
    for (Category follower = 0; follower < size_; ++follower) {
      mean_gap += mix[leader] * mix[follower] *
                  static_cast<double>(std::max(least_gap, (*this)(leader, follower)).count());
    }
  }
  return 3600 / mean_gap;
}

Separation kulida_2019() {
  return {{"light", "medium", "heavy"}, {{60s, 60s, 60s}, {120s, 120s, 120s}, {180s, 120s, 120s}}};
}

}  // namespace arrivalsim
