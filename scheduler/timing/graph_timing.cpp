#include "scheduler/timing/graph_timing.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "scheduler/timing/soonest.hpp"

namespace arrivalsim {

void GraphTiming::list_gaps(const Instance& instance, OrderView order, const ByPlace<Limits>& limits) {
  gaps_.clear();
  // The sum of the neighbours' gaps up to each place.
  offsets_.assign(order.size(), Seconds{0});
  for (const Place place : order.indices()) {
    if (place > Place{})
      offsets_[place] = offsets_[place - 1] + gap_between(instance, order[place - 1], order[place]);
    for (const Place ahead : before(place).reversed()) {
      const Seconds implied = offsets_[place] - offsets_[ahead];
      const Seconds gap = gap_between(instance, order[ahead], order[place]);
      if (gap > implied || ahead + 1 == place) gaps_.push_back({ahead, place, gap});
      if (implied >= instance.separation.widest()) break;
    }
    for (const Restriction& rule : instance.restrictions) {
      if (!is_in_force(rule, limits[place].earliest) ||
          !Lanes(instance).binds(rule, category_of(aircraft_at(instance, order[place]))))
        continue;
      const std::optional<Place> leader = last_place_under(instance, order.slice({}, place), rule);
      if (leader && rule.min_separation > offsets_[place] - offsets_[*leader])
        gaps_.push_back({*leader, place, rule.min_separation});
    }
  }
}

// Holds each time to the latest from which all behind can still meet their limits, and then postpones it.
void GraphTiming::make_feasible(const ByPlace<Limits>& limits, LandingTimes& times) {
  latest_.resize(limits.size());
  std::ranges::transform(limits, latest_.begin(), &Limits::latest);
  std::for_each(gaps_.rbegin(), gaps_.rend(), [&](const auto& gap) {
    latest_[gap.leader] = std::min(latest_[gap.leader], latest_[gap.follower] - gap.least);
  });
  for (const Place place : limits.indices())
    times[place] = std::max(limits[place].earliest, std::min(times[place], latest_[place]));
  for (const Gap& gap : gaps_)
    times[gap.follower] = std::max(times[gap.follower], times[gap.leader] + gap.least);
}

// Moves by `step` the set of aircraft that gains most from it. False if no set gains.
bool GraphTiming::move_best_set(const Instance& instance, OrderView order, const ByPlace<Limits>& limits,
                                Seconds step, LandingTimes& times) {
  was_cut_short_ = was_cut_short_ || (deadline_ && Budget::Clock::now() >= *deadline_);
  if (was_cut_short_) return false;
  losses_.resize(order.size());
  for (const Place place : order.indices()) {
    const Aircraft& aircraft = aircraft_at(instance, order[place]);
    const Seconds moved = times[place] + step;
    if (moved < limits[place].earliest || moved > limits[place].latest) {
      losses_[place] = CheapestSet::forbidden;
      continue;
    }
    // A unit of cost outweighs one second for everyone, so earliness only breaks ties.
    losses_[place] = (landing_cost(aircraft, moved, instance.objective) -
                      landing_cost(aircraft, times[place], instance.objective)) *
                         static_cast<Cost>(order.size() + 1) +
                     step.count();
  }
  implications_.clear();
  for (const auto& [leader, follower, least] : gaps_) {
    if (times[follower] - times[leader] - std::chrono::abs(step) >= least) continue;
    implications_.push_back(step.count() > 0 ? CheapestSet::Implication{leader, follower}
                                             : CheapestSet::Implication{follower, leader});
  }

  const ByPlace<char>& members = cheapest_.find(losses_, implications_);
  bool any_moved = false;
  for (const Place place : order.indices()) {
    if (members[place] == 0) continue;
    times[place] += step;
    any_moved = true;
  }
  return any_moved;
}

std::int64_t GraphTiming::time(const Instance& instance, OrderView order, LandingTimes& times) {
  windows_.clear();
  for (const AircraftIndex index : order)
    windows_.push_back({aircraft_at(instance, index).earliest, aircraft_at(instance, index).latest});
  return time(instance, order, windows_, times);
}

std::int64_t GraphTiming::time(const Instance& instance, OrderView order, const ByPlace<Limits>& limits,
                               LandingTimes& times) {
  was_cut_short_ = false;
  guess_ = times;
  list_gaps(instance, order, limits);
  make_feasible(limits, times);

  std::uint64_t furthest = 1;
  for (const Place place : order.indices())
    furthest =
        std::max(furthest, static_cast<std::uint64_t>(std::abs((times[place] - guess_[place]).count())));
  std::int64_t steps = 0;
  for (Seconds step{static_cast<std::int64_t>(std::bit_floor(furthest))}; step.count() > 0;
       step /= 2, ++steps) {
    while (move_best_set(instance, order, limits, -step, times) ||
           move_best_set(instance, order, limits, step, times))
      ++steps;
  }
  return steps;
}

}  // namespace arrivalsim
