#pragma once

#include "scheduler/problem/typed_instance.hpp"

namespace arrivalsim {

/// Moves each aircraft of `order` that misses its window ahead, until it no longer does or the one ahead is
/// as urgent. That is quick, and mostly enough for a feasible order with a few newcomers at its end. It heeds
/// neither routes nor `max_shift`. `times` is working memory.
void bring_late_aircraft_forward(const Instance& instance, AircraftOrder& order, LandingTimes& times);

}  // namespace arrivalsim
