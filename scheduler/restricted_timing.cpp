#include "scheduler/restricted_timing.hpp"

namespace arrivalsim {

void RestrictedTiming::time(const Instance& instance, std::span<const std::size_t> order,
                            std::vector<Seconds>& times) {
  const auto gap_before = [&](std::size_t place, const Opening& opening) {
    if (place == 0) return opening.gap;
    const Seconds wake = instance.separation(instance.aircraft[order[place - 1]].category,
                                             instance.aircraft[order[place]].category);
    return std::max(opening.gap, wake.count());
  };
  if (curves_.size() <= order.size()) curves_.resize(order.size() + 1);
  curves_[0].assign(1, empty_runway(instance));
  for (std::size_t place = 0; place < order.size(); ++place) {
    const Aircraft& aircraft = instance.aircraft[order[place]];
    curves_[place + 1].clear();
    list_openings(instance.restrictions, aircraft.earliest.count(), aircraft.latest.count(), openings_);
    for (Opening& opening : openings_) {
      opening.gap = gap_before(place, opening);
      land_behind(curves_[place], aircraft, instance.objective, opening, false, nullptr, curves_[place + 1]);
    }
  }

  times.resize(order.size());
  std::int64_t limit = endless;
  for (std::size_t place = order.size(); place-- > 0;) {
    const Arc& arc = *std::prev(std::ranges::upper_bound(curves_[place + 1], limit, {}, &Arc::from));
    const std::int64_t time = std::min(limit, arc.to);
    times[place] = Seconds{time};
    list_openings(instance.restrictions, time, time, openings_);
    limit = time - gap_before(place, openings_.front());
  }
}

}  // namespace arrivalsim
