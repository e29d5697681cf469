#pragma once

#include "scheduler/problem/lanes.hpp"

namespace arrivalsim {

/// How long a movement can hold up any aircraft of one instance. A table's widest cell is often for rare
/// categories, so this shows that only the last few movements can still bind.
class Reach {
 public:
  void start(const Instance& instance);

  [[nodiscard]] Seconds behind(const Aircraft& leader) const { return behind_[category_of(leader)]; }
  /// Behind any aircraft of the instance.
  [[nodiscard]] Seconds longest() const { return longest_; }

 private:
  std::vector<CategoryIndex> in_use_;
  ByCategory<Seconds> behind_;
  Seconds longest_{0};
};

}  // namespace arrivalsim
