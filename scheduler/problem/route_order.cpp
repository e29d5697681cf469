#include "scheduler/problem/route_order.hpp"

namespace arrivalsim {

// Each aircraft is held against the last of its route, which is seldom far back.
bool has_overtaking(const Instance& instance, OrderView order) {
  for (const Place place : order.indices()) {
    const std::optional<std::uint32_t> route = aircraft_at(instance, order[place]).route;
    if (!route) continue;
    for (const Place ahead : before(place).reversed()) {
      if (aircraft_at(instance, order[ahead]).route != route) continue;
      if (order[ahead] > order[place]) return true;
      break;
    }
  }
  return false;
}

}  // namespace arrivalsim
