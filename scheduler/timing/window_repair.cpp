#include "scheduler/timing/window_repair.hpp"

#include <algorithm>

#include "scheduler/timing/soonest.hpp"

namespace arrivalsim {

void bring_late_aircraft_forward(const Instance& instance, AircraftOrder& order, LandingTimes& times) {
  times.resize(order.size());
  const auto soonest_at = [&](Place place, AircraftIndex index) {
    return soonest_behind(instance, order.slice({}, place), times, index,
                          aircraft_at(instance, index).earliest);
  };
  for (const Place late : order.indices()) {
    const AircraftIndex index = order[late];
    Place place = late;
    while (place > Place{} && soonest_at(place, index) > aircraft_at(instance, index).latest &&
           aircraft_at(instance, order[place - 1]).latest > aircraft_at(instance, index).latest)
      --place;
    std::rotate(order.position(place), order.position(late), order.position(late + 1));
    for (const Place moved : between(place, late + 1)) times[moved] = soonest_at(moved, order[moved]);
  }
}

}  // namespace arrivalsim
