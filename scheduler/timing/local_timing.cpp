#include "scheduler/timing/local_timing.hpp"

#include <algorithm>

#include "scheduler/problem/route_order.hpp"
#include "scheduler/timing/soonest.hpp"

namespace arrivalsim {

bool LocalTiming::start(const Instance& instance, const AircraftOrder& order) {
  if (!timing_.time(instance, order)) return false;
  instance_ = &instance;
  work_ = timing_.work();
  order_ = trial_order_ = order;
  times_ = timing_.times();
  trial_times_.resize(order.size());
  trial_costs_.resize(order.size());
  costs_.resize(order.size());
  price({}, order.limit());
  cost_ = timing_.cost();
  shift_limit_.start(instance);

  const bool none_early = std::ranges::all_of(
      instance.aircraft, [](const Aircraft& aircraft) { return aircraft.earliest >= aircraft.target; });
  method_ = Method::by_segment;
  if (!is_one_stream(instance)) {
    reach_.start(instance);
    trial_times_ = times_;
    if (none_early) method_ = Method::forward_across_lanes;
  } else if (none_early && instance.separation.obeys_triangle_inequality()) {
    method_ = Method::forward_by_neighbours;
  }
  return true;
}

void LocalTiming::price(Place begin, Place end) {
  for (const Place place : between(begin, end)) {
    costs_[place] =
        landing_cost(aircraft_at(*instance_, trial_order_[place]), times_[place], instance_->objective);
  }
}

bool LocalTiming::try_move(Place first, OrderView moved, Cost tolerance) {
  work_ = 1;
  if (!routes_allow(*instance_, moved) || !shift_limit_.allows(order_.slice({}, first), moved)) return false;
  const Place end = first + moved.size();
  for (const Place place : moved.indices()) trial_order_[first + as_size(place)] = moved[place];
  const bool kept = method_ == Method::forward_by_neighbours
                        ? (instance_->restrictions.empty() ? retime_forward<false>(first, end, tolerance)
                                                           : retime_forward<true>(first, end, tolerance))
                    : method_ == Method::forward_across_lanes ? retime_across_lanes(first, end, tolerance)
                                                              : retime_segment(first, end, tolerance);
  for (const Place place : between(first, end)) {
    if (kept) {
      order_[place] = trial_order_[place];
    } else {
      trial_order_[place] = order_[place];
    }
  }
  assert(!kept || keeps_every_rule(*instance_, order_, times_));
  return kept;
}

template <bool Restricted>
bool LocalTiming::retime_forward(Place begin, Place end, Cost tolerance) {
  const Instance& instance = *instance_;
  const Place limit = order_.limit();
  const Aircraft* leader = begin > Place{} ? &aircraft_at(instance, order_[begin - 1]) : nullptr;
  Seconds time = begin > Place{} ? times_[begin - 1] : Seconds{};
  Cost change = 0;
  Place place = begin;
  for (; place < limit; ++place) {
    const Aircraft& next = aircraft_at(instance, trial_order_[place]);
    [[maybe_unused]] const Seconds previous = time;
    time = leader == nullptr
               ? next.earliest
               : std::max(next.earliest,
                          time + gap_between(instance.separation, category_of(*leader), category_of(next)));
    if constexpr (Restricted)
      time = first_allowed(instance, category_of(next), time,
                           leader == nullptr ? previous_movement(instance, first_lane) : previous);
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
  for (const Place retimed : between(begin, place)) {
    times_[retimed] = trial_times_[retimed];
    costs_[retimed] = trial_costs_[retimed];
  }
  cost_ += change;
  return true;
}

// As above, but any of the last few movements may bind. Outside a move, `trial_times_` equals `times_`.
bool LocalTiming::retime_across_lanes(Place begin, Place end, Cost tolerance) {
  const Instance& instance = *instance_;
  // How long the move may still let some later movement go sooner, and how long it may hold one up.
  Seconds helps_until = Seconds::min();
  Seconds hinders_until = Seconds::min();
  for (const Place place : between(begin, end))
    helps_until = std::max(helps_until, times_[place] + reach_.behind(aircraft_at(instance, order_[place])));

  Cost change = 0;
  bool may_gain = true;
  Place place = begin;
  for (; may_gain && place < order_.limit(); ++place) {
    // A restriction may have put this movement off far beyond whatever held it up.
    if (place >= end && hinders_until < times_[place] &&
        helps_until < times_[instance.restrictions.empty() ? place : place - 1])
      break;
    const Aircraft& next = aircraft_at(instance, trial_order_[place]);
    const Seconds time = soonest_behind(instance, trial_order_.slice({}, place), trial_times_,
                                        trial_order_[place], next.earliest, reach_.longest());
    trial_times_[place] = time;
    trial_costs_[place] = landing_cost(next, time, instance.objective);
    change += trial_costs_[place] - costs_[place];
    if (place < end || time > times_[place]) {
      hinders_until = std::max(hinders_until, time + reach_.behind(next));
    } else if (time < times_[place]) {
      helps_until = std::max(helps_until, times_[place] + reach_.behind(next));
    }
    may_gain = time <= next.latest && (change < tolerance || place < end || times_[place] < helps_until);
  }

  work_ += 2 * static_cast<std::int64_t>(place - begin);
  const bool kept = may_gain && change < tolerance;
  for (const Place retimed : between(begin, place)) {
    if (kept) {
      times_[retimed] = trial_times_[retimed];
      costs_[retimed] = trial_costs_[retimed];
    } else {
      trial_times_[retimed] = times_[retimed];
    }
  }
  if (kept) cost_ += change;
  return kept;
}

// A gap before `place` that is enough to separate every aircraft from there on from every one ahead.
Seconds LocalTiming::safe_gap_before(const AircraftOrder& order, Place place) const {
  if (!is_one_stream(*instance_)) return reach_.longest();
  const Separation& table = instance_->separation;
  return table.obeys_triangle_inequality() ? gap_between(*instance_, order[place - 1], order[place])
                                           : table.widest();
}

// Where no separation across a place is tight, convexity makes both sides optimal on their own.
// Restrictions take convexity away.
bool LocalTiming::has_slack_before(Place place) const {
  if (place == Place{} || place == order_.limit()) return true;
  return instance_->restrictions.empty() &&
         times_[place] - times_[place - 1] > safe_gap_before(order_, place);
}

bool LocalTiming::retime_segment(Place begin, Place end, Cost tolerance) {
  while (true) {
    while (!has_slack_before(begin)) --begin;
    while (!has_slack_before(end)) ++end;
    // Timed alone, the segment costs no more than it would among its neighbours.
    const bool feasible = timing_.time(*instance_, trial_order_.slice(begin, end));
    work_ += timing_.work();
    if (!feasible) return false;
    Cost change = timing_.cost();
    for (const Place place : between(begin, end)) change -= costs_[place];
    if (change >= tolerance) return false;

    const LandingTimes& alone = timing_.times();
    if (begin > Place{} && alone.front() - times_[begin - 1] < safe_gap_before(trial_order_, begin)) {
      --begin;
    } else if (end < order_.limit() && times_[end] - alone.back() < safe_gap_before(trial_order_, end)) {
      ++end;
    } else {
      std::ranges::copy(alone, times_.position(begin));
      price(begin, end);
      cost_ += change;
      return true;
    }
  }
}

}  // namespace arrivalsim
