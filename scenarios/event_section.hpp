#pragma once

#include <vector>

#include "scenarios/field.hpp"
#include "sim/scenario.hpp"

namespace arrivalsim {

inline constexpr ListLimit event_limit{"events", 1'000};

/// Reads `events`, in the file's order.
[[nodiscard]] std::vector<RunwayEvent> read_events(const Field& field);

}  // namespace arrivalsim
