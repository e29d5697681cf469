#pragma once

#include <cstdint>
#include <vector>

#include "scheduler/problem/typed_instance.hpp"

namespace arrivalsim {

/// The earliest optimal times of a feasible order when only neighbours are separated.
///
/// Subtracting the cumulative separations leaves a bounded isotonic regression. It is solved in
/// O(n log n) by carrying, along the order, the marginal cost of the cheapest prefix that ends by a
/// given time. That is piecewise linear, with its bends in a heap.
class ChainTiming {
 public:
  void time(const Instance& instance, OrderView order, LandingTimes& times);

 private:
  /// What landing one second later than `time` adds to the cost.
  struct Marginal {
    Cost slope = 0;
    Cost intercept = 0;
    [[nodiscard]] Cost at(std::int64_t time) const { return slope * time + intercept; }
  };
  /// Before `time`, the marginal cost has `change` added to it.
  struct Bend {
    std::int64_t time = 0;
    Marginal change;
    bool operator<(const Bend& other) const { return time < other.time; }
  };

  void add_bend(std::int64_t time, const Marginal& change);
  std::int64_t cheapest_time(Marginal marginal, std::int64_t low, std::int64_t high);

  std::vector<Bend> bends_;
};

}  // namespace arrivalsim
