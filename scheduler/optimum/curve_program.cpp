#include "scheduler/optimum/curve_program.hpp"

#include <algorithm>
#include <utility>

#include "scheduler/timing/restricted_timing.hpp"
#include "scheduler/timing/soonest.hpp"

namespace arrivalsim {
namespace {

/// With more categories, looking for each one's state costs more than it saves.
constexpr std::size_t most_rivals = 8;

/// While no layer has more states than this, the priced bound would cost more than it saves.
constexpr std::size_t narrow_curve_layer = 5;

}  // namespace

bool CurveProgram::prepare(const Instance& instance, const ProgramTask& task, Budget& budget) {
  instance_ = &instance;
  task_ = task;
  preference_ = task.break_ties ? &history_ : nullptr;
  if (!next_landings_.start(instance, may_divert())) return false;
  is_one_stream_ = is_one_stream(instance);
  wakes_.start(instance);
  queue_bound_.start(instance, precedence(), wakes_, task.diversion_cost);
  relaxed_ = task.use_relaxation && !may_divert() && !precedence().windows_order_each_category() &&
             relaxation_.build(instance, task.guess, task.ceiling, budget);
  // The relaxation ranks states so well that far fewer will do, and each costs far more.
  if (relaxed_) task_.width = 1 + task.width / 16;
  if (may_divert()) task_.width = 1 + task.width / 8;  // Its states cost more too.
  longest_gap_ = longest_gap(instance).count();
  is_priced_ = false;
  return true;
}

// The same aircraft may be done more cheaply, and leave the runway free as soon, with another of them last.
void CurveProgram::drop_dominated(Layer::Node& node) {
  Curve& curve = node.curve;
  State rival = node.state;
  for (rival.wake = 0; rival.wake < wakes_.none() && !curve.empty(); ++rival.wake) {
    const Layer::Node* const other = rival.wake == node.state.wake ? nullptr : current_.find(rival);
    if (other == nullptr || other->curve.empty()) continue;
    std::int64_t lead = wakes_.excess(rival.wake, node.state.wake);
    if (!instance_->restrictions.empty()) lead = std::max<std::int64_t>(lead, 0);
    auto next = other->curve.begin();
    std::erase_if(curve, [&](const Arc& arc) {
      while (next != other->curve.end() && next->from <= arc.from - lead) ++next;
      return next != other->curve.begin() &&
             next[-1].at(std::min(next[-1].to, arc.from - lead)) < arc.last_value();
    });
  }
}

// With diversions a curve can trade them against time in thousands of ways, so the beam narrows it too.
// The soonest arc for each number of diversions goes first: those alone decide how few there can be.
void CurveProgram::thin(Curve& curve, ProgramResult& result) {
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

void CurveProgram::bound(Layer::Node& node, ProgramResult& result, Budget& budget) {
  if (wakes_.none() <= most_rivals) drop_dominated(node);
  Curve& curve = node.curve;
  if (is_priced_ || curve.empty()) return;
  // Only a plain wake names the category that landed last.
  const Cost relaxed =
      relaxed_ && node.state.wake < wakes_.none()
          ? relaxation_.prune(node.state, CategoryIndex{node.state.wake}, task_.ceiling, curve, budget)
          : 0;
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
  node.bound = std::max(node.bound, relaxed);
}

// Returns the least bound in the layer.
Cost CurveProgram::choose_survivors(ProgramResult& result, Budget& budget) {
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
    for (Arc& arc : node->curve) arc.prefix = history_.settle(arc.prefix);
  }
  return least;
}

// From this time on, the first aircraft waiting could land ahead at its own best time and hinder nobody.
std::int64_t CurveProgram::idle_limit(const Layer::Node& node) const {
  if (!next_landings_.may_skip_idling()) return endless;
  const Aircraft& first = aircraft_at(*instance_, node.state.first);
  const Seconds last{node.curve.back().to};
  Seconds time = std::max(
      {first.earliest, first.target, last + Seconds{wakes_.wait(node.state.wake, category_of(first))}});
  time = first_allowed(
      Lanes(*instance_), instance_->restrictions, category_of(first), time, [&](const Restriction& rule) {
        return std::optional(std::max(last, previous_movement(*instance_, rule).value_or(last)));
      });
  return time.count() + longest_gap_;
}

// A `min_separation` counts from the last movement that it is for, and a curve from the last of all.
void CurveProgram::count_gaps_by_rule(std::uint32_t wake, CategoryIndex category) {
  for (Opening& opening : openings_) {
    const Seconds start{opening.from};
    opening.gap = 0;
    for (const Restriction& rule : instance_->restrictions) {
      if (rule.min_separation.count() <= 0 || !is_in_force(rule, start) ||
          !Lanes(*instance_).binds(rule, category))
        continue;
      if (const auto previous = previous_movement(*instance_, rule))
        opening.from = std::max(opening.from, (*previous + rule.min_separation).count());
      opening.gap = std::max(opening.gap, wakes_.wait(wake, rule));
    }
  }
  std::erase_if(openings_, [](const Opening& opening) { return opening.from > opening.to; });
}

// The least gap above `gap` that an opening demands, or that brings `aircraft` no later than it has to be.
std::int64_t CurveProgram::next_useful_gap(const Curve& curve, const Aircraft& aircraft,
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

void CurveProgram::land(const Layer::Node& node, AircraftIndex index, Budget& budget) {
  const Aircraft& aircraft = aircraft_at(*instance_, index);
  const std::int64_t least_gap = wakes_.wait(node.state.wake, category_of(aircraft));
  const std::int64_t clearing_gap = wakes_.clearing_gap(node.state.wake, category_of(aircraft));
  const std::int64_t soonest = node.curve.front().from;
  const std::int64_t from = std::max(precedence().earliest(index), soonest + least_gap);
  const PricedBound::Step step =
      is_priced_ ? priced_bound_.step(node.priced_node, index) : PricedBound::Step{.latest = endless};
  if (step.latest < from) return;
  list_openings(*instance_, category_of(aircraft), from,
                std::min(step.latest, precedence().latest_next(*instance_, node.state, index)), openings_);
  if (!is_one_stream_) count_gaps_by_rule(node.state.wake, category_of(aircraft));
  if (openings_.empty()) return;

  // Each gap short of the clearing one leaves its own wake.
  State next = node.state.with(index);
  const auto gap_after = [&](std::int64_t gap) {
    return !is_one_stream_ && gap < clearing_gap
               ? std::min(clearing_gap, next_useful_gap(node.curve, aircraft, gap))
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
    const Cost least = is_priced_ ? step.drop_past(task_.ceiling, landed_) : 0;
    if (landed_.empty()) continue;
    for (Arc& arc : landed_) arc.prefix.aircraft = static_cast<std::uint32_t>(index);
    next.wake = clears ? Wakes::behind(category_of(aircraft))
                       : wakes_.after(node.state.wake, category_of(aircraft), gap);
    Layer::Node& reached = next_.add(next, landed_, preference_);
    reached.priced_node = step.node;
    reached.bound = std::min(reached.bound, least);
    if (!clears && next_.memory() + wakes_.memory() > most_layer_memory) return;
  }
}

void CurveProgram::divert(const Layer::Node& node, AircraftIndex index) {
  landed_ = node.curve;
  for (Arc& arc : landed_)
    arc.value += task_.diversion_cost + surcharge_for(task_.surcharge, aircraft_at(*instance_, index));
  State state = node.state;
  if (instance_->max_shift) state.diverted |= bit(index - state.first);
  next_.add(state.with(index), landed_, preference_);
}

// False if some aircraft that could come next is too far ahead for a state to name.
bool CurveProgram::expand(const Layer::Node& node, Budget& budget) {
  const State& state = node.state;
  const NextLandings::Choices choices = next_landings_.list(state, idle_limit(node) - 1);
  const auto least_cost = [&](const State& some) {
    return queue_bound_.after(some, node.curve.front().from);
  };
  const Cost room = task_.ceiling - node.curve.back().last_value();
  for (Mask left = choices.landings | choices.diversions; left != 0; left &= left - 1) {
    const std::size_t offset = lowest_member(left);
    const AircraftIndex index = state.first + offset;
    if ((choices.landings & bit(offset)) != 0 &&
        !next_landings_.jumps_the_queue(state, index, choices.free, room, least_cost))
      land(node, index, budget);
    if ((choices.diversions & bit(offset)) != 0) {
      divert(node, index);
      budget.spend(8 + 16 * static_cast<std::int64_t>(node.curve.size()));
    }
  }
  return choices.is_complete;
}

// Builds the priced bound in the middle of a search, if it can be had, and finds the survivors in it.
void CurveProgram::start_pricing(Budget& budget) {
  is_priced_ = priced_bound_.build(*instance_, precedence(), task_.guess, task_.ceiling, budget);
  if (!is_priced_) return;
  std::erase_if(survivors_, [&](Layer::Node* survivor) {
    return std::ranges::none_of(survivor->curve, [&](const Arc& arc) {
      history_.spell_out(arc.prefix, order_);
      const std::optional<PricedBound::NodeId> node = priced_bound_.node_after(order_);
      survivor->priced_node = node.value_or(PricedBound::root);
      return node.has_value();
    });
  });
}

ProgramResult CurveProgram::solve(const Instance& instance, const ProgramTask& task, Budget& budget) {
  if (!prepare(instance, task, budget)) return {};
  bool may_price = !may_divert();
  history_.clear();
  next_.clear(1);
  landed_.assign(1, empty_runway(instance));
  landed_.front().prefix = History::empty_order;
  next_.add({0, 0, {}, wakes_.none()}, landed_, nullptr);
  ProgramResult result;
  Cost frontier = 0;
  const auto give_up = [&] {
    result.unexplored = std::min(result.unexplored, frontier);
    return result;
  };
  for (std::size_t done = 0; done < instance.aircraft.size(); ++done) {
    std::swap(current_, next_);
    frontier = std::max(frontier, choose_survivors(result, budget));
    if (budget.exhausted()) return give_up();
    if (may_price && survivors_.size() > PricedBound::widest_layer_without(*instance_, narrow_curve_layer)) {
      may_price = false;
      start_pricing(budget);
    }
    if (survivors_.empty()) return result;
    next_.clear(usual_children * survivors_.size());
    for (const Layer::Node* node : survivors_) {
      if (!expand(*node, budget)) result.unexplored = std::min(result.unexplored, node->bound);
      result.out_of_room =
          next_.memory() + wakes_.memory() > most_layer_memory || history_.memory() > most_layer_memory;
      if (result.out_of_room || budget.exhausted()) return give_up();
    }
  }

  Prefix best;
  for (const Layer::Node& node : next_.nodes()) {
    const Arc& arc = node.curve.back();
    const Cost cost = arc.last_value();
    if (cost > task_.ceiling) continue;
    if (!result.cost || cost < *result.cost || (cost == *result.cost && history_.prefers(arc.prefix, best))) {
      result.cost = cost;
      best = arc.prefix;
    }
  }
  if (result.cost) history_.spell_out(best, order_);
  return result;
}

}  // namespace arrivalsim
