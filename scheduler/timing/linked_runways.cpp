#include "scheduler/timing/linked_runways.hpp"

#include <algorithm>
#include <tuple>

#include "scheduler/timing/runway_use.hpp"

namespace arrivalsim {

void merge_runways_by_soonest_time(const Instance& instance, AircraftOrder& order) {
  if (!has_several_runways(instance)) return;
  const AircraftOrder given = order;
  std::array<Place, max_runways> heads{};
  RunwayUse runways;
  runways.clear(instance);
  for (AircraftIndex& next : order) {
    std::tuple best{Seconds::max(), Operation{}, Seconds{}, std::size_t{}};
    for (std::size_t runway = 0; runway < runway_count(instance); ++runway) {
      Place& head = heads[runway];
      while (head < given.limit() && runway_of(instance, aircraft_at(instance, given[head])) != runway)
        ++head;
      if (head == given.limit()) continue;
      const Aircraft& aircraft = aircraft_at(instance, given[head]);
      best = std::min(best, {runways.soonest(category_of(aircraft), on_time(aircraft), instance.restrictions),
                             operation_of(instance, aircraft), aircraft.target, runway});
    }
    const auto [time, operation, target, runway] = best;
    next = given[heads[runway]];
    ++heads[runway];
    runways.record(category_of(aircraft_at(instance, next)), time);
  }
}

// Two linked flights have their times in their order, so a stable sort by time keeps that.
void let_unlinked_flights_pass(const Instance& instance, AircraftOrder& order) {
  if (!has_several_runways(instance)) return;
  ByAircraft<Seconds> times(instance.aircraft.size());
  RunwayUse runways;
  runways.clear(instance);
  for (const AircraftIndex index : order) {
    const Aircraft& aircraft = aircraft_at(instance, index);
    times[index] = runways.soonest(category_of(aircraft), on_time(aircraft), instance.restrictions);
    runways.record(category_of(aircraft), times[index]);
  }
  std::ranges::stable_sort(order, {}, [&](AircraftIndex index) { return times[index]; });
}

}  // namespace arrivalsim
