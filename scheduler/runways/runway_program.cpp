#include "scheduler/runways/runway_program.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <tuple>
#include <utility>

#include "scheduler/optimum/task.hpp"

namespace arrivalsim {
namespace {

Cost cost_of_lateness(const Aircraft& aircraft, std::int64_t time, Objective objective) {
  return time > aircraft.target.count() ? landing_cost(aircraft, Seconds{time}, objective) : 0;
}

/// One past the last flight that has gone.
std::size_t end_of_gone(const State& state) {
  return as_size(state.first) + (state.done == 0 ? 0 : highest_member(state.done) + 1);
}

}  // namespace

void RunwayProgram::Labels::clear() {
  states.clear();
  labels.clear();
  tails.clear();
  arcs.clear();
}

std::size_t RunwayProgram::Labels::memory() const {
  return states.size() * sizeof(State) + labels.size() * sizeof(Label) + tails.size() * sizeof(GroupTail) +
         arcs.size() * sizeof(Arc);
}

RunwayProgram::RunwayProgram(const AirportProblem& problem, const std::vector<Cost>& suffix_bounds)
    : problem_(problem),
      suffix_bounds_(suffix_bounds),
      objective_(problem.groups.front().objective),
      precedence_(problem),
      lane_rules_(problem),
      wakes_(problem.groups.size()) {
  find_equal_groups();
}

void RunwayProgram::find_equal_groups() {
  std::vector<std::vector<std::size_t>> flights(problem_.groups.size());
  for (std::size_t flight = 0; flight < problem_.flight_count(); ++flight) {
    for (const RunwayOption& option : problem_.options_of(flight)) flights[option.group].push_back(flight);
  }
  for (std::size_t group = 0; group < problem_.groups.size(); ++group) {
    const auto traits = [&](std::size_t one) {
      const Instance& instance = problem_.groups[one];
      return std::tie(flights[one], instance.aircraft, instance.separation, instance.runway_categories);
    };
    std::size_t model = 0;
    while (traits(model) != traits(group)) ++model;
    model_of_.push_back(model);
  }
}

void RunwayProgram::start(const Task& task) {
  task_ = task;
  history_.clear();
  lane_rules_.forget_records();
  current_.clear();
  current_.states.push_back({0, 0, AircraftIndex{task.first}, 0});
  current_.labels.push_back({0, suffix_bounds_[task.first], precedence_.opening_from(task.first), {}, 0, 0});
  for (std::uint32_t group = 0; group < problem_.groups.size(); ++group) {
    Wakes& wakes = wakes_[model_of_[group]];
    if (model_of_[group] == group && (wakes.memory() == 0 || wakes.memory() > most_layer_memory / 4))
      wakes.start(problem_.groups[group]);
    current_.tails.push_back({.wake = wakes.none(), .group = group});
  }
  std::ranges::stable_sort(current_.tails, {}, [&](const GroupTail& tail) { return model_of_[tail.group]; });
}

// After this time, the first flight waiting could have gone ahead, at its own best time, and hindered nobody.
std::int64_t RunwayProgram::idle_limit(const Label& label) {
  if (task_.keeps_lane_rules) return endless;
  const std::span<const GroupTail> tails = tails_of(label, current_);
  const std::int64_t all_gone = std::max(label.floor, std::ranges::max(tails, {}, &GroupTail::time).time);
  std::int64_t limit = endless;
  for (const RunwayOption& option : problem_.options_of(as_size(current_.states[label.state].first))) {
    const Aircraft& aircraft = problem_.aircraft_of(option);
    const GroupTail& tail = *std::ranges::find(tails, option.group, &GroupTail::group);
    const Wakes& wakes = wakes_of(tail);
    const std::int64_t time = std::max(
        {all_gone, on_time(aircraft).count(), tail.time + wakes.wait(tail.wake, category_of(aircraft))});
    if (time <= aircraft.latest.count())
      limit = std::min(limit, time + wakes.longest_wait(Wakes::behind(category_of(aircraft))));
  }
  return limit;
}

// False if some flight that could go next is too far ahead for a state to name.
bool RunwayProgram::list_candidates(const State& state, std::int64_t limit) {
  candidates_.clear();
  std::size_t flight = as_size(state.first);
  for (; precedence_.opening_from(flight) <= limit && flight < problem_.flight_count(); ++flight) {
    if (flight - as_size(state.first) == mask_bits) return false;
    if (!is_waiting(state, flight)) continue;
    limit = std::min(limit, precedence_.latest(flight));
    const std::int64_t latest = task_.keeps_lane_rules ? endless : precedence_.latest_next(state, flight);
    if (latest >= precedence_.earliest(flight)) candidates_.push_back({flight, latest});
  }
  for (Candidate& candidate : candidates_) candidate.latest = std::min(candidate.latest, limit);
  work_ += 4 * static_cast<std::int64_t>(flight - as_size(state.first));
  return true;
}

void RunwayProgram::expand(const Label& label, std::int64_t limit) {
  const State& state = current_.states[label.state];
  const std::span<const GroupTail> tails = tails_of(label, current_);
  const auto repeats_the_last = [&](std::size_t position) {
    const auto traits = [&](const GroupTail& tail) {
      return std::tuple(model_of_[tail.group], tail.time, tail.wake, tail.arcs);
    };
    return position > 0 && !task_.keeps_lane_rules && tails[position].arcs == 0 &&
           traits(tails[position]) == traits(tails[position - 1]);
  };
  for (const Candidate& candidate : candidates_) {
    const std::int64_t latest = std::min(limit, candidate.latest);
    if (std::max(label.floor, precedence_.earliest(candidate.flight)) > latest) continue;
    State after = state.with(AircraftIndex{candidate.flight});
    for (std::size_t position = 0; position < tails.size(); ++position) {
      if (repeats_the_last(position)) continue;
      for (const RunwayOption& option : problem_.options_of(candidate.flight)) {
        if (option.group != tails[position].group) continue;
        if (task_.keeps_lane_rules) {
          const auto record = lane_rules_.after(state.wake, candidate.flight, option, as_size(after.first));
          work_ += 40;
          if (!record) continue;
          after.wake = *record;
        }
        place({label, position, candidate.flight, option, after}, latest);
      }
    }
  }
}

void RunwayProgram::place(const Child& child, std::int64_t latest) {
  const TailView behind(tails_of(child.parent, current_)[child.position], current_.arcs);
  const GroupTail& tail = behind.tail;
  const Aircraft& aircraft = problem_.aircraft_of(child.option);
  const CategoryIndex category = category_of(aircraft);
  Wakes& wakes = wakes_of(tail);
  const std::int64_t least_gap = wakes.wait(tail.wake, category);
  const std::int64_t clearing_gap = wakes.clearing_gap(tail.wake, category);
  const Opening opening{
      std::max({aircraft.earliest.count(), child.parent.floor, behind.soonest() + least_gap}),
      std::min(latest, aircraft.latest.count())};
  const auto wake_after = [&](std::int64_t gap) {
    return gap >= clearing_gap ? Wakes::behind(category) : wakes.after(tail.wake, category, gap);
  };
  work_ += 2;
  // If it is late only because a flight on another runway is ahead of it, the schedule is not the cheapest.
  const bool is_held_by_floor =
      std::max(on_time(aircraft).count(), tail.time + least_gap) < child.parent.floor;
  if (opening.from > opening.to || (is_held_by_floor && aircraft.late_cost > 0)) return;
  if (behind.arcs.empty() && opening.from >= aircraft.target.count()) {
    landed_.clear();
    return add(child, wake_after(opening.from - tail.time), opening.from,
               landing_cost(aircraft, Seconds{opening.from}, objective_));
  }

  before_.assign(behind.arcs.begin(), behind.arcs.end());
  if (before_.empty()) before_.push_back({0, 0, 0, tail.time, tail.time, {}});
  // Each gap short of the clearing one leaves its own wake.
  for (std::int64_t gap = std::clamp(opening.from - tail.time, least_gap, clearing_gap); gap <= clearing_gap;
       ++gap) {
    Opening own{opening.from, opening.to, gap};
    // A longer gap than needed only pays while the flight is not yet late.
    if (gap > least_gap) own.to = std::min(own.to, std::max(own.from, aircraft.target.count()));
    if (behind.soonest() + gap > own.to) break;
    landed_.clear();
    land_behind(before_, aircraft, objective_, own, gap < clearing_gap, nullptr, landed_);
    work_ += 8 + 8 * std::ssize(before_);
    if (landed_.empty()) continue;
    const Cost cost = landed_.back().last_value();
    const std::int64_t time = landed_.back().to;
    for (Arc& arc : landed_) arc.value -= cost;
    if (landed_.front().from == time) landed_.clear();
    add(child, wake_after(gap), time, cost);
  }
}

// The flights up to some point each cost what they would if they went next, and the rest at least their
// bound.
Cost RunwayProgram::bound_on_rest(const Label& label) {
  const State& state = next_.states[label.state];
  const std::size_t end_of_passed = end_of_gone(state);
  struct Ready {
    std::int64_t soonest = 0;
    const Wakes* wakes = nullptr;
    std::uint32_t wake = 0;
  };
  std::array<Ready, max_runways> by_group;
  std::int64_t all_free = label.floor;
  for (const GroupTail& tail : tails_of(label, next_)) {
    const Ready& own =
        by_group[tail.group] = {TailView(tail, next_.arcs).soonest(), &wakes_of(tail), tail.wake};
    all_free = std::max(all_free, own.soonest + own.wakes->longest_wait(tail.wake));
  }
  passed_.clear();
  Cost one_by_one = 0;
  Cost best = 0;
  for (std::size_t flight = as_size(state.first);; ++flight) {
    if (flight >= end_of_passed)
      best = std::max(best, std::min(unbounded, one_by_one + suffix_bounds_[flight]));
    if (flight == problem_.flight_count()) return best;
    if (!is_waiting(state, flight)) continue;
    const std::span<const RunwayOption> options = problem_.options_of(flight);
    const Aircraft& first = problem_.aircraft_of(options.front());
    if (flight >= end_of_passed && first.target.count() >= all_free) return best;
    std::int64_t soonest = endless;
    for (const RunwayOption& option : options) {
      const Aircraft& aircraft = problem_.aircraft_of(option);
      const Ready& ready = by_group[option.group];
      const std::int64_t time =
          std::max({label.floor, aircraft.earliest.count(),
                    ready.soonest + ready.wakes->wait(ready.wake, category_of(aircraft))});
      if (time <= aircraft.latest.count()) soonest = std::min(soonest, time);
    }
    work_ += std::ssize(options);
    if (soonest == endless) return unbounded;
    one_by_one += cost_of_lateness(first, soonest, objective_);
    if (flight < end_of_passed) passed_.emplace_back(&first, soonest);
  }
}

// The flights that the last one passed go no sooner than it does, so either it pays to be early or they are
// late.
Cost RunwayProgram::bound_with_surcharge(const TailView& last) {
  const auto total = [&](std::int64_t time) {
    Cost sum = last.surcharge(time);
    for (const auto& [aircraft, soonest] : passed_)
      sum += cost_of_lateness(*aircraft, std::max(time, soonest), objective_);
    work_ += 2 + std::ssize(passed_);
    return sum;
  };
  const std::int64_t cheapest = first_time(last.soonest(), last.tail.time - 1,
                                           [&](std::int64_t time) { return total(time + 1) >= total(time); });
  return total(cheapest);
}

Cost RunwayProgram::bound_of(const Label& label) {
  Cost rest = bound_on_rest(label);
  const std::span<const GroupTail> tails = tails_of(label, next_);
  const GroupTail& last =
      *std::ranges::find(tails, problem_.options()[label.step.option].group, &GroupTail::group);
  if (label.cost + rest <= task_.ceiling && last.arcs > 0 && !passed_.empty())
    rest = std::max(rest, bound_with_surcharge({last, next_.arcs}) +
                              suffix_bounds_[end_of_gone(next_.states[label.state])]);
  return std::min(unbounded, label.cost + rest);
}

// The new flight goes at `time` and adds `cost`. `landed_` holds its surcharge.
void RunwayProgram::add(const Child& child, std::uint32_t wake, std::int64_t time, Cost cost) {
  cost += child.parent.cost;
  const Cost room = task_.ceiling - cost - suffix_bounds_[end_of_gone(child.state)];
  if (room < 0) return;
  const std::span<const GroupTail> inherited = tails_of(child.parent, current_);
  tails_.assign(inherited.begin(), inherited.end());
  GroupTail& own = tails_[child.position];
  own = {time, wake, 0, static_cast<std::uint32_t>(landed_.size()), own.group};
  if (!landed_.empty() && landed_.front().value > room) {
    std::erase_if(landed_, [&](const Arc& arc) { return arc.last_value() > room; });
    Arc& first = landed_.front();
    first = first.over(
        first_time(first.from, first.to, [&](std::int64_t at) { return first.at(at) <= room; }), first.to);
    own.arcs = first.from == time ? 0 : static_cast<std::uint32_t>(landed_.size());
  }
  const auto view_of = [&](const GroupTail& tail) {
    return TailView(tail, &tail == &own ? landed_ : current_.arcs);
  };
  const std::int64_t floor =
      std::max(view_of(own).soonest(), precedence_.opening_from(as_size(child.state.first)));
  work_ += 8;

  const std::size_t first_tail = next_.tails.size();
  for (const GroupTail& tail : tails_) {
    const Wakes& wakes = wakes_of(tail);
    if (tail.time + wakes.longest_wait(tail.wake) < floor) {
      next_.tails.push_back({.wake = wakes.none(), .group = tail.group});
      continue;
    }
    next_.tails.emplace_back(tail).first_arc = static_cast<std::uint32_t>(next_.arcs.size());
    next_.arcs.insert(next_.arcs.end(), view_of(tail).arcs.begin(), view_of(tail).arcs.end());
  }
  if (!task_.keeps_lane_rules) {
    std::ranges::sort(std::span(next_.tails).subspan(first_tail), {}, [&](const GroupTail& tail) {
      return std::tuple(model_of_[tail.group], tail.time, tail.wake, tail.group);
    });
  }
  const Step step{child.parent.step.before, static_cast<std::uint32_t>(child.flight),
                  static_cast<std::uint32_t>(problem_.number_of(child.option))};
  next_.labels.push_back(
      {cost, cost, floor, step, number_of(child.state), static_cast<std::uint32_t>(first_tail)});
}

std::uint32_t RunwayProgram::number_of(const State& state) {
  const std::uint64_t hash = hash_of(state.done, as_size(state.first) + (std::uint64_t{state.wake} << 32U));
  if (const auto known =
          state_index_.find(hash, [&](std::uint32_t number) { return next_.states[number] == state; }))
    return *known;
  state_index_.add(hash);
  next_.states.push_back(state);
  return static_cast<std::uint32_t>(next_.states.size() - 1);
}

bool RunwayProgram::dominates(const Label& one, const Label& other) {
  Cost room = other.cost - one.cost;
  for (std::size_t position = 0; position < problem_.groups.size() && room >= 0; ++position) {
    const GroupTail& tail = next_.tails[one.first_tail + position];
    room -= cost_of_matching({tail, next_.arcs}, {next_.tails[other.first_tail + position], next_.arcs},
                             wakes_of(tail), other.floor);
    work_ += 1 + tail.arcs;
  }
  return room >= 0;
}

RunwayProgram::Outline RunwayProgram::outline_of(const Label& label) {
  std::array<float, sizeof(Outline::cells) / sizeof(float)> cells{};
  std::int64_t sum = 0;
  const std::int64_t origin = precedence_.opening_from(as_size(next_.states[label.state].first));
  const std::size_t each = cells.size() / problem_.groups.size();
  std::size_t cell = 0;
  for (const GroupTail& tail : tails_of(label, next_)) {
    const Wakes& wakes = wakes_of(tail);
    const std::int64_t soonest = TailView(tail, next_.arcs).soonest();
    for (const CategoryIndex category : before(CategoryIndex{std::min<std::size_t>(each, wakes.none())})) {
      const std::int64_t ready = std::max(label.floor, soonest + wakes.wait(tail.wake, category));
      cells[cell++] = static_cast<float>(ready - origin);
      sum += ready - origin;
    }
  }
  return {std::bit_cast<decltype(Outline::cells)>(cells), sum};
}

// Those in `kept_` from `first_rival` on have its state, cost no more, and have their outlines stored.
bool RunwayProgram::is_dominated(const Label& label, const Outline& outline, std::size_t first_rival) {
  constexpr unsigned all_cells = (1U << simd_width) - 1;
  work_ += 4 + std::ssize(outlines_) / 8;
  for (std::size_t rival = outlines_.size(); rival-- > 0;) {
    if (outline_sums_[rival] > outline.sum) continue;
    const auto& rivals = outlines_[rival];
    if (bits_where_at_most(rivals[0], outline.cells[0]) == all_cells &&
        bits_where_at_most(rivals[1], outline.cells[1]) == all_cells &&
        dominates(kept_[first_rival + rival], label))
      return true;
  }
  return false;
}

// By state, and within one by cost.
void RunwayProgram::sort_next_layer() {
  state_ends_.assign(next_.states.size() + 1, 0);
  for (const Label& label : next_.labels) ++state_ends_[label.state + 1];
  std::partial_sum(state_ends_.begin(), state_ends_.end(), state_ends_.begin());
  kept_.resize(next_.labels.size());
  for (const Label& label : next_.labels) kept_[state_ends_[label.state]++] = label;
  next_.labels.swap(kept_);
  for (std::size_t state = 0, begin = 0; state < next_.states.size(); begin = state_ends_[state++]) {
    std::ranges::sort(std::span(next_.labels).subspan(begin, state_ends_[state] - begin),
                      [](const Label& a, const Label& b) {
                        return a.cost != b.cost     ? a.cost < b.cost
                               : a.floor != b.floor ? a.floor < b.floor
                                                    : a.first_tail < b.first_tail;
                      });
  }
}

// Makes those of `next_` that none dominates, up to the width, the current layer. They end up by state.
void RunwayProgram::choose_survivors(Result& result) {
  std::vector<Label>& labels = next_.labels;
  sort_next_layer();
  kept_.clear();
  std::size_t first_rival = 0;
  outlines_.clear();
  outline_sums_.clear();
  for (Label& label : labels) {
    if (first_rival < kept_.size() && kept_[first_rival].state != label.state) {
      first_rival = kept_.size();
      outlines_.clear();
      outline_sums_.clear();
    }
    const Outline outline = outline_of(label);
    if (is_dominated(label, outline, first_rival) || (label.bound = bound_of(label)) > task_.ceiling)
      continue;
    kept_.push_back(label);
    outlines_.push_back(outline.cells);
    outline_sums_.push_back(outline.sum);
  }
  work_ += 4 * std::ssize(labels);

  if (kept_.size() > task_.width) {
    const auto rank = [](const Label& label) {
      return std::tuple(label.bound, label.floor, label.first_tail);
    };
    labels = kept_;
    const auto first_dropped = labels.begin() + static_cast<std::ptrdiff_t>(task_.width);
    std::ranges::nth_element(labels, first_dropped, {}, rank);
    result.unexplored = std::min(result.unexplored, first_dropped->bound);
    std::erase_if(kept_, [&](const Label& label) { return rank(label) >= rank(*first_dropped); });
  }
  for (Label& label : kept_) {
    history_.push_back(label.step);
    label.step.before = static_cast<std::uint32_t>(history_.size() - 1);
  }
  labels.swap(kept_);
  std::swap(current_, next_);
}

RunwayProgram::Result RunwayProgram::search(const Task& task, Budget& budget) {
  start(task);
  Result result;
  const auto least_bound = [&] { return std::ranges::min(current_.labels, {}, &Label::bound).bound; };
  for (std::size_t gone = task.first; gone < task.end; ++gone) {
    next_.clear();
    state_index_.clear(usual_children * current_.labels.size());
    for (auto first = current_.labels.begin(); first != current_.labels.end();) {
      const auto end = std::find_if(first, current_.labels.end(),
                                    [&](const Label& label) { return label.state != first->state; });
      idle_limits_.clear();
      std::for_each(first, end, [&](const Label& label) { idle_limits_.push_back(idle_limit(label)); });
      const bool is_complete = list_candidates(current_.states[first->state], std::ranges::max(idle_limits_));
      for (const std::int64_t limit : idle_limits_) {
        if (!is_complete) result.unexplored = std::min(result.unexplored, first->bound);
        expand(*first++, limit);
        std::size_t memory = next_.memory() + history_.size() * sizeof(Step) + lane_rules_.memory();
        for (const Wakes& wakes : wakes_) memory += wakes.memory();
        if (!budget.spend(std::exchange(work_, 0)) || memory > 4 * most_layer_memory)
          return {unbounded, std::min(result.unexplored, least_bound())};
      }
    }
    choose_survivors(result);
    if (current_.labels.empty()) return result;
  }
  result.least = task.end - task.first == problem_.flight_count()
                     ? std::ranges::min(current_.labels, {}, &Label::cost).cost
                     : least_bound();
  return result;
}

std::vector<AirportMovement> RunwayProgram::best_order() const {
  std::vector<AirportMovement> movements;
  for (std::uint32_t step = std::ranges::min(current_.labels, {}, &Label::cost).step.before; step != nobody;
       step = history_[step].before)
    movements.push_back({history_[step].flight, &problem_.options()[history_[step].option]});
  std::ranges::reverse(movements);
  return movements;
}

}  // namespace arrivalsim
