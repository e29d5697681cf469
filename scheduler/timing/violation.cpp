#include "scheduler/timing/violation.hpp"

#include <algorithm>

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
  Seconds total = is_first ? 0s : trial_landings_[place - 1].total;
  if (!instance.restrictions.empty()) {
    const Seconds unrestricted = std::max(time, aircraft.latest);
    const Operation operation = operation_of(instance, aircraft);
    time = first_allowed(instance.restrictions, operation, time, last_before(place, operation));
    total += std::max(0s, time - unrestricted);
  }
  time = std::min(time, aircraft.latest);
  for (const Place leader : before(place).reversed()) {
    if (!may_reach(leader, time)) break;
    total += std::max(0s, clear_of(leader) - time);
  }
  return {time, is_first ? time : std::max(time, trial_landings_[place - 1].furthest), total};
}

std::optional<Seconds> Violation::last_before(Place place, Operation operation) const {
  for (const Place leader : before(place).reversed()) {
    if (operation_of(*instance_, trial_order_[leader]) == operation) return trial_landings_[leader].time;
  }
  return previous_movement(*instance_, operation);
}

void Violation::start(const Instance& instance, const AircraftOrder& order) {
  instance_ = &instance;
  shift_limit_.start(instance);
  reach_ = has_departures(instance) ? longest_gap(instance) : instance.separation.widest();
  work_ = 0;
  order_ = trial_order_ = order;
  trial_landings_.resize(order.size());
  for (const Place place : order.indices()) trial_landings_[place] = land(place);
  landings_ = trial_landings_;
  find_floors();
}

bool Violation::try_move(Place first, OrderView moved) {
  work_ = 1;
  if (!routes_allow(*instance_, moved) || !shift_limit_.allows(order_.slice({}, first), moved)) return false;
  std::ranges::copy(moved, trial_order_.position(first));
  const Place moved_end = first + moved.size();
  bool kept = true;
  Place end = first;
  Seconds last_changed = Seconds::min();
  for (; kept && end < order_.limit(); ++end) {
    const Landing& old = landings_[end];
    const Landing& trial = trial_landings_[end] = land(end);
    kept = trial.total < landings_.back().total;
    if (end < moved_end || trial.time != old.time) {
      last_changed = std::max({last_changed, trial.time, old.time});
    } else if (trial.total >= old.total && last_changed + reach_ < floors_[end]) {
      kept = false;  // No landing behind can notice the move, and it has gained nothing.
    }
  }
  const auto copy = [&](auto& from, auto& to, Place until) {
    std::copy(from.position(first), from.position(until), to.position(first));
  };
  if (kept) {
    copy(trial_order_, order_, moved_end);
    copy(trial_landings_, landings_, end);
    find_floors();
  } else {
    copy(order_, trial_order_, moved_end);
    copy(landings_, trial_landings_, end);
  }
  return kept;
}

void Violation::find_floors() {
  floors_.resize(landings_.size());
  Seconds floor = Seconds::max();
  for (const Place place : landings_.indices().reversed()) {
    floors_[place] = floor;
    floor = std::min(floor, landings_[place].time);
  }
}

}  // namespace arrivalsim
