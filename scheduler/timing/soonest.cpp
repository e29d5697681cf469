#include "scheduler/timing/soonest.hpp"

namespace arrivalsim {
namespace {

/// `soonest_times` for the usual case, which every tick meets several times.
Place soonest_behind_neighbours(const Instance& instance, OrderView order, LandingTimes& times) {
  const Aircraft* leader = nullptr;
  Seconds time = Seconds::min();
  for (const Place place : order.indices()) {
    const Aircraft& next = aircraft_at(instance, order[place]);
    if (leader != nullptr) time += gap_between(instance.separation, category_of(*leader), category_of(next));
    times[place] = time = std::max(time, next.earliest);
    if (time > next.latest) return place;
    leader = &next;
  }
  return order.limit();
}

}  // namespace

Seconds first_allowed(std::span<const Restriction> restrictions, LaneIndex lane, Seconds time,
                      std::optional<Seconds> previous) {
  for (bool moved = true; moved;) {
    moved = false;
    for (const Restriction& rule : restrictions) {
      if (time < rule.from || time >= rule.to || !applies_to(rule, lane)) continue;
      Seconds allowed = time;
      if (rule.closed) {
        allowed = rule.to;
      } else if (previous) {
        allowed = std::min(rule.to, *previous + rule.min_separation);
      }
      if (allowed > time) {
        time = allowed;
        moved = true;
      }
    }
  }
  return time;
}

Seconds min_separation_at(std::span<const Restriction> restrictions, LaneIndex lane, Seconds time) {
  Seconds longest{0};
  for (const Restriction& rule : restrictions) {
    if (rule.from <= time && time < rule.to && applies_to(rule, lane))
      longest = std::max(longest, rule.min_separation);
  }
  return longest;
}

std::optional<Seconds> last_time_of(const Instance& instance, OrderView leaders, const LandingTimes& times,
                                    LaneIndex lane) {
  for (const Place place : leaders.indices().reversed()) {
    if (lane_of(instance, leaders[place]) == lane) return times[place];
  }
  return previous_movement(instance, lane);
}

Seconds longest_gap(const Instance& instance) {
  Seconds longest = instance.separation.widest();
  for (const Restriction& rule : instance.restrictions) longest = std::max(longest, rule.min_separation);
  return longest;
}

Place soonest_times(const Instance& instance, OrderView order, LandingTimes& times) {
  times.resize(order.size());
  if (instance.restrictions.empty() && instance.separation.obeys_triangle_inequality())
    return soonest_behind_neighbours(instance, order, times);
  for (const Place place : order.indices()) {
    const Aircraft& aircraft = aircraft_at(instance, order[place]);
    times[place] = soonest_behind(instance, order.slice({}, place), times, order[place], aircraft.earliest);
    if (times[place] > aircraft.latest) return place;
  }
  return order.limit();
}

bool postpone_until_allowed(const Instance& instance, OrderView order, LandingTimes& times) {
  for (const Place place : order.indices()) {
    times[place] = soonest_behind(instance, order.slice({}, place), times, order[place], times[place]);
    if (times[place] > aircraft_at(instance, order[place]).latest) return false;
  }
  return true;
}

bool keeps_every_rule(const Instance& instance, OrderView order, const LandingTimes& times) {
  for (const Place place : order.indices()) {
    const Aircraft& aircraft = aircraft_at(instance, order[place]);
    const Seconds time = times[place];
    if (time < aircraft.earliest || time > aircraft.latest ||
        soonest_behind(instance, order.slice({}, place), times, order[place], time) != time) {
      return false;
    }
  }
  return true;
}

}  // namespace arrivalsim
