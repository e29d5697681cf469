#include "scheduler/optimum/dynamic_program.hpp"

#include <algorithm>
#include <utility>

#include "scheduler/timing/restricted_timing.hpp"
#include "scheduler/timing/soonest.hpp"

namespace arrivalsim {
namespace {

constexpr std::size_t most_layer_memory = std::size_t{128} << 20U;
/// With more categories, looking for each one's state costs more than it saves.
constexpr std::size_t most_rivals = 8;

}  // namespace

bool DynamicProgram::prepare(const Instance& instance, const Task& task) {
  instance_ = &instance;
  task_ = task;
  preference_ = task.break_ties ? &history_ : nullptr;
  if (!precedence_.analyse(instance, may_divert())) return false;
  queue_jumping_.start(instance, precedence_.windows_order_each_category(), may_divert());
  mixed_ = has_departures(instance);
  wakes_.start(instance);
  queue_bound_.start(instance, precedence_, wakes_, task.diversion_cost);
  relaxed_ = task.use_relaxation && !may_divert() && !precedence_.windows_order_each_category() &&
             relaxation_.start(instance, task.ceiling);
  may_skip_idling_ = !any_overtaken(instance);
  // The relaxation ranks states so well that far fewer will do, and each costs far more.
  if (relaxed_) task_.width = 1 + task.width / 16;
  if (may_divert()) task_.width = 1 + task.width / 8;  // Its states cost more too.
  longest_gap_ = longest_gap(instance).count();
  if (mixed_ && instance.max_shift) {
    departures_from_.assign(instance.aircraft.size() + 1, 0);
    for (const AircraftIndex index : aircraft_indices(instance).reversed())
      departures_from_[index] = departures_from_[index + 1] << 1U |
                                (operation_of(instance, index) == Operation::departure ? 1U : 0U);
  }
  history_.clear();
  next_.clear();
  landed_.assign(1, empty_runway(mixed_ ? std::nullopt : instance.previous_landing));
  landed_.front().label = History::empty_order;
  next_.add({0, 0, {}, wakes_.none()}, landed_, nullptr);
  return true;
}

// The same aircraft may be done more cheaply, and leave the runway free as soon, with another of them last.
void DynamicProgram::drop_outdone(Layer::Node& node) {
  Curve& curve = node.curve;
  State rival = node.state;
  for (rival.wake = 0; rival.wake < wakes_.none() && !curve.empty(); ++rival.wake) {
    const Curve* const other = rival.wake == node.state.wake ? nullptr : current_.find(rival);
    if (other == nullptr || other->empty()) continue;
    std::int64_t lead = wakes_.excess(rival.wake, node.state.wake);
    if (!instance_->restrictions.empty()) lead = std::max<std::int64_t>(lead, 0);
    auto next = other->begin();
    std::erase_if(curve, [&](const Arc& arc) {
      while (next != other->end() && next->from <= arc.from - lead) ++next;
      return next != other->begin() && next[-1].at(std::min(next[-1].to, arc.from - lead)) < arc.last_value();
    });
  }
}

// With diversions a curve can trade them against time in thousands of ways, so the beam narrows it too.
// The soonest arc for each number of diversions goes first: those alone decide how few there can be.
void DynamicProgram::thin(Curve& curve, Result& result) {
  const std::size_t most_arcs = 4 + task_.width / 2;
  if (curve.size() <= most_arcs) return;
  ranked_arcs_.clear();
  for (std::size_t index = 0; index < curve.size(); ++index) {
    const bool is_soonest = index == 0 || curve[index - 1].value / task_.diversion_cost !=
                                              curve[index].value / task_.diversion_cost;
    ranked_arcs_.emplace_back(
        arc_bounds_[index] - (is_soonest ? arc_bounds_[index] % task_.diversion_cost + 1 : 0), index);
  }
  std::ranges::sort(ranked_arcs_);
  for (const auto& [rank, index] : std::span(ranked_arcs_).subspan(most_arcs)) {
    result.unexplored = std::min(result.unexplored, arc_bounds_[index]);
    curve[index].to = curve[index].from - 1;
  }
  std::erase_if(curve, [](const Arc& arc) { return arc.to < arc.from; });
}

void DynamicProgram::bound(Layer::Node& node, Result& result, Budget& budget) {
  if (wakes_.none() <= most_rivals) drop_outdone(node);
  Curve& curve = node.curve;
  budget.spend((queue_bound_.work(node.state) + 8) * static_cast<std::int64_t>(curve.size()));
  node.bound = unbounded;
  arc_bounds_.clear();
  for (const Arc& arc : curve) {
    const Cost least = arc.last_value() + queue_bound_.after(node.state, arc.from);
    if (least > task_.ceiling) continue;
    node.bound = std::min(node.bound, least);
    if (Arc& kept = curve[arc_bounds_.size()]; &kept != &arc) kept = arc;
    arc_bounds_.push_back(least);
  }
  curve.resize(arc_bounds_.size());
  if (may_divert()) thin(curve, result);
  // Only a plain wake names the category that landed last.
  if (relaxed_ && !curve.empty() && node.state.wake < wakes_.none()) {
    node.bound = std::max(node.bound, relaxation_.prune(node.state, CategoryIndex{node.state.wake},
                                                        task_.ceiling, curve, budget));
  }
}

// Returns the least bound in the layer.
Cost DynamicProgram::choose_survivors(Result& result, Budget& budget) {
  survivors_.clear();
  Cost least = unbounded;
  for (Layer::Node& node : current_.nodes()) {
    if (budget.exhausted()) return 0;
    bound(node, result, budget);
    if (node.curve.empty()) continue;
    survivors_.push_back(&node);
    least = std::min(least, node.bound);
  }
  if (survivors_.size() > task_.width) {
    // Sorting in full keeps the outcome the same with every standard library.
    std::ranges::sort(survivors_, [](const Layer::Node* a, const Layer::Node* b) {
      return std::tie(a->bound, a->curve.front().from, a) < std::tie(b->bound, b->curve.front().from, b);
    });
    result.unexplored = std::min(result.unexplored, survivors_[task_.width]->bound);
    survivors_.resize(task_.width);
  }
  for (Layer::Node* node : survivors_) {
    for (Arc& arc : node->curve) arc.label = history_.settle(arc.label);
  }
  return least;
}

// From this time on, the first aircraft waiting could land ahead at its own best time and hinder nobody.
std::int64_t DynamicProgram::idle_limit(const Layer::Node& node) const {
  if (!may_skip_idling_) return endless;
  const Aircraft& first = aircraft_at(*instance_, node.state.first);
  const Seconds last{node.curve.back().to};
  Seconds time = std::max(
      {first.earliest, first.target, last + Seconds{wakes_.wait(node.state.wake, category_of(first))}});
  if (!instance_->restrictions.empty()) {
    const Operation operation = operation_of(*instance_, first);
    time = first_allowed(instance_->restrictions, operation, time,
                         std::max(last, previous_movement(*instance_, operation).value_or(last)));
  }
  return time.count() + longest_gap_;
}

bool DynamicProgram::shift_allows(const State& state, AircraftIndex index, Place place) const {
  if (!instance_->max_shift) return true;
  if (mixed_) return own_shift_allows(state, index);
  if (!may_divert()) {
    return may_take_place(*instance_, index, place) &&
           (index == state.first || place + aircraft_at(*instance_, state.first).overtaken <
                                        first_come_place(state.first) + *instance_->max_shift);
  }
  // No shift passes a limit exactly if nobody passes more than that many, or is passed by more.
  const std::size_t offset = index - state.first;
  return member_count(~state.done & (bit(offset) - 1)) <= *instance_->max_shift &&
         member_count((state.done & ~state.diverted) >> offset) <= *instance_->max_shift;
}

// The same rules, counting only the aircraft's own operation.
bool DynamicProgram::own_shift_allows(const State& state, AircraftIndex index) const {
  const std::size_t limit = instance_->max_shift.value_or(0);
  const Mask departures = departures_from_[state.first];
  const Mask own = operation_of(*instance_, index) == Operation::departure ? departures : ~departures;
  const auto places_lost = [&](std::size_t offset) {
    return member_count((state.done & ~state.diverted & own) >> offset) +
           aircraft_at(*instance_, state.first + offset).overtaken;
  };
  const std::size_t offset = index - state.first;
  const std::size_t passes = member_count(~state.done & own & (bit(offset) - 1));
  const std::size_t lost = places_lost(offset);
  if (may_divert()) return passes <= limit && lost <= limit;
  return std::max(passes, lost) - std::min(passes, lost) <= limit &&
         (passes == 0 || places_lost(lowest_member(~state.done & own)) < limit);
}

// A `min_separation` counts from the last movement of its own operation, and a curve from the last of all.
void DynamicProgram::count_gaps_from_own_operation(std::uint32_t wake, Operation operation) {
  for (Opening& opening : openings_) {
    if (opening.gap == 0) continue;
    if (const auto previous = previous_movement(*instance_, operation))
      opening.from = std::max(opening.from, previous->count() + opening.gap);
    opening.gap = std::max<std::int64_t>(0, wakes_.wait(wake, operation, opening.gap));
  }
  std::erase_if(openings_, [](const Opening& opening) { return opening.from > opening.to; });
}

// The least gap above `gap` that an opening demands, or that brings `aircraft` no later than it has to be.
std::int64_t DynamicProgram::next_useful_gap(const Curve& curve, const Aircraft& aircraft,
                                             std::int64_t gap) const {
  std::int64_t next = endless;
  for (const Opening& opening : openings_) {
    if (opening.gap > gap) next = std::min(next, opening.gap);
    const std::int64_t worth_waiting_until = std::max(opening.from, aircraft.target.count());
    for (const Arc& arc : curve) {
      if (worth_waiting_until - arc.from > gap)
        next = std::min(next, std::max(gap + 1, opening.from - arc.to));
    }
  }
  return next;
}

void DynamicProgram::land(const Layer::Node& node, AircraftIndex index, Budget& budget) {
  const Aircraft& aircraft = aircraft_at(*instance_, index);
  const std::int64_t least_gap = wakes_.wait(node.state.wake, category_of(aircraft));
  const std::int64_t clearing_gap = wakes_.clearing_gap(node.state.wake, category_of(aircraft));
  const std::int64_t soonest = node.curve.front().from;
  const Operation operation = operation_of(*instance_, aircraft);
  list_openings(instance_->restrictions, operation,
                std::max(precedence_.earliest(index), soonest + least_gap),
                precedence_.latest_next(*instance_, node.state, index), openings_);
  if (mixed_) count_gaps_from_own_operation(node.state.wake, operation);
  if (openings_.empty()) return;

  // Each gap short of the clearing one leaves its own wake.
  State next = node.state.with(index);
  const auto gap_after = [&](std::int64_t gap) {
    return mixed_ && gap < clearing_gap ? std::min(clearing_gap, next_useful_gap(node.curve, aircraft, gap))
                                        : gap + 1;
  };
  for (std::int64_t gap = least_gap; gap <= clearing_gap; gap = gap_after(gap)) {
    const bool clears = gap == clearing_gap;
    landed_.clear();
    for (Opening opening : openings_) {
      if (gap < opening.gap && !clears) continue;
      // A longer gap than needed only pays while the aircraft is not yet late.
      if (gap > std::max(least_gap, opening.gap)) {
        opening.to = std::min(opening.to, std::max(opening.from, aircraft.target.count()));
      }
      opening.gap = std::max(opening.gap, gap);
      land_behind(node.curve, aircraft, instance_->objective, opening, !clears, preference_, landed_);
    }
    if (!budget.spend(8 + 8 * static_cast<std::int64_t>(node.curve.size() + landed_.size()))) return;
    if (landed_.empty()) continue;
    for (Arc& arc : landed_) arc.label.aircraft = static_cast<std::uint32_t>(index);
    next.wake = clears ? Wakes::behind(category_of(aircraft))
                       : wakes_.after(node.state.wake, category_of(aircraft), gap);
    next_.add(next, landed_, preference_);
    if (!clears && next_.memory() + wakes_.memory() > most_layer_memory) return;
  }
}

void DynamicProgram::divert(const Layer::Node& node, AircraftIndex index) {
  landed_ = node.curve;
  for (Arc& arc : landed_)
    arc.value += task_.diversion_cost + surcharge_for(task_.surcharge, aircraft_at(*instance_, index));
  State state = node.state;
  if (instance_->max_shift) state.diverted |= bit(index - state.first);
  next_.add(state.with(index), landed_, preference_);
}

// With routes: whether one of the `free` aircraft, those ahead that head their routes, may as well land
// first.
bool DynamicProgram::gives_way(const Layer::Node& node, AircraftIndex index, Mask free) const {
  const State& state = node.state;
  if (precedence_.gives_way(state, index, free)) return true;
  for (; queue_jumping_.applies() && free != 0; free &= free - 1) {
    const AircraftIndex passed = state.first + lowest_member(free);
    if (aircraft_at(*instance_, passed).category != aircraft_at(*instance_, index).category) continue;
    if (!queue_jumping_.is_no_dearer(state, passed, index)) return false;
    if (passed == state.first) return true;
    // An order in which the move is not feasible must be past the ceiling anyway.
    const Cost room =
        task_.ceiling - node.curve.back().last_value() - queue_jumping_.cost_near_a_deadline(state, passed);
    if (room < 0) return true;
    State later_ones = state.with(passed);
    while (later_ones.first < passed) later_ones = later_ones.with(later_ones.first);
    return queue_bound_.after(later_ones, node.curve.front().from) > room;
  }
  return false;
}

// False if some aircraft that could come next is too far ahead for a state to name.
bool DynamicProgram::expand(const Layer::Node& node, Place place, Budget& budget) {
  const State& state = node.state;
  const std::int64_t limit = std::min(idle_limit(node) - 1, precedence_.latest(state.first));
  // Of each chain, only the first waiting aircraft can come next.
  const bool heads_only = !(may_divert() && instance_->max_shift);
  const bool has_routes = instance_->keeps_route_order;
  const bool chains_say_all = heads_only && !has_routes && precedence_.windows_order_each_category();
  std::uint64_t chains_seen = 0;
  std::size_t passed = 0;
  Mask free = 0;
  for (const AircraftIndex index : between(state.first, aircraft_indices(*instance_).limit)) {
    if (index > state.first && queue_bound_.opening_from(index) > limit) break;
    if (instance_->max_shift && may_skip_idling_ && !mixed_ && passed > *instance_->max_shift) break;
    if (index - state.first == mask_bits) return false;
    if (state.is_done(index)) continue;
    ++passed;
    const std::uint64_t chain = precedence_.chain_of(index);
    if (heads_only && (chains_seen & chain) != 0) continue;
    chains_seen |= chain;
    bool blocked = !chains_say_all && precedence_.is_blocked(state, index);
    if (has_routes && !blocked) {
      blocked = gives_way(node, index, free);
      free |= bit(index - state.first);
    }
    if (!blocked && shift_allows(state, index, place)) land(node, index, budget);
    // Under max_shift a flight may have to divert before those ahead of it land, lest it count as passed.
    if (may_divert() && (instance_->max_shift || !blocked)) {
      divert(node, index);
      budget.spend(8 + 16 * static_cast<std::int64_t>(node.curve.size()));
    }
    if (heads_only && (precedence_.chains_from(index + 1) & ~chains_seen) == 0) break;
  }
  return true;
}

DynamicProgram::Result DynamicProgram::solve(const Instance& instance, const Task& task, Budget& budget) {
  Result result;
  if (!prepare(instance, task)) return result;
  Cost frontier = 0;
  const auto give_up = [&] {
    result.unexplored = std::min(result.unexplored, frontier);
    return result;
  };
  for (const Place place : before(Place{instance.aircraft.size()})) {
    std::swap(current_, next_);
    next_.clear();
    frontier = std::max(frontier, choose_survivors(result, budget));
    if (budget.exhausted()) return give_up();
    if (survivors_.empty()) return result;
    for (const Layer::Node* node : survivors_) {
      if (!expand(*node, place, budget)) result.unexplored = std::min(result.unexplored, node->bound);
      result.out_of_room =
          next_.memory() + wakes_.memory() > most_layer_memory || history_.memory() > most_layer_memory;
      if (result.out_of_room || budget.exhausted()) return give_up();
    }
  }

  Label best;
  for (const Layer::Node& node : next_.nodes()) {
    const Arc& arc = node.curve.back();
    const Cost cost = arc.last_value();
    if (cost > task.ceiling) continue;
    if (!result.cost || cost < *result.cost || (cost == *result.cost && history_.prefers(arc.label, best))) {
      result.cost = cost;
      best = arc.label;
    }
  }
  if (result.cost) history_.spell_out(best, order_);
  return result;
}

}  // namespace arrivalsim
