#include "sim/planning/route_closures.hpp"

#include <algorithm>

#include "scheduler/timing/soonest.hpp"

namespace arrivalsim {
namespace {

/// Whether `aircraft` is on the route of that `closure`, is due before it ends, and can wait until then.
bool could_wait_out(const Restriction& closure, Lanes lanes, const Aircraft& aircraft) {
  return lanes.binds(closure, category_of(aircraft)) && aircraft.target < closure.to &&
         closure.to <= aircraft.latest;
}

/// For those that are due at `first_target` or later.
void put_off_until_end_of(const Restriction& closure, OpenQueue& open, Lanes lanes, Seconds first_target) {
  for (const AircraftIndex index : open.flights().indices()) {
    Aircraft& aircraft = open.aircraft(index);
    if (aircraft.target < first_target || !could_wait_out(closure, lanes, aircraft)) continue;
    aircraft.target = closure.to;
    aircraft.earliest = std::max(aircraft.earliest, closure.to);
  }
}

}  // namespace

void put_off_flights_on_closed_routes(OpenQueue& open, Lanes lanes,
                                      std::span<const Restriction> restrictions) {
  for (const Restriction& rule : restrictions) {
    if (!closes_a_route(rule)) continue;
    Seconds first_target = Seconds::max();
    for (const OpenQueue::OpenFlight& flight : open.flights()) {
      if (is_in_force(rule, flight.aircraft.earliest) && could_wait_out(rule, lanes, flight.aircraft))
        first_target = std::min(first_target, flight.aircraft.target);
    }
    put_off_until_end_of(rule, open, lanes, first_target);
  }
}

bool put_off_flight_that_misses_its_route(OpenQueue& open, const Instance& instance, OrderView order,
                                          LandingTimes& times) {
  if (std::ranges::none_of(instance.restrictions, closes_a_route)) return false;
  const Lanes lanes(instance);
  for (const Place place : before(soonest_times(instance, order, times))) {
    const Aircraft& aircraft = aircraft_at(instance, order[place]);
    for (const Restriction& rule : instance.restrictions) {
      const bool waits = aircraft.earliest < rule.to && rule.to <= times[place];
      if (!closes_a_route(rule) || !waits || !could_wait_out(rule, lanes, aircraft)) continue;
      put_off_until_end_of(rule, open, lanes, aircraft.target);
      return true;
    }
  }
  return false;
}

}  // namespace arrivalsim
