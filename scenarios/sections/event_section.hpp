#pragma once

#include <vector>

#include "scenarios/yaml/form.hpp"
#include "sim/model/scenario.hpp"

namespace arrivalsim {

inline constexpr ListLimit event_limit{"events", 1'000};

/// `events`, in the file's order.
[[nodiscard]] Form<std::vector<RunwayEvent>> events_form();

}  // namespace arrivalsim
