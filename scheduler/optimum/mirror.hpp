#pragma once

#include <utility>

#include "arrivalsim/instance.hpp"

// Time run backward. A schedule of the mirror image, read from its end, is one of the original at the
// same cost. An image starts as a copy, so it keeps every field that has no direction in time.

namespace arrivalsim {

[[nodiscard]] inline Aircraft mirrored(const Aircraft& aircraft) {
  Aircraft image = aircraft;
  image.earliest = -aircraft.latest;
  image.target = -aircraft.target;
  image.latest = -aircraft.earliest;
  std::swap(image.early_cost, image.late_cost);
  return image;
}

/// Restrictions and places already lost have no mirror image.
[[nodiscard]] bool can_mirror(const Instance& instance);

/// Its aircraft are in the opposite order.
[[nodiscard]] Instance mirrored(const Instance& instance);

}  // namespace arrivalsim
