#include "scheduler/problem/typed_instance.hpp"

#include <algorithm>
#include <bit>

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

void list_categories_in_use(const Instance& instance, std::vector<CategoryIndex>& categories) {
  std::uint64_t seen = 0;
  for (const Aircraft& aircraft : instance.aircraft) seen |= category_bit(category_of(aircraft));
  categories.clear();
  for (; seen != 0; seen &= seen - 1)
    categories.push_back(CategoryIndex{static_cast<std::size_t>(std::countr_zero(seen))});
}

}  // namespace arrivalsim
