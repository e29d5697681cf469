#include "scheduler/violation.hpp"

#include <algorithm>

#include "scheduler/soonest.hpp"

namespace arrivalsim {

using namespace std::chrono_literals;

Violation::Landing Violation::land(std::size_t place) {
  const Instance& instance = *instance_;
  const Aircraft& aircraft = instance.aircraft[trial_order_[place]];
  const auto clear_of = [&](std::size_t leader) {
    return trial_landings_[leader].time +
           instance.separation(instance.aircraft[trial_order_[leader]].category, aircraft.category);
  };
  const auto may_reach = [&](std::size_t leader, Seconds time) {
    ++work_;
    return trial_landings_[leader].furthest + instance.separation.widest() > time;
  };

  Seconds time = aircraft.earliest;
  for (std::size_t leader = place; leader-- > 0 && may_reach(leader, time);) {
    time = std::max(time, clear_of(leader));
    if (instance.separation.obeys_triangle_inequality()) break;
  }
  Seconds total = place > 0 ? trial_landings_[place - 1].total : 0s;
  if (!instance.restrictions.empty()) {
    const Seconds unrestricted = std::max(time, aircraft.latest);
    time = first_allowed(instance.restrictions, time,
                         place > 0 ? trial_landings_[place - 1].time : instance.previous_landing);
    total += std::max(0s, time - unrestricted);
  }
  time = std::min(time, aircraft.latest);
  for (std::size_t leader = place; leader-- > 0 && may_reach(leader, time);) {
    total += std::max(0s, clear_of(leader) - time);
  }
  return {time, place > 0 ? std::max(time, trial_landings_[place - 1].furthest) : time, total};
}

void Violation::start(const Instance& instance, const Order& order) {
  instance_ = &instance;
  work_ = 0;
  order_ = trial_order_ = order;
  trial_landings_.resize(order.size());
  for (std::size_t place = 0; place < order.size(); ++place) trial_landings_[place] = land(place);
  landings_ = trial_landings_;
  find_floors();
}

bool Violation::try_move(std::size_t place, std::span<const std::size_t> moved) {
  work_ = 1;
  for (std::size_t offset = 0; offset < moved.size(); ++offset) {
    if (!may_take_place(*instance_, moved[offset], place + offset)) return false;
  }
  std::ranges::copy(moved, &trial_order_[place]);
  const std::size_t moved_end = place + moved.size();
  bool kept = true;
  std::size_t end = place;
  Seconds last_changed = Seconds::min();
  for (; kept && end < order_.size(); ++end) {
    const Landing& old = landings_[end];
    const Landing& trial = trial_landings_[end] = land(end);
    kept = trial.total < landings_.back().total;
    if (end < moved_end || trial.time != old.time) {
      last_changed = std::max({last_changed, trial.time, old.time});
    } else if (trial.total >= old.total && last_changed + instance_->separation.widest() < floors_[end]) {
      kept = false;  // No landing behind can notice the move, and it has gained nothing.
    }
  }
  const auto copy = [&](const auto& from, auto& to, std::size_t until) {
    std::copy(from.data() + place, from.data() + until, to.data() + place);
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
  for (std::size_t place = landings_.size(); place-- > 0;) {
    floors_[place] = floor;
    floor = std::min(floor, landings_[place].time);
  }
}

}  // namespace arrivalsim
