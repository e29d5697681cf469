#pragma once

#include "scheduler/instance.hpp"

// Time run backward. A schedule of the mirror image, read from its end, is one of the original at the
// same cost.

namespace arrivalsim {

[[nodiscard]] inline Aircraft mirrored(const Aircraft& aircraft) {
  return {aircraft.category,  -aircraft.latest,   -aircraft.target,
          -aircraft.earliest, aircraft.late_cost, aircraft.early_cost};
}

/// Restrictions and places already lost have no mirror image.
[[nodiscard]] bool can_mirror(const Instance& instance);

/// Its aircraft are in the opposite order.
[[nodiscard]] Instance mirrored(const Instance& instance);

}  // namespace arrivalsim
