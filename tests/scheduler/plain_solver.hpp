#pragma once

#include "tests/scheduler/brute_force.hpp"

// An oracle for instances past the reach of brute force, and the instances to try it on.

namespace arrivalsim::testing {

/// From 12 to 25 movements near the runway's capacity, with a random choice of departures, routes, early
/// landings, weights, `max_shift` and restrictions. Most are shaped as a simulation's ticks are.
Instance random_long_instance(std::uint64_t seed);

/// The lexicographically first of the cheapest orders of at most 32 aircraft.
///
/// It has no bound, and never prefers one prefix to another unless both leave exactly the same aircraft
/// and the same waits. It only knows that a late aircraft gains nothing by waiting, and that a closed window
/// is final.
std::optional<Optimum> optimum_without_pruning(const Instance& instance);

}  // namespace arrivalsim::testing
