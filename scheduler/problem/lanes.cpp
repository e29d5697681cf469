#include "scheduler/problem/lanes.hpp"

#include <algorithm>

namespace arrivalsim {

ByLane<Seconds> longest_min_separation(const Instance& instance) {
  ByLane<Seconds> longest{};
  for (const Restriction& rule : instance.restrictions) {
    for (const LaneIndex lane : Lanes(instance).indices()) {
      if (applies_to(rule, lane)) longest[lane] = std::max(longest[lane], rule.min_separation);
    }
  }
  return longest;
}

bool min_separation_spans_lanes(const Instance& instance) {
  return has_several_lanes(instance) &&
         std::ranges::any_of(instance.restrictions,
                             [](const Restriction& rule) { return rule.min_separation > Seconds{0}; });
}

}  // namespace arrivalsim
