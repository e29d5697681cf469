#include "scheduler/problem/shift_limit.hpp"

#include <algorithm>
#include <cstdlib>

namespace arrivalsim {
namespace {

void list_turns(const Instance& instance, ByAircraft<std::size_t>& turns) {
  turns.clear();
  ByOperation<std::size_t> next{};
  for (const Aircraft& aircraft : instance.aircraft)
    turns.push_back(next[operation_of(instance, aircraft)]++);
}

}  // namespace

void ShiftLimit::start(const Instance& instance) {
  instance_ = &instance;
  if (instance.max_shift && has_departures(instance)) list_turns(instance, turns_);
}

bool ShiftLimit::is_within_limit(OrderView ahead, OrderView stretch) const {
  const Instance& instance = *instance_;
  if (!has_departures(instance)) {
    Place place = ahead.limit();
    for (const AircraftIndex index : stretch) {
      if (!may_take_place(instance, index, place)) return false;
      ++place;
    }
    return true;
  }
  ByOperation<std::size_t> gone{};
  for (const AircraftIndex index : ahead) ++gone[operation_of(instance, index)];
  for (const AircraftIndex index : stretch) {
    const std::size_t place = gone[operation_of(instance, index)]++ + aircraft_at(instance, index).overtaken;
    if (std::max(place, turns_[index]) - std::min(place, turns_[index]) > instance.max_shift) return false;
  }
  return true;
}

bool may_take_places(const Instance& instance, OrderView order) {
  ShiftLimit limit;
  limit.start(instance);
  return limit.allows({}, order);
}

ByPlace<std::int64_t> shifts_in(const Instance& instance, OrderView order) {
  ByAircraft<std::size_t> turns;
  list_turns(instance, turns);
  ByOperation<std::int64_t> gone{};
  ByPlace<std::int64_t> shifts;
  for (const AircraftIndex index : order)
    shifts.push_back(gone[operation_of(instance, index)]++ - static_cast<std::int64_t>(turns[index]));
  return shifts;
}

std::size_t largest_shift(const Instance& instance, OrderView order) {
  std::int64_t largest = 0;
  for (const std::int64_t shift : shifts_in(instance, order)) largest = std::max(largest, std::abs(shift));
  return static_cast<std::size_t>(largest);
}

}  // namespace arrivalsim
