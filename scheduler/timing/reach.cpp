#include "scheduler/timing/reach.hpp"

#include <algorithm>

namespace arrivalsim {

void Reach::start(const Instance& instance) {
  list_categories_in_use(instance, in_use_);
  behind_.resize(instance.separation.size());
  longest_ = {};
  for (const CategoryIndex leader : in_use_) {
    Seconds reach{0};
    for (const Restriction& rule : instance.restrictions) {
      if (Lanes(instance).binds(rule, leader)) reach = std::max(reach, rule.min_separation);
    }
    for (const CategoryIndex follower : in_use_)
      reach = std::max(reach, gap_between(instance.separation, leader, follower));
    behind_[leader] = reach;
    longest_ = std::max(longest_, reach);
  }
}

}  // namespace arrivalsim
