#pragma once

#include <span>

#include "sim/planning/open_queue.hpp"

// A flight that waits out a closure of its own route must not hold up the other routes of its lane. So the
// planner takes it to be due when the route reopens, with those behind it on that route. First-come order and
// `max_shift` then let the others pass, under every policy. Each tick decides this afresh.

namespace arrivalsim {

/// Puts off the open flights whose earliest times lie in a closure of their route.
void put_off_flights_on_closed_routes(OpenQueue& open, Lanes lanes,
                                      std::span<const Restriction> restrictions);

/// Puts off the first flight that the queue ahead of it in `order` would push into such a closure. Says
/// whether there was one. `instance` must hold the `open` flights, and `times` is working memory.
bool put_off_flight_that_misses_its_route(OpenQueue& open, const Instance& instance, OrderView order,
                                          LandingTimes& times);

}  // namespace arrivalsim
