#include "python/engine/observation.hpp"

#include <algorithm>
#include <map>

#include "scheduler/timing/soonest.hpp"

namespace arrivalsim {
namespace {

float in_minutes(Seconds time) {
  return std::clamp(static_cast<float>(time.count()) / 60, -observed_limit, observed_limit);
}

}  // namespace

void observe(const Instance& instance, Seconds now, std::span<float> aircraft, std::span<float> gaps) {
  const std::size_t room = aircraft.size() / observed_features.size();
  const std::span<const Aircraft> shown =
      std::span(instance.aircraft).first(std::min(room, instance.aircraft.size()));
  // Only what was written last time is wiped, so that the rest can stay in the cache of the agent's
  // processor.
  std::size_t used = 0;
  while (used < room && aircraft[used * observed_features.size()] != 0) ++used;
  for (std::size_t row = 0; row < used; ++row) std::ranges::fill(gaps.subspan(row * room, used), 0.0F);
  std::ranges::fill(aircraft.first(used * observed_features.size()), 0.0F);
  std::int64_t heaviest = 1;
  for (const Aircraft& one : shown) heaviest = std::max(heaviest, one.late_cost);
  AircraftOrder leaders;
  LandingTimes times;
  leaders.reserve(shown.size());
  times.reserve(shown.size());
  for (std::size_t index = 0; index < shown.size(); ++index) {
    const Aircraft& one = shown[index];
    times.push_back(soonest_behind(instance, leaders, times, AircraftIndex{index}, one.earliest));
    leaders.push_back(AircraftIndex{index});
    const std::array<float, observed_features.size()> row{
        1,
        static_cast<float>(one.category),
        operation_of(instance, one) == Operation::departure ? 1.0F : 0.0F,
        one.route ? static_cast<float>(*one.route) : -1.0F,
        static_cast<float>(runway_of(instance, one)),
        static_cast<float>(one.late_cost) / static_cast<float>(heaviest),
        in_minutes(one.earliest - now),
        in_minutes(one.target - now),
        in_minutes(one.latest - now),
        in_minutes(times.back() - now)};
    std::ranges::copy(row, aircraft.subspan(index * row.size()).begin());
    for (std::size_t follower = 0; follower < shown.size(); ++follower)
      gaps[index * room + follower] = in_minutes(instance.separation(one.category, shown[follower].category));
  }
}

Order order_by_priorities(const Instance& instance, std::span<const double> priorities) {
  Order order = first_come_order(instance);
  const std::span<std::size_t> shown = std::span(order).first(std::min(order.size(), priorities.size()));
  std::ranges::sort(shown, {}, [&](std::size_t index) { return std::pair(priorities[index], index); });
  if (!instance.keeps_route_order) return order;
  std::map<std::uint32_t, std::size_t> next_on_route;
  for (std::size_t& index : shown) {
    const std::optional<std::uint32_t> route = instance.aircraft[index].route;
    if (!route) continue;
    std::size_t& next = next_on_route[*route];
    while (instance.aircraft[next].route != route) ++next;
    index = next++;
  }
  return order;
}

}  // namespace arrivalsim
