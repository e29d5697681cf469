#include "scheduler/timing/restricted_timing.hpp"

namespace arrivalsim {

void RestrictedTiming::time(const Instance& instance, OrderView order, LandingTimes& times) {
  const auto gap_before = [&](Place place, const Opening& opening) {
    if (place == Place{}) return opening.gap;
    const bool follows_own_lane = lane_of(instance, order[place - 1]) == lane_of(instance, order[place]);
    return std::max(follows_own_lane ? opening.gap : 0,
                    gap_between(instance, order[place - 1], order[place]).count());
  };
  if (curves_.size() <= order.size()) curves_.resize(order.size() + 1);
  curves_.front().assign(1, empty_runway(previous_movement(instance, lane_of(instance, order.front()))));
  for (const Place place : order.indices()) {
    const Aircraft& aircraft = aircraft_at(instance, order[place]);
    curves_[place + 1].clear();
    list_openings(instance, category_of(aircraft), aircraft.earliest.count(), aircraft.latest.count(),
                  openings_);
    for (Opening& opening : openings_) {
      opening.gap = gap_before(place, opening);
      land_behind(curves_[place], aircraft, instance.objective, opening, false, nullptr, curves_[place + 1]);
    }
  }

  times.resize(order.size());
  std::int64_t limit = endless;
  for (const Place place : order.indices().reversed()) {
    const Arc& arc = *std::prev(std::ranges::upper_bound(curves_[place + 1], limit, {}, &Arc::from));
    const std::int64_t time = std::min(limit, arc.to);
    times[place] = Seconds{time};
    list_openings(instance, category_of(aircraft_at(instance, order[place])), time, time, openings_);
    limit = time - gap_before(place, openings_.front());
  }
}

}  // namespace arrivalsim
