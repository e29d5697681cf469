#include "scheduler/retimer.hpp"

#include <algorithm>

#include "scheduler/soonest.hpp"

namespace arrivalsim {

bool Retimer::start(const Instance& instance, const Order& order) {
  if (!timer_.time(instance, order)) return false;
  instance_ = &instance;
  work_ = 0;
  order_ = trial_order_ = order;
  times_ = timer_.schedule().times;
  trial_times_.resize(order.size());
  trial_costs_.resize(order.size());
  costs_.resize(order.size());
  price(0, order.size());
  cost_ = timer_.schedule().cost;
  forward_only_ = instance.separation.obeys_triangle_inequality() &&
                  std::ranges::all_of(instance.aircraft, [](const Aircraft& aircraft) {
                    return aircraft.earliest >= aircraft.target;
                  });
  return true;
}

void Retimer::price(std::size_t begin, std::size_t end) {
  for (std::size_t place = begin; place < end; ++place) {
    costs_[place] =
        landing_cost(instance_->aircraft[trial_order_[place]], times_[place], instance_->objective);
  }
}

bool Retimer::try_move(std::size_t place, std::span<const std::size_t> moved, Cost tolerance) {
  work_ = 1;
  for (std::size_t offset = 0; offset < moved.size(); ++offset) {
    if (!may_take_place(*instance_, moved[offset], place + offset)) return false;
  }
  const std::size_t end = place + moved.size();
  for (std::size_t at = place; at < end; ++at) trial_order_[at] = moved[at - place];
  const bool kept =
      forward_only_ ? retime_forward(place, end, tolerance) : retime_stretch(place, end, tolerance);
  for (std::size_t at = place; at < end; ++at) {
    if (kept) {
      order_[at] = trial_order_[at];
    } else {
      trial_order_[at] = order_[at];
    }
  }
  return kept;
}

bool Retimer::retime_forward(std::size_t begin, std::size_t end, Cost tolerance) {
  const Instance& instance = *instance_;
  const Aircraft* const aircraft = instance.aircraft.data();
  const std::size_t size = order_.size();
  const bool restricted = !instance.restrictions.empty();
  const Aircraft* leader = begin > 0 ? &aircraft[order_[begin - 1]] : nullptr;
  Seconds time = begin > 0 ? times_[begin - 1] : Seconds{};
  Cost change = 0;
  std::size_t place = begin;
  for (; place < size; ++place) {
    const Aircraft& next = aircraft[trial_order_[place]];
    const Seconds previous = time;
    time = leader == nullptr
               ? next.earliest
               : std::max(next.earliest, time + instance.separation(leader->category, next.category));
    if (restricted)
      time = first_allowed(instance.restrictions, time,
                           leader == nullptr ? instance.previous_landing : previous);
    if (place >= end && time == times_[place]) break;
    ++work_;
    trial_times_[place] = time;
    trial_costs_[place] = landing_cost(next, time, instance.objective);
    change += trial_costs_[place] - costs_[place];
    // Past the move, one later landing means that none behind it is earlier.
    if (time > next.latest || (place >= end && time > times_[place] && change >= tolerance)) return false;
    leader = &next;
  }
  if (change >= tolerance) return false;
  for (std::size_t at = begin; at < place; ++at) {
    times_[at] = trial_times_[at];
    costs_[at] = trial_costs_[at];
  }
  cost_ += change;
  return true;
}

// Where no separation across a place is tight, convexity makes both sides optimal on their own.
// Restrictions take convexity away.
bool Retimer::has_slack_before(std::size_t place) const {
  if (place == 0 || place == order_.size()) return true;
  if (!instance_->restrictions.empty()) return false;
  const Separation& gap = instance_->separation;
  const Seconds needed =
      gap.obeys_triangle_inequality()
          ? gap(instance_->aircraft[order_[place - 1]].category, instance_->aircraft[order_[place]].category)
          : gap.widest();
  return times_[place] - times_[place - 1] > needed;
}

bool Retimer::retime_stretch(std::size_t begin, std::size_t end, Cost tolerance) {
  const Instance& instance = *instance_;
  const std::span<const std::size_t> trial(trial_order_);
  const auto too_close = [&](std::size_t follower, Seconds gap) {
    const Separation& table = instance.separation;
    return gap < (table.obeys_triangle_inequality() ? table(instance.aircraft[trial[follower - 1]].category,
                                                            instance.aircraft[trial[follower]].category)
                                                    : table.widest());
  };
  while (true) {
    while (!has_slack_before(begin)) --begin;
    while (!has_slack_before(end)) ++end;
    // Timed alone, the stretch costs no more than it would among its neighbours.
    const bool feasible = timer_.time(instance, trial.subspan(begin, end - begin));
    work_ += timer_.work();
    if (!feasible) return false;
    const Schedule& alone = timer_.schedule();
    Cost change = alone.cost;
    for (std::size_t place = begin; place < end; ++place) change -= costs_[place];
    if (change >= tolerance) return false;

    if (begin > 0 && too_close(begin, alone.times.front() - times_[begin - 1])) {
      --begin;
    } else if (end < trial.size() && too_close(end, times_[end] - alone.times.back())) {
      ++end;
    } else {
      std::ranges::copy(alone.times, &times_[begin]);
      price(begin, end);
      cost_ += change;
      return true;
    }
  }
}

}  // namespace arrivalsim
