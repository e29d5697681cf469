#pragma once

#include "scheduler/runways/airport_problem.hpp"

// Small problems of several runways, and an oracle that tries every runway and order.

namespace arrivalsim::testing {

/// Two or three runways, some of them linked, with a random choice of limits, extra times, routes and
/// `max_shift`.
AirportProblem random_airport(std::uint64_t seed, std::size_t most_flights);

/// One group of linked runways, on which each aircraft has its runway.
Instance random_linked_instance(std::uint64_t seed, std::size_t most_aircraft, bool with_restrictions);

/// The same problem for an oracle that knows no runways. It must have no `max_shift`.
Instance without_runways(Instance instance);

/// Whether an order of some of a group's aircraft keeps `max_shift` and the routes, within each lane.
bool keeps_lanes(const Instance& group, const Order& order);

/// The least cost of these aircraft of one group, or `unbounded`. It times each order by `best_times`.
Cost cheapest_order(const Instance& group, Order members);

/// The same for a whole airport, over every choice of runways.
Cost cheapest_schedule(const AirportProblem& problem);

/// `unbounded` unless `movements` has each flight once, and keeps every rule at its times.
Cost cost_if_allowed(const AirportProblem& problem, const std::vector<AirportMovement>& movements);

}  // namespace arrivalsim::testing
