#include "scheduler/timing/starting_order.hpp"

#include "scheduler/timing/closure_waits.hpp"
#include "scheduler/timing/linked_runways.hpp"

namespace arrivalsim {
namespace {

void list_by_deadline(const Instance& instance, AircraftOrder& order) {
  LaneQueues queues(instance);
  order.resize(instance.aircraft.size());
  for (AircraftIndex& next : order) {
    LaneIndex most_urgent = first_lane;
    for (const LaneIndex lane : Lanes(instance).indices()) {
      if (queues.empty(lane)) continue;
      if (queues.empty(most_urgent) || queues.front(lane).latest < queues.front(most_urgent).latest)
        most_urgent = lane;
    }
    next = queues.take(most_urgent);
  }
}

}  // namespace

void list_starting_order(const Instance& instance, StartingOrder which, AircraftOrder& order,
                         OrderView standing) {
  switch (which) {
    case StartingOrder::standing:
      order.assign(standing.begin(), standing.end());
      break;
    case StartingOrder::first_come:
      list_first_come(instance, order);
      merge_runways_by_soonest_time(instance, order);
      break;
    case StartingOrder::by_deadline:
      list_by_deadline(instance, order);
      break;
  }
  const bool was_repaired = let_open_lanes_through(instance, order);
  if (which != StartingOrder::first_come) {
    let_unlinked_flights_pass(instance, order);
  } else if (was_repaired) {
    merge_runways_by_soonest_time(instance, order);
  }
}

}  // namespace arrivalsim
