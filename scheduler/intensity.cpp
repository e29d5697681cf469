#include "scheduler/intensity.hpp"

namespace arrivalsim {

Intensity classify(const Instance& instance, std::span<const std::size_t> first_come, Timer& timer) {
  if (!timer.time(instance, first_come)) return Intensity::super_intensive;
  const std::vector<Seconds>& times = timer.schedule().times;
  for (std::size_t place = 1; place < times.size(); ++place) {
    Seconds gap =
        instance.separation(instance.aircraft[place - 1].category, instance.aircraft[place].category);
    for (const Restriction& rule : instance.restrictions) {
      if (rule.from <= times[place] && times[place] < rule.to) gap = std::max(gap, rule.min_separation);
    }
    if (times[place] - times[place - 1] > gap) return Intensity::low;
  }
  return Intensity::intensive;
}

Intensity classify(const Instance& instance) {
  Timer timer;
  return classify(instance, first_come_order(instance), timer);
}

}  // namespace arrivalsim
