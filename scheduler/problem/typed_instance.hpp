#pragma once

#include <span>
#include <string>

#include "arrivalsim/instance.hpp"
#include "scheduler/problem/indices.hpp"

// The installed `Instance`, `Order` and `Separation`, reached through the index types of indices.hpp.

namespace arrivalsim {

/// Which aircraft lands in each place. It is `Order` with types.
using AircraftOrder = ByPlace<AircraftIndex>;
/// An order, or a stretch of one, that is held elsewhere.
using OrderView = Indexed<Place, std::span<const AircraftIndex>>;
/// When each place of an order lands.
using LandingTimes = ByPlace<Seconds>;

[[nodiscard]] AircraftOrder with_types(const Order& order);
[[nodiscard]] Order without_types(OrderView order);

/// An instance lists its aircraft in first-come order, so there an index and a place have one number.
[[nodiscard]] inline AircraftIndex first_come_aircraft(Place place) { return AircraftIndex{as_size(place)}; }
[[nodiscard]] inline Place first_come_place(AircraftIndex index) { return Place{as_size(index)}; }

/// Makes `order` the first-come order of `instance`, reusing its memory.
void list_first_come(const Instance& instance, AircraftOrder& order);

[[nodiscard]] inline IndexRange<AircraftIndex> aircraft_indices(const Instance& instance) {
  return before(AircraftIndex{instance.aircraft.size()});
}

[[nodiscard]] inline const Aircraft& aircraft_at(const Instance& instance, AircraftIndex index) {
  assert(as_size(index) < instance.aircraft.size());
  return instance.aircraft[as_size(index)];
}

[[nodiscard]] inline CategoryIndex category_of(const Aircraft& aircraft) {
  return CategoryIndex{aircraft.category};
}

[[nodiscard]] inline IndexRange<CategoryIndex> category_indices(const Separation& separation) {
  return before(CategoryIndex{separation.size()});
}

[[nodiscard]] inline const std::string& category_name(const Separation& separation, CategoryIndex category) {
  return separation.categories()[as_size(category)];
}

[[nodiscard]] inline Seconds gap_between(const Separation& separation, CategoryIndex leader,
                                         CategoryIndex follower) {
  assert(as_size(leader) < separation.size() && as_size(follower) < separation.size());
  return separation(as_size(leader), as_size(follower));
}

[[nodiscard]] inline Seconds gap_between(const Instance& instance, AircraftIndex leader,
                                         AircraftIndex follower) {
  return gap_between(instance.separation, category_of(aircraft_at(instance, leader)),
                     category_of(aircraft_at(instance, follower)));
}

[[nodiscard]] inline bool may_take_place(const Instance& instance, AircraftIndex index, Place place) {
  return may_take_place(instance, as_size(index), as_size(place));
}

/// Whether `max_shift` lets the aircraft of `stretch` land one after another from the place `first` on.
[[nodiscard]] inline bool may_take_places(const Instance& instance, OrderView stretch, Place first = {}) {
  if (!instance.max_shift) return true;
  for (const Place place : stretch.indices()) {
    if (!may_take_place(instance, stretch[place], first + as_size(place))) return false;
  }
  return true;
}

/// The largest distance of any aircraft in `order` from its first-come place.
[[nodiscard]] std::size_t largest_shift(OrderView order);

}  // namespace arrivalsim
