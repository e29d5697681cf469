#pragma once

#include <algorithm>
#include <span>
#include <string>

#include "arrivalsim/instance.hpp"
#include "scheduler/problem/indices.hpp"
#include "scheduler/problem/operation.hpp"

// The installed `Instance`, `Order` and `Separation`, reached through the index types of indices.hpp.

namespace arrivalsim {

/// Which aircraft lands in each place. It is `Order` with types.
using AircraftOrder = ByPlace<AircraftIndex>;
/// An order, or a segment of one, that is held elsewhere.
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

inline constexpr std::size_t max_group_categories = max_categories * max_runways;

/// Past the categories of any table.
inline constexpr CategoryIndex no_category{max_group_categories};

/// A set of one runway's categories is a mask of these. Only linked runways have categories past its bits,
/// and those give 0.
[[nodiscard]] inline std::uint64_t category_bit(CategoryIndex category) {
  return as_size(category) < max_categories ? std::uint64_t{1} << as_size(category) : 0;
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

/// When it would land with the runway to itself, if nobody were asked to land early.
[[nodiscard]] inline Seconds on_time(const Aircraft& aircraft) {
  return std::max(aircraft.earliest, aircraft.target);
}

/// Whether the table has kinds of departure, though no aircraft need be of one.
[[nodiscard]] inline bool has_departures(const Instance& instance) {
  return instance.first_departure_category < instance.separation.size();
}

/// Makes `categories` those that some aircraft has, in the table's order.
void list_categories_in_use(const Instance& instance, std::vector<CategoryIndex>& categories);

/// The least time that must follow a movement of the category `leader`, if the next is of one of the
/// categories `followers`, but not of `except`.
template <class Categories>
[[nodiscard]] Seconds shortest_gap_behind(const Separation& separation, CategoryIndex leader,
                                          const Categories& followers, CategoryIndex except = no_category) {
  Seconds shortest = separation.widest();
  for (const CategoryIndex follower : followers) {
    if (follower != except) shortest = std::min(shortest, gap_between(separation, leader, follower));
  }
  return shortest;
}

[[nodiscard]] inline Cost cost_of_times(const Instance& instance, OrderView order,
                                        const LandingTimes& times) {
  Cost cost = 0;
  for (const Place place : order.indices())
    cost += landing_cost(aircraft_at(instance, order[place]), times[place], instance.objective);
  return cost;
}

}  // namespace arrivalsim
