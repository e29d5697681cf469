#include "scheduler/problem/shift_limit.hpp"

#include <algorithm>
#include <cstdlib>

#include "scheduler/problem/lanes.hpp"

namespace arrivalsim {
namespace {

void list_places_in_lanes(const Instance& instance, ByAircraft<std::size_t>& places) {
  places.resize(instance.aircraft.size());
  ByLane<std::size_t> next{};
  for (const AircraftIndex index : places.indices()) places[index] = next[lane_of(instance, index)]++;
}

ByLane<std::size_t> count_by_lane(const Instance& instance, OrderView order) {
  ByLane<std::size_t> counts{};
  if (has_several_lanes(instance)) {
    for (const AircraftIndex index : order) ++counts[lane_of(instance, index)];
  } else {
    counts[first_lane] = order.size();
  }
  return counts;
}

}  // namespace

void ShiftLimit::start(const Instance& instance) {
  instance_ = &instance;
  if (instance.max_shift) list_places_in_lanes(instance, first_come_places_);
}

bool ShiftLimit::is_within_limit(OrderView ahead, OrderView segment) const {
  const Instance& instance = *instance_;
  ByLane<std::size_t> gone = count_by_lane(instance, ahead);
  for (const AircraftIndex index : segment) {
    const std::size_t place = gone[lane_of(instance, index)]++ + aircraft_at(instance, index).overtaken;
    const std::size_t first_come = first_come_places_[index];
    if (std::max(place, first_come) - std::min(place, first_come) > instance.max_shift) return false;
  }
  return true;
}

bool may_take_places(const Instance& instance, OrderView order) {
  ShiftLimit limit;
  limit.start(instance);
  return limit.allows({}, order);
}

ByPlace<std::int64_t> shifts_in(const Instance& instance, OrderView order) {
  ByAircraft<std::size_t> first_come_places;
  list_places_in_lanes(instance, first_come_places);
  ByLane<std::int64_t> gone{};
  ByPlace<std::int64_t> shifts;
  for (const AircraftIndex index : order)
    shifts.push_back(gone[lane_of(instance, index)]++ - static_cast<std::int64_t>(first_come_places[index]));
  return shifts;
}

std::size_t largest_shift(const Instance& instance, OrderView order) {
  std::int64_t largest = 0;
  for (const std::int64_t shift : shifts_in(instance, order)) largest = std::max(largest, std::abs(shift));
  return static_cast<std::size_t>(largest);
}

}  // namespace arrivalsim
