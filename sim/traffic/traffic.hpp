#pragma once

#include "sim/engine/messages.hpp"
#include "sim/model/day.hpp"

namespace arrivalsim {

/// The traffic actor's day: it shows each flight to the planner when it becomes known, and revises the
/// estimates at every tick.
void bring_traffic(const Day& day, Seconds tick, const DayClock& clock, Radar& radar);

}  // namespace arrivalsim
