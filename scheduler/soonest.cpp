#include "scheduler/soonest.hpp"

namespace arrivalsim {

Seconds first_allowed(std::span<const Restriction> restrictions, Seconds time,
                      std::optional<Seconds> previous) {
  for (bool moved = true; moved;) {
    moved = false;
    for (const Restriction& rule : restrictions) {
      if (time < rule.from || time >= rule.to) continue;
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

Seconds longest_gap(const Instance& instance) {
  Seconds longest = instance.separation.widest();
  for (const Restriction& rule : instance.restrictions) longest = std::max(longest, rule.min_separation);
  return longest;
}

std::size_t soonest_times(const Instance& instance, std::span<const std::size_t> order,
                          std::vector<Seconds>& times) {
  times.resize(order.size());
  for (std::size_t place = 0; place < order.size(); ++place) {
    const Aircraft& aircraft = instance.aircraft[order[place]];
    times[place] =
        soonest_behind(instance, order.first(place), times.data(), aircraft.category, aircraft.earliest);
    if (times[place] > aircraft.latest) return place;
  }
  return order.size();
}

bool postpone_until_allowed(const Instance& instance, std::span<const std::size_t> order,
                            std::vector<Seconds>& times) {
  for (std::size_t place = 0; place < order.size(); ++place) {
    const Aircraft& aircraft = instance.aircraft[order[place]];
    times[place] =
        soonest_behind(instance, order.first(place), times.data(), aircraft.category, times[place]);
    if (times[place] > aircraft.latest) return false;
  }
  return true;
}

bool separates_all_pairs(const Instance& instance, std::span<const std::size_t> order,
                         std::span<const Seconds> times) {
  for (std::size_t place = 0; place < order.size(); ++place) {
    const Category category = instance.aircraft[order[place]].category;
    if (soonest_behind(instance, order.first(place), times.data(), category, times[place]) != times[place]) {
      return false;
    }
  }
  return true;
}

}  // namespace arrivalsim
