#pragma once

#include "scheduler/problem/typed_instance.hpp"

namespace arrivalsim {

/// Whether some aircraft of `order` goes ahead of one that came before it on its route.
[[nodiscard]] bool has_overtaking(const Instance& instance, OrderView order);

/// Whether the instance's rule on routes allows `order`. For a segment that is rearranged inside an allowed
/// order, that also speaks for the whole.
[[nodiscard]] inline bool routes_allow(const Instance& instance, OrderView order) {
  return !instance.keeps_route_order || !has_overtaking(instance, order);
}

}  // namespace arrivalsim
