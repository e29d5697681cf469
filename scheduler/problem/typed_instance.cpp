#include "scheduler/problem/typed_instance.hpp"

#include <algorithm>

namespace arrivalsim {

AircraftOrder with_types(const Order& order) {
  AircraftOrder typed(order.size());
  std::ranges::transform(order, typed.begin(), [](std::size_t index) { return AircraftIndex{index}; });
  return typed;
}

Order without_types(OrderView order) {
  Order plain(order.size());
  std::ranges::transform(order, plain.begin(), as_size<AircraftIndex>);
  return plain;
}

void list_first_come(const Instance& instance, AircraftOrder& order) {
  order.resize(instance.aircraft.size());
  for (const Place place : order.indices()) order[place] = first_come_aircraft(place);
}

std::size_t largest_shift(OrderView order) {
  std::size_t largest = 0;
  for (const Place place : order.indices()) {
    const Place usual = first_come_place(order[place]);
    largest = std::max(largest, std::max(place, usual) - std::min(place, usual));
  }
  return largest;
}

}  // namespace arrivalsim
