#pragma once

#include <span>

#include "sim/engine/messages.hpp"
#include "sim/model/group_rules.hpp"

namespace arrivalsim {

/// The runway events' actor: it announces each event at its notice, and puts it in force at its start. There
/// is a bulletin for each of the `groups`.
void run_events(std::span<const RunwayEvent> events, const DayClock& clock,
                std::span<const GroupRules> groups, std::span<Bulletin> bulletins);

}  // namespace arrivalsim
