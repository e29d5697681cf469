#include "scheduler/timing/violation.hpp"

#include <algorithm>
#include <utility>

#include "scheduler/problem/route_order.hpp"
#include "scheduler/timing/soonest.hpp"

namespace arrivalsim {

using namespace std::chrono_literals;

Violation::Landing Violation::land(Place place) {
  const Instance& instance = *instance_;
  const AircraftIndex follower = trial_order_[place];
  const Aircraft& aircraft = aircraft_at(instance, follower);
  const bool is_first = place == Place{};
  const auto clear_of = [&](Place leader) {
    return trial_landings_[leader].time + gap_between(instance, trial_order_[leader], follower);
  };
  const auto may_reach = [&](Place leader, Seconds time) {
    ++work_;
    return trial_landings_[leader].furthest + instance.separation.widest() > time;
  };

  Seconds time = aircraft.earliest;
  for (const Place leader : before(place).reversed()) {
    if (!may_reach(leader, time)) break;
    time = std::max(time, clear_of(leader));
    if (instance.separation.obeys_triangle_inequality()) break;
  }
  Seconds lack{0};
  if (!instance.restrictions.empty()) {
    const Seconds unrestricted = std::max(time, aircraft.latest);
    time = first_allowed(Lanes(instance), instance.restrictions, category_of(aircraft), time,
                         [&](const Restriction& rule) { return last_before(place, rule); });
    lack += std::max(0s, time - unrestricted);
  }
  time = std::min(time, aircraft.latest);
  for (const Place leader : before(place).reversed()) {
    if (!may_reach(leader, time)) break;
    lack += std::max(0s, clear_of(leader) - time);
  }
  return {time, is_first ? time : std::max(time, trial_landings_[place - 1].furthest), lack};
}

std::optional<Seconds> Violation::last_before(Place place, const Restriction& rule) const {
  const std::optional<Place> last = last_place_under(*instance_, trial_order_.slice({}, place), rule);
  return last ? trial_landings_[*last].time : previous_movement(*instance_, rule);
}

void Violation::start(const Instance& instance, const AircraftOrder& order) {
  instance_ = &instance;
  shift_limit_.start(instance);
  reach_ = min_separation_skips_movements(instance) ? longest_gap(instance) : instance.separation.widest();
  work_ = 0;
  order_ = trial_order_ = order;
  trial_landings_.resize(order.size());
  total_ = {};
  for (const Place place : order.indices()) total_ += (trial_landings_[place] = land(place)).lack;
  landings_ = trial_landings_;
  floors_.assign(order.size(), Seconds::max());
  if (!order.empty()) update_floors({}, order.limit());
  neighbours_suffice_from_ =
      instance.separation.obeys_triangle_inequality() ? Seconds::min() : Seconds::max();
  for (const Restriction& rule : instance.restrictions)
    neighbours_suffice_from_ = std::max(neighbours_suffice_from_, rule.to);
}

// Whether the places behind `place` can only lack more than before a move that ends at `moved_end`. Where a
// landing follows only its neighbour, a delay never grows along the order, so no pair gets further apart.
bool Violation::can_only_worsen(Place moved_end, Place place) const {
  return trial_landings_[moved_end].time >= landings_[moved_end].time &&
         floors_[moved_end - 1] >= neighbours_suffice_from_ &&
         landings_[moved_end - 1].furthest + reach_ < floors_[place];
}

// The same, seen from the times alone, for a move near which nothing is lacking.
bool Violation::has_nothing_to_gain(Place first, OrderView moved) const {
  const Place end = first + moved.size();
  if (first == Place{} || end == order_.limit() ||
      std::min(landings_[first - 1].time, floors_[first - 1]) < neighbours_suffice_from_)
    return false;
  AircraftIndex leader = order_[first - 1];
  Seconds time = landings_[first - 1].time;
  const auto follow_with = [&](AircraftIndex index) {
    const Aircraft& next = aircraft_at(*instance_, index);
    time = std::min(
        next.latest,
        std::max(next.earliest, time + gap_between(*instance_, std::exchange(leader, index), index)));
  };
  for (const AircraftIndex index : moved) follow_with(index);
  follow_with(order_[end]);
  if (time < landings_[end].time) return false;
  const Seconds clear = landings_[end - 1].furthest + reach_;
  for (Place place = first; landings_[place].lack == 0s; ++place) {
    if (place >= end && clear < floors_[place]) return true;
  }
  return false;
}

bool Violation::try_move(Place first, OrderView moved) {
  work_ = 1;
  if (total_ == 0s || !routes_allow(*instance_, moved) ||
      !shift_limit_.allows(order_.slice({}, first), moved))
    return false;
  if (has_nothing_to_gain(first, moved)) return false;
  std::ranges::copy(moved, trial_order_.position(first));
  const Place moved_end = first + moved.size();
  Place end = first;
  Seconds lack{0};
  Seconds change{0};
  Seconds last_changed = Seconds::min();
  for (bool is_decided = false; !is_decided && end < order_.limit(); ++end) {
    const Landing& old = landings_[end];
    const Landing& trial = trial_landings_[end] = land(end);
    lack += trial.lack;
    change += trial.lack - old.lack;
    if (end < moved_end || trial.time != old.time) {
      last_changed = std::max({last_changed, trial.time, old.time});
    } else if (last_changed + reach_ < floors_[end]) {
      is_decided = true;  // No landing behind can notice the move.
    }
    is_decided |= lack >= total_ || (end >= moved_end && change >= 0s && can_only_worsen(moved_end, end));
  }
  const auto copy = [&](auto& from, auto& to, Place until) {
    std::copy(from.position(first), from.position(until), to.position(first));
  };
  if (change >= 0s) {
    copy(order_, trial_order_, moved_end);
    copy(landings_, trial_landings_, end);
    return false;
  }
  copy(trial_order_, order_, moved_end);
  copy(trial_landings_, landings_, end);
  total_ += change;
  update_floors(first, end);
  return true;
}

// After the times in [first, end) have changed.
void Violation::update_floors(Place first, Place end) {
  for (const Place place : before(end - 1).reversed()) {
    const Seconds floor = std::min(floors_[place + 1], landings_[place + 1].time);
    if (std::exchange(floors_[place], floor) == floor && place < first) return;
  }
}

}  // namespace arrivalsim
