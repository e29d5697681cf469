#include "scheduler/timing/soonest.hpp"

#include <bit>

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

/// The table's own widest is often behind a category that no aircraft has.
Seconds widest_gap_in_use(const Instance& instance) {
  if (instance.separation.size() > max_categories) return instance.separation.widest();
  std::uint64_t in_use = 0;
  for (const Aircraft& aircraft : instance.aircraft) in_use |= std::uint64_t{1} << aircraft.category;
  const auto first = [](std::uint64_t set) { return static_cast<std::size_t>(std::countr_zero(set)); };
  Seconds widest{0};
  for (std::uint64_t leaders = in_use; leaders != 0; leaders &= leaders - 1) {
    for (std::uint64_t followers = in_use; followers != 0; followers &= followers - 1)
      widest = std::max(widest, instance.separation(first(leaders), first(followers)));
  }
  return widest;
}

}  // namespace

Seconds first_allowed(const Instance& instance, CategoryIndex category, Seconds time,
                      std::optional<Seconds> last) {
  return first_allowed(Lanes(instance), instance.restrictions, category, time,
                       [&](const Restriction&) { return last; });
}

std::optional<Place> last_place_under(const Instance& instance, OrderView leaders, const Restriction& rule) {
  const Lanes lanes(instance);
  for (const Place place : leaders.indices().reversed()) {
    if (lanes.binds(rule, category_of(aircraft_at(instance, leaders[place])))) return place;
  }
  return std::nullopt;
}

std::optional<Seconds> last_time_under(const Instance& instance, OrderView leaders, const LandingTimes& times,
                                       const Restriction& rule) {
  const std::optional<Place> last = last_place_under(instance, leaders, rule);
  return last ? times[*last] : previous_movement(instance, rule);
}

Seconds first_allowed_behind(const Instance& instance, OrderView leaders, const LandingTimes& times,
                             AircraftIndex follower, Seconds time) {
  return first_allowed(
      Lanes(instance), instance.restrictions, category_of(aircraft_at(instance, follower)), time,
      [&](const Restriction& rule) { return last_time_under(instance, leaders, times, rule); });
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
  const Seconds reach = widest_gap_in_use(instance);
  for (const Place place : order.indices()) {
    const Aircraft& aircraft = aircraft_at(instance, order[place]);
    times[place] =
        soonest_behind(instance, order.slice({}, place), times, order[place], aircraft.earliest, reach);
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
