#pragma once

#include <span>

#include "sim/engine/messages.hpp"
#include "sim/model/scenario.hpp"

namespace arrivalsim {

/// The runway events' actor: it announces each event at its notice, and puts it in force at its start.
void run_events(std::span<const RunwayEvent> events, const DayClock& clock, Bulletin& bulletin);

}  // namespace arrivalsim
