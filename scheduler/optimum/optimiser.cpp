#include "scheduler/optimum/optimiser.hpp"

#include <algorithm>
#include <utility>

#include "scheduler/optimum/mirror.hpp"
#include "scheduler/problem/checks.hpp"
#include "scheduler/timing/soonest.hpp"
#include "scheduler/timing/starting_order.hpp"

namespace arrivalsim {
namespace {

constexpr std::size_t widest_round = std::size_t{1} << 20U;

Cost saturating_sum(Cost first, Cost second) { return std::min(unbounded, first + second); }

/// How many of `aircraft` cannot fit between the first opening and the last closing of their windows.
std::size_t surplus(const Separation& separation, std::span<const Aircraft> aircraft) {
  std::vector<Seconds> gaps;
  for (const Aircraft& leader : aircraft)
    gaps.push_back(shortest_gap_behind(separation, category_of(leader), category_indices(separation)));
  std::ranges::sort(gaps);
  Seconds room = std::ranges::max(aircraft, {}, &Aircraft::latest).latest -
                 std::ranges::min(aircraft, {}, &Aircraft::earliest).earliest;
  std::size_t fitted = 1;
  while (fitted < gaps.size() && (room -= gaps[fitted - 1]).count() >= 0) ++fitted;
  return gaps.size() - fitted;
}

}  // namespace

std::span<const Aircraft> Optimiser::aircraft_in(const Part& part) const {
  return std::span(instance_->aircraft).subspan(as_size(part.begin), part.end - part.begin);
}

// Puts the aircraft of `part` into `alone_`.
const Instance& Optimiser::alone(const Part& part) {
  const std::span<const Aircraft> aircraft = aircraft_in(part);
  alone_.aircraft.assign(aircraft.begin(), aircraft.end());
  return alone_;
}

void Optimiser::append_landed(const Part& part, AircraftOrder& order) const {
  const OrderView landed = order_.slice(part.begin, part.end_of_landed());
  order.insert(order.end(), landed.begin(), landed.end());
}

// For the aircraft of `part` that `order` lacks.
Cost Optimiser::cost_of_diversions(const Part& part, OrderView order) const {
  const std::size_t diverted = part.end - part.begin - order.size();
  if (diverted == 0) return 0;
  Cost cost = settings_.diversion_cost * static_cast<Cost>(diverted);
  for (const Aircraft& aircraft : aircraft_in(part)) cost += surcharge_for(settings_.surcharge, aircraft);
  for (const AircraftIndex index : order)
    cost -= surcharge_for(settings_.surcharge, aircraft_at(*instance_, index));
  return cost;
}

// A search mostly ends on the order that it started from, which need not be timed again.
bool Optimiser::time(OrderView order) {
  if (!order.empty() && std::ranges::equal(order, last_timed_)) return true;
  last_timed_.clear();
  if (!timing_.time(*instance_, order)) return false;
  last_timed_.assign(order.begin(), order.end());
  return true;
}

bool Optimiser::offer(Part& part, OrderView order, bool wins_ties) {
  if (!time(order)) return false;
  const Cost cost = timing_.cost() + cost_of_diversions(part, order);
  if (cost > part.cost || (cost == part.cost && !wins_ties)) return false;
  part.cost = cost;
  part.landed = order.size();
  std::ranges::copy(order, order_.position(part.begin));
  std::ranges::copy(timing_.times(), times_.position(part.begin));
  return true;
}

void Optimiser::offer_first_come_with_diversions(Part& part) {
  trial_.clear();
  trial_times_.clear();
  AircraftOrder first_come;
  list_starting_order(alone(part), StartingOrder::first_come, first_come);
  for (const AircraftIndex in_part : first_come) {
    const AircraftIndex index = first_come_aircraft(part.begin + as_size(in_part));
    const Aircraft& aircraft = aircraft_at(*instance_, index);
    const Seconds time = soonest_behind(*instance_, trial_, trial_times_, index, aircraft.earliest);
    if (time > aircraft.latest) continue;
    trial_.push_back(index);
    trial_times_.push_back(time);
  }
  offer(part, trial_);
}

Optimiser::Part Optimiser::open_part(Place begin, Place end, const AircraftOrder& fallback) {
  Part part{begin, end};
  if (!offer(part, fallback.slice(begin, end)) && settings_.diversion_cost != unbounded) {
    offer_first_come_with_diversions(part);
    part.lower_bound =
        settings_.diversion_cost * static_cast<Cost>(surplus(instance_->separation, aircraft_in(part)));
  }
  // One aircraft has one order, and its timing is optimal.
  if (end - begin == 1) {
    part.lower_bound = part.cost;
    part.proven = part.finished = true;
  }
  return part;
}

// The last `count` of `parts_` become one.
void Optimiser::merge_last(std::size_t count) {
  const std::span<const Part> parts = std::span(parts_).last(count);
  joined_.clear();
  Cost lower_bound = 0;
  for (const Part& part : parts) {
    append_landed(part, joined_);
    lower_bound = saturating_sum(lower_bound, part.lower_bound);
  }
  Part whole = open_part(parts.front().begin, parts.back().end, fallback_);
  if (std::ranges::none_of(parts, [](const Part& part) { return part.cost == unbounded; }))
    offer(whole, joined_);
  whole.lower_bound = std::max(whole.lower_bound, lower_bound);
  parts_.resize(parts_.size() - count);
  parts_.push_back(whole);
}

// Solves `unsolved_` into `parts_`. False if that shows that there is no schedule.
bool Optimiser::run_round(std::size_t width, Budget& budget) {
  parts_.clear();
  for (auto next = unsolved_.begin(); next != unsolved_.end();) {
    parts_.push_back(*next++);
    for (solve(parts_.back(), width, budget); last_collides(); solve(parts_.back(), width, budget)) {
      if (budget.spend_on_basics(timing_.work())) {
        merge_last(2);
      } else {  // Merging the rest one by one would take too long.
        parts_.insert(parts_.end(), std::exchange(next, unsolved_.end()), unsolved_.end());
        merge_last(parts_.size());
      }
    }
    if (parts_.back().lower_bound == unbounded) return false;
  }
  return true;
}

// Any cuts would be sound. Those where `order` leaves the runway idle seldom need undoing.
void Optimiser::split(const AircraftOrder& order) {
  trial_times_.resize(order.size());
  const bool timed = time(order);
  if (timed) trial_times_ = timing_.times();
  // A part alone cannot count the places that its aircraft have lost to others.
  const bool may_cut = !any_overtaken(*instance_);
  unsolved_.clear();
  Place begin{};
  Place highest{};
  for (const Place place : order.indices()) {
    const Aircraft& next = aircraft_at(*instance_, order[place]);
    const Seconds ready =
        soonest_behind(*instance_, order.slice({}, place), trial_times_, order[place], Seconds{-endless});
    if (!timed) trial_times_[place] = std::min(next.latest, std::max({ready, next.earliest, next.target}));
    if (may_cut && place > Place{} && highest < place && trial_times_[place] > ready) {
      unsolved_.push_back({std::exchange(begin, place), place});
    }
    highest = std::max(highest, first_come_place(order[place]));
  }
  unsolved_.push_back({begin, order.limit()});
  for (Part& part : unsolved_) part = open_part(part.begin, part.end, order);
}

bool Optimiser::lands_early(const Part& part) const {
  for (const Place place : between(part.begin, part.end_of_landed())) {
    if (times_[place] < aircraft_at(*instance_, order_[place]).target) return true;
  }
  return false;
}

// The invariant is that the part's optimum lies between `part.lower_bound` and `part.cost`, and that the
// latter is the cost of a real schedule. The part is proven once the two meet. Where ties are broken, its
// order must also be known to be the lexicographically smallest of that cost.
void Optimiser::run_program(Part& part, ProgramTask task, Program program, Budget& budget) {
  const bool backward = program == Program::curves_backward;
  const bool diverts = task.diversion_cost != unbounded;
  const bool has_order = part.landed == part.end - part.begin;
  guess_.clear();
  for (const AircraftIndex index : (has_order ? order_ : fallback_).slice(part.begin, part.end))
    guess_.push_back(AircraftIndex{backward ? part.end - 1 - first_come_place(index)
                                            : first_come_place(index) - part.begin});
  if (backward) std::ranges::reverse(guess_);
  task.guess = guess_;
  const Cost known = diverts ? part.cost : std::min(part.cost, settings_.diversion_cost);
  task.ceiling = settings_.break_ties && known == part.cost && known != unbounded ? known : known - 1;
  const ProgramResult result = program == Program::delays ? delays_.solve(alone_, task, budget)
                               : backward                 ? curves_.solve(mirrored(alone_), task, budget)
                                                          : curves_.solve(alone_, task, budget);
  const Cost best = result.cost.value_or(known);
  bool is_taken = false;
  if (result.cost) {
    trial_ = program == Program::delays ? delays_.order() : curves_.order();
    for (AircraftIndex& index : trial_)
      index = first_come_aircraft(backward ? part.end - 1 - as_size(index) : part.begin + as_size(index));
    if (backward) std::ranges::reverse(trial_);
    is_taken = offer(part, trial_, true);
  }
  part.lower_bound = std::max(part.lower_bound, std::min(best, result.unexplored));

  // No order that the program passed over can beat `best` or, where ties are broken, equal it.
  const bool is_exhaustive = settings_.break_ties ? result.unexplored > best || result.unexplored == unbounded
                                                  : result.unexplored >= best;
  // The delay program counts an early landing as free. If its order was not taken, some aircraft lands early
  // in it, and it says nothing of which order is first among the truly cheapest.
  const bool is_first_of_ties = is_taken || !result.cost || program != Program::delays;
  // `part.cost` is what OrderTiming made of the order, which can be more than the program's own `best`.
  part.proven = settings_.break_ties ? is_exhaustive && part.cost == best && is_first_of_ties
                                     : part.lower_bound == part.cost;
  if (program == Program::delays && !part.proven && (result.out_of_room || (is_exhaustive && result.cost))) {
    part.needs_curves = true;
    return;
  }
  // A program that may not divert, and cannot land everyone, leaves the part to one that may.
  const bool is_last_program =
      diverts || best < settings_.diversion_cost || settings_.diversion_cost == unbounded;
  part.finished = part.proven || (is_last_program && (is_exhaustive || result.out_of_room));
}

void Optimiser::solve(Part& part, std::size_t width, Budget& budget) {
  if (!settings_.break_ties && part.lower_bound == part.cost) part.proven = part.finished = true;
  if (part.finished || budget.exhausted()) return;
  const Instance& instance = alone(part);
  ProgramTask task;
  task.surcharge = settings_.surcharge;
  task.break_ties = settings_.break_ties;
  task.use_relaxation = width > settings_.first_width;
  const bool may_land_all = part.lower_bound < settings_.diversion_cost;
  const bool by_delays =
      may_land_all && !part.needs_curves && !lands_early(part) && DelayProgram::takes(instance);
  task.width = width * settings_.head_start;
  if (by_delays) run_program(part, task, Program::delays, budget);
  task.width = width;
  if (may_land_all && (!by_delays || part.needs_curves)) {
    run_program(part, task, Program::curves, budget);
    // The relaxation errs where windows bind, and a search is quick only once it is past that end.
    if (!part.finished && curves_.used_relaxation() && !settings_.break_ties && can_mirror(instance))
      run_program(part, task, Program::curves_backward, budget);
  }
  if (!part.finished && settings_.diversion_cost != unbounded && part.cost >= settings_.diversion_cost) {
    task.diversion_cost = settings_.diversion_cost;
    run_program(part, task, Program::curves, budget);
  }
}

// Between the first movement in the last part that `rule` is for, and the last in the parts before it.
bool Optimiser::breaks_min_separation(const Restriction& rule) const {
  const auto is_bound = [&](Place place) {
    return Lanes(*instance_).binds(rule, category_of(aircraft_at(*instance_, order_[place])));
  };
  const Part& part = parts_.back();
  if (rule.closed || rule.to <= times_[part.begin]) return false;
  Place first = part.begin;
  while (first < part.end_of_landed() && !is_bound(first)) ++first;
  if (first == part.end_of_landed() || !is_in_force(rule, times_[first])) return false;
  for (auto ahead = parts_.rbegin() + 1; ahead != parts_.rend() && ahead->cost != unbounded; ++ahead) {
    for (const Place leader : between(ahead->begin, ahead->end_of_landed()).reversed()) {
      if (is_bound(leader)) return times_[first] - times_[leader] < rule.min_separation;
    }
  }
  return false;
}

bool Optimiser::last_collides() const {
  const Part& part = parts_.back();
  if (part.cost == unbounded || part.landed == 0) return false;
  const Seconds start = times_[part.begin];
  const Seconds widest = instance_->separation.widest();
  for (const Restriction& rule : instance_->restrictions) {
    if (breaks_min_separation(rule)) return true;
  }
  for (auto ahead = parts_.rbegin() + 1; ahead != parts_.rend() && ahead->cost != unbounded; ++ahead) {
    for (const Place leader : between(ahead->begin, ahead->end_of_landed()).reversed()) {
      if (times_[leader] + widest <= start) return false;
      for (const Place place : between(part.begin, part.end_of_landed())) {
        const Seconds gap = times_[place] - times_[leader];
        if (gap >= widest) break;
        if (gap < gap_between(*instance_, order_[leader], order_[place])) return true;
      }
    }
  }
  return false;
}

void Optimiser::gather(AircraftOrder& order) const {
  order.clear();
  for (const Part& part : parts_) append_landed(part, order);
}

Optimiser::Result Optimiser::improve(const Instance& instance, const Settings& settings, Budget& budget,
                                     AircraftOrder& order) {
  assert(is_whole_order(instance, order));
  if (order.empty()) return {true, true, 0};
  instance_ = &instance;
  settings_ = settings;
  alone_ = instance;
  last_timed_.clear();
  timing_.stop_at(budget.deadline());
  order_.resize(order.size());
  times_.resize(order.size());
  split(order);

  Result result;
  Cost best = unbounded;
  fallback_ = order;
  for (std::size_t width = settings.first_width;; width *= settings.widening) {
    if (!run_round(width, budget)) return {false, true, 0};
    Cost cost = 0;
    result.lower_bound = 0;
    for (const Part& part : parts_) {
      cost = saturating_sum(cost, part.cost);
      result.lower_bound += part.lower_bound;
    }
    if (cost != unbounded && cost <= best) {
      best = cost;
      gather(order);
      if (order.size() == fallback_.size()) fallback_ = order;
      result.feasible = true;
      result.proven = std::ranges::all_of(parts_, &Part::proven);
    }
    if (budget.exhausted() || width >= widest_round || std::ranges::all_of(parts_, &Part::finished))
      return result;
    unsolved_ = parts_;
  }
}

}  // namespace arrivalsim
