#include "scheduler/retimer.hpp"

#include <algorithm>

#include "scheduler/soonest.hpp"

namespace arrivalsim {

bool Retimer::start(const Instance& instance, const Order& order) {
  if (!timer_.time(instance, order)) return false;
  instance_ = &instance;
  work_ = 0;
  order_ = trial_order_ = order;
  times_ = trial_times_ = timer_.schedule().times;
  cost_ = timer_.schedule().cost;
  forward_only_ = instance.separation.obeys_triangle_inequality() &&
                  std::ranges::all_of(instance.aircraft, [](const Aircraft& aircraft) {
                    return aircraft.earliest >= aircraft.target;
                  });
  return true;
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
  const std::span<const std::size_t> trial(trial_order_);
  Cost change = 0;
  bool kept = true;
  std::size_t place = begin;
  for (; kept && place < trial.size(); ++place) {
    const Aircraft& aircraft = instance.aircraft[trial[place]];
    const Seconds time = soonest_behind(instance, trial.first(place), trial_times_.data(), aircraft.category,
                                        aircraft.earliest);
    if (place >= end && time == times_[place]) break;
    trial_times_[place] = time;
    change += landing_cost(aircraft, time, instance.objective) -
              landing_cost(instance.aircraft[order_[place]], times_[place], instance.objective);
    // Past the move, one later landing means that none behind it is earlier.
    kept = time <= aircraft.latest && (place < end || time < times_[place] || change < tolerance);
  }
  kept = kept && change < tolerance;
  work_ += static_cast<std::int64_t>(place - begin);
  for (std::size_t at = begin; at < place; ++at) {
    if (kept) {
      times_[at] = trial_times_[at];
    } else {
      trial_times_[at] = times_[at];
    }
  }
  if (kept) cost_ += change;
  return kept;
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
    for (std::size_t place = begin; place < end; ++place) {
      change -= landing_cost(instance.aircraft[order_[place]], times_[place], instance.objective);
    }
    if (change >= tolerance) return false;

    if (begin > 0 && too_close(begin, alone.times.front() - times_[begin - 1])) {
      --begin;
    } else if (end < trial.size() && too_close(end, times_[end] - alone.times.back())) {
      ++end;
    } else {
      std::ranges::copy(alone.times, &times_[begin]);
      cost_ += change;
      return true;
    }
  }
}

}  // namespace arrivalsim
