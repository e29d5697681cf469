#include "scheduler/timing/intensity.hpp"

#include "scheduler/timing/soonest.hpp"

namespace arrivalsim {

namespace {

/// Whether the aircraft in that place is as close behind those before it as it may be.
bool is_held_back(const Instance& instance, OrderView order, const LandingTimes& times, Place place) {
  if (times[place] - times[place - 1] <= gap_between(instance, order[place - 1], order[place])) return true;
  // A single lane is classed by neighbours, as in the paper.
  for (const Place leader : before(has_several_lanes(instance) ? place - 1 : Place{}).reversed()) {
    const Seconds behind = times[place] - times[leader];
    if (behind <= gap_between(instance, order[leader], order[place])) return true;
    if (behind > instance.separation.widest()) break;
  }
  return std::ranges::any_of(instance.restrictions, [&](const Restriction& rule) {
    if (!is_in_force(rule, times[place]) ||
        !Lanes(instance).binds(rule, category_of(aircraft_at(instance, order[place]))))
      return false;
    const std::optional<Seconds> last = last_time_under(instance, order.slice({}, place), times, rule);
    return last && times[place] - *last <= rule.min_separation;
  });
}

}  // namespace

Intensity classify(const Instance& instance, OrderView first_come, OrderTiming& timing) {
  if (!timing.time_without_cost(instance, first_come)) return Intensity::super_intensive;
  const LandingTimes& times = timing.times();
  for (Place place{1}; place < times.limit(); ++place) {
    if (!is_held_back(instance, first_come, times, place)) return Intensity::low;
  }
  return Intensity::intensive;
}

Intensity classify(const Instance& instance) {
  OrderTiming timing;
  return classify(instance, with_types(first_come_order(instance)), timing);
}

}  // namespace arrivalsim
