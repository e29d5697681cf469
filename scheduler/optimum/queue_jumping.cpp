#include "scheduler/optimum/queue_jumping.hpp"

#include <algorithm>

namespace arrivalsim {

bool QueueJumping::is_additive(CategoryIndex category) const {
  const auto gap = [&](CategoryIndex leader, CategoryIndex follower) {
    return gap_between(instance_->separation, leader, follower);
  };
  const Seconds own = gap(category, category);
  for (const CategoryIndex first : categories_) {
    if (gap(first, category) < own) return false;
    for (const CategoryIndex second : categories_) {
      // Taking one out from between two others saves its own gap.
      if (gap(first, category) + gap(category, second) < own + gap(first, second)) return false;
      // Each further aircraft ahead of one holds it back by its own gap.
      if (gap(first, second) + gap(second, category) < own + gap(first, category)) return false;
    }
  }
  return true;
}

void QueueJumping::start(const Instance& instance, bool windows_order_each_category, bool may_divert) {
  instance_ = &instance;
  additive_ = 0;
  if (!instance.keeps_route_order || !windows_order_each_category || may_divert || instance.max_shift ||
      !instance.restrictions.empty() || !instance.separation.obeys_triangle_inequality())
    return;
  const std::vector<Aircraft>& all = instance.aircraft;
  const auto is_plain = [&](const Aircraft& aircraft) {
    return aircraft.earliest >= aircraft.target && aircraft.late_cost == all.front().late_cost;
  };
  if (!std::ranges::all_of(all, is_plain) || !std::ranges::is_sorted(all, {}, &Aircraft::latest)) return;
  list_categories_in_use(instance, categories_);
  for (const CategoryIndex category : categories_)
    additive_ |= is_additive(category) ? category_bit(category) : 0;
  if (additive_ == 0) return;

  least_room_ = Seconds::max();
  convoys_.resize(all.size());
  for (const AircraftIndex index : convoys_.indices().reversed()) {
    const Aircraft& aircraft = aircraft_at(instance, index);
    least_room_ = std::min(least_room_, aircraft.latest - aircraft.target);
    Convoy behind;
    for (AircraftIndex next = index + 1; aircraft.route && next < convoys_.limit() && behind.size == 0;
         ++next) {
      const Aircraft& follower = aircraft_at(instance, next);
      if (follower.route != aircraft.route) continue;
      behind = follower.category == aircraft.category ? convoys_[next] : Convoy{1, follower.target};
    }
    convoys_[index] = {behind.size + 1, behind.sum_of_targets + aircraft.target};
  }
}

bool QueueJumping::is_no_dearer(const State& state, AircraftIndex passed, AircraftIndex passer) const {
  const Instance& instance = *instance_;
  const Aircraft& waiting = aircraft_at(instance, passed);
  if ((additive_ & category_bit(category_of(waiting))) == 0) return false;

  // Aircraft that came before the passed one may land in between too. At worst they all do.
  Seconds balance = convoys_[passer].sum_of_targets - convoys_[passer].size * waiting.target;
  for (const AircraftIndex earlier : between(state.first, passed)) {
    if (!state.is_done(earlier)) balance -= waiting.target - aircraft_at(instance, earlier).target;
  }
  return balance >= Seconds{0};
}

Cost QueueJumping::cost_near_a_deadline(const State& state, AircraftIndex passed) const {
  const Instance& instance = *instance_;
  const Aircraft& waiting = aircraft_at(instance, passed);
  const Seconds own = gap_between(instance, passed, passed);
  const auto cost_of_delay = [&](Seconds delay) {
    return landing_cost(waiting, waiting.target + std::max(delay, Seconds{0}), instance.objective);
  };
  return cost_of_delay(least_room_ - own) +
         cost_of_delay(aircraft_at(instance, state.first).latest - waiting.target);
}

}  // namespace arrivalsim
