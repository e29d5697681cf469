#include "scheduler/problem/typed_instance.hpp"

#include <algorithm>
#include <array>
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
  std::array<std::uint64_t, max_runways> seen{};
  for (const Aircraft& aircraft : instance.aircraft)
    seen[aircraft.category / max_categories] |= std::uint64_t{1} << aircraft.category % max_categories;
  categories.clear();
  for (std::size_t first = 0; first < instance.separation.size(); first += max_categories) {
    for (std::uint64_t left = seen[first / max_categories]; left != 0; left &= left - 1)
      categories.push_back(CategoryIndex{first + static_cast<std::size_t>(std::countr_zero(left))});
  }
}

}  // namespace arrivalsim
