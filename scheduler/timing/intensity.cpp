#include "scheduler/timing/intensity.hpp"

namespace arrivalsim {

Intensity classify(const Instance& instance, OrderView first_come, OrderTiming& timing) {
  if (!timing.time(instance, first_come)) return Intensity::super_intensive;
  const LandingTimes& times = timing.times();
  for (Place place{1}; place < times.limit(); ++place) {
    Seconds gap = gap_between(instance, first_come[place - 1], first_come[place]);
    for (const Restriction& rule : instance.restrictions) {
      if (rule.from <= times[place] && times[place] < rule.to) gap = std::max(gap, rule.min_separation);
    }
    if (times[place] - times[place - 1] > gap) return Intensity::low;
  }
  return Intensity::intensive;
}

Intensity classify(const Instance& instance) {
  OrderTiming timing;
  return classify(instance, with_types(first_come_order(instance)), timing);
}

}  // namespace arrivalsim
