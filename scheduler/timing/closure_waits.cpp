#include "scheduler/timing/closure_waits.hpp"

#include <algorithm>

#include "scheduler/timing/runway_use.hpp"

namespace arrivalsim {

std::optional<Seconds> reopening(Lanes lanes, std::span<const Restriction> restrictions,
                                 CategoryIndex category, Seconds due, Seconds goes) {
  std::optional<Seconds> end;
  for (const Restriction& rule : restrictions) {
    if (lanes.is_partial_closure(rule) && lanes.binds(rule, category) && due < rule.to && rule.to <= goes)
      end = std::max(end.value_or(rule.to), rule.to);
  }
  return end;
}

std::optional<Seconds> end_of_closure_between(Lanes lanes, std::span<const Restriction> restrictions,
                                              CategoryIndex category, Seconds due, Seconds goes) {
  std::optional<Seconds> end;
  for (const Restriction& rule : restrictions) {
    if (rule.closed && lanes.binds(rule, category) && due < rule.to && rule.to <= goes)
      end = std::max(end.value_or(rule.to), rule.to);
  }
  return end;
}

bool passes_closure_wait(const Instance& instance, const Aircraft& aircraft, Seconds soonest, Seconds end) {
  return soonest < end || (aircraft.target < end && !reopening(instance, aircraft, soonest));
}

bool let_open_lanes_through(const Instance& instance, AircraftOrder& order) {
  if (!has_partial_closure(instance)) return false;
  RunwayUse runway;
  runway.clear(instance);
  const auto soonest = [&](AircraftIndex index) {
    const Aircraft& aircraft = aircraft_at(instance, index);
    return runway.soonest(category_of(aircraft), on_time(aircraft), instance.restrictions);
  };
  // Moving the first to have come undoes overtakings, so it can break a limit only through places lost
  // before.
  const bool may_jump_own_queue = !any_overtaken(instance);

  // The place, behind `held`, of the flight that should go before it.
  const auto find_passer = [&](Place held) -> std::optional<Place> {
    const LaneIndex closed = lane_of(instance, order[held]);
    const std::optional<Seconds> end =
        reopening(instance, aircraft_at(instance, order[held]), soonest(order[held]));
    if (!end) return std::nullopt;
    // On another runway a flight passes only if it can go first. Otherwise its queue would hold up this one.
    const auto passes = [&](Place place) {
      const Aircraft& aircraft = aircraft_at(instance, order[place]);
      return runway_of(instance, aircraft) == runway_of(closed)
                 ? passes_closure_wait(instance, aircraft, soonest(order[place]), *end)
                 : soonest(order[place]) < *end;
    };
    ByLane<std::optional<Place>> first_come{};
    for (const Place place : between(held, order.limit())) {
      const LaneIndex lane = lane_of(instance, order[place]);
      if (lane == closed) continue;
      std::optional<Place>& first = first_come[lane];
      if (!first && passes(place)) return place;
      if (!first || order[place] < order[*first]) first = place;
    }
    for (const std::optional<Place> first : first_come) {
      if (first && may_jump_own_queue && passes(*first)) return first;
    }
    return std::nullopt;
  };

  bool moved = false;
  for (const Place place : order.indices()) {
    if (const std::optional<Place> passer = find_passer(place)) {
      std::rotate(order.position(place), order.position(*passer), order.position(*passer + 1));
      moved = true;
    }
    runway.record(category_of(aircraft_at(instance, order[place])), soonest(order[place]));
  }
  return moved;
}

}  // namespace arrivalsim
