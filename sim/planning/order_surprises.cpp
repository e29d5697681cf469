#include "sim/planning/order_surprises.hpp"

#include <algorithm>
#include <array>

#include "scheduler/problem/lanes.hpp"

namespace arrivalsim {
namespace {

/// When the planner first knows of a flight, and the lowest and highest estimates that it is ever given.
struct Sightings {
  Seconds known_from = Seconds::max();
  Seconds lowest = Seconds::max();
  Seconds highest = Seconds::min();
};

Sightings sightings_of(const Day& day, const Flight& flight) {
  Sightings seen{flight.known_from, flight.target, flight.target};
  for (Seconds time = flight.target - Seconds{1}; !day.eta_errors.empty() && time >= flight.known_from;
       time = round_down(time, day.estimate_interval) - Seconds{1}) {
    seen.lowest = std::min(seen.lowest, day.estimate(flight, time));
    seen.highest = std::max(seen.highest, day.estimate(flight, time));
  }
  return seen;
}

/// The flights of one queue that are due later than the one in hand.
class LaterFlights {
 public:
  /// Takes the flight ahead of all so far. Says whether the planner may take one of those to be ahead of it.
  bool add(const Sightings& seen, bool may_drop_back) {
    const bool may_be_passed =
        soonest_.known_from != Seconds::max() &&
        (may_drop_back || soonest_.known_from < seen.known_from || soonest_.lowest < seen.highest);
    soonest_.known_from = std::min(soonest_.known_from, seen.known_from);
    soonest_.lowest = std::min(soonest_.lowest, seen.lowest);
    return may_be_passed;
  }

 private:
  Sightings soonest_;
};

}  // namespace

OrderSurprises order_surprises(const Day& day) {
  OrderSurprises surprises{ByFlight<char>(day.flights.size())};
  bool some_route_closes = false;
  for (const RunwayEvent& event : day.events) {
    const Restriction& rule = event.restriction;
    surprises.may_escape_max_shift |= rule.closed && rule.only.has_value();
    some_route_closes |= closes_a_route(rule);
  }

  ByOperation<LaterFlights> lanes{};
  std::array<LaterFlights, max_arrival_routes> routes{};
  for (const FlightIndex index : day.flights.indices().reversed()) {
    const Flight& flight = day.flights[index];
    const Sightings seen = sightings_of(day, flight);
    // A flight is put off by the closure of its route, but one behind it whose own window ends sooner is not.
    const bool may_drop_back = flight.goes_around || (some_route_closes && !day.own_windows.empty());
    surprises.may_escape_max_shift |= lanes[flight.kind.operation].add(seen, may_drop_back);
    if (flight.kind.operation == Operation::arrival)
      surprises.may_be_passed_on_route[index] = routes[flight.kind.route].add(seen, may_drop_back) ? 1 : 0;
  }
  return surprises;
}

}  // namespace arrivalsim
