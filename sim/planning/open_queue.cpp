#include "sim/planning/open_queue.hpp"

#include <algorithm>
#include <tuple>

namespace arrivalsim {

void OpenQueue::begin_day(std::size_t flights) {
  flights_.clear();
  standing_.clear();
  index_of_.resize(flights);
}

void OpenQueue::add_newcomer(const Track& track, std::int64_t weight) {
  flights_.push_back({track, without_times(track, weight), false});
  standing_.push_back(track.flight);
}

void OpenQueue::put_back(const Track& track, std::int64_t weight) {
  flights_.push_back({track, without_times(track, weight), true});
  standing_.insert(standing_.begin(), track.flight);
}

void OpenQueue::remove(AircraftIndex index) {
  std::erase(standing_, flights_[index].track.flight);
  flights_.erase(flights_.position(index));
}

bool OpenQueue::sort_by_target() {
  const auto comes_first = [](const OpenFlight& a, const OpenFlight& b) {
    return std::tie(a.aircraft.target, a.track.tie_rank) < std::tie(b.aircraft.target, b.track.tie_rank);
  };
  if (std::ranges::is_sorted(flights_, comes_first)) return false;
  std::ranges::sort(flights_, comes_first);
  return true;
}

void OpenQueue::list_standing_order(AircraftOrder& order) {
  assert(standing_.size() == flights_.size());
  order.resize(standing_.size());
  std::size_t newcomers = 0;
  for (const AircraftIndex index : flights_.indices()) {
    index_of_[flights_[index].track.flight] = index;
    newcomers += flights_[index].has_place ? 0 : 1;
  }
  for (const Place place : standing_.indices()) order[place] = index_of_[standing_[place]];
  if (newcomers == 0) return;
  // Newcomers follow in first-come order, which is not always the order they were sighted in.
  std::sort(std::ranges::find_if(order, [&](AircraftIndex index) { return !flights_[index].has_place; }),
            order.end());
}

std::int64_t OpenQueue::adopt(OrderView order, const LandingTimes& times, OrderView standing, Lanes lanes) {
  assert(order.size() == flights_.size() && times.size() == flights_.size());
  times_ = times;
  const auto arrives = [&](const OpenFlight& flight) {
    return lanes.operation(flight.track.category) == Operation::arrival;
  };
  std::int64_t moved = 0;
  // Up to the first difference nobody has moved, and at most ticks there is none.
  Place held{static_cast<std::size_t>(std::ranges::mismatch(order, standing).in1 - order.begin())};
  for (const Place place : between(held, order.limit())) {
    const OpenFlight& flight = flights_[order[place]];
    if (!arrives(flight)) continue;
    while (!arrives(flights_[standing[held]])) ++held;
    if (flight.has_place && standing[held] != order[place]) ++moved;
    ++held;
  }
  for (const Place place : order.indices()) {
    OpenFlight& flight = flights_[order[place]];
    flight.has_place = true;
    standing_[place] = flight.track.flight;
  }
  return moved;
}

Seconds OpenQueue::time_of(FlightIndex flight) const {
  return times_[Place{static_cast<std::size_t>(std::ranges::find(standing_, flight) - standing_.begin())}];
}

AircraftIndex OpenQueue::index_of(FlightIndex flight) const {
  AircraftIndex index{};
  while (flights_[index].track.flight != flight) ++index;
  return index;
}

Clearance OpenQueue::take_leader() {
  assert(times_.size() == flights_.size());
  const AircraftIndex index = leader();
  const Clearance clearance{flights_[index].track, times_.front()};
  flights_.erase(flights_.position(index));
  standing_.erase(standing_.begin());
  times_.erase(times_.begin());
  return clearance;
}

}  // namespace arrivalsim
