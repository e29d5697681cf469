#include "scheduler/optimum/relaxation.hpp"

#include <algorithm>
#include <utility>

#include "scheduler/optimum/mirror.hpp"

namespace arrivalsim {
namespace {

constexpr std::size_t most_states = 40'000;
constexpr std::size_t most_relaxation_memory = std::size_t{256} << 20U;

/// The least of `arc` plus `rest`, which runs in negated time, over [from, to].
Cost least_sum(const Arc& arc, const Arc& rest, std::int64_t from, std::int64_t to) {
  Arc sum = arc.over(from, to);
  const Arc backward = rest.over(-from, -from);
  sum.value += backward.value;
  sum.slope -= backward.slope;
  sum.curvature += backward.curvature;
  return sum.at(sum.cheapest_time());
}

}  // namespace

bool Relaxation::list_kinds() {
  kinds_.clear();
  for (const AircraftIndex index : aircraft_indices(*instance_)) {
    const Aircraft& next = aircraft_at(*instance_, index);
    auto kind = std::ranges::find_if(kinds_, [&](const Kind& known) {
      const Aircraft& member = first_of(known.members);
      return member.category == next.category && member.early_cost == next.early_cost &&
             member.late_cost == next.late_cost;
    });
    if (kind == kinds_.end()) kind = kinds_.insert(kind, {category_of(next), 0, Seconds::max()});
    kind->members |= bit(as_size(index));
  }
  std::vector<CategoryIndex> in_use;
  list_categories_in_use(*instance_, in_use);
  for (Kind& kind : kinds_)
    kind.shortest_gap = shortest_gap_behind(instance_->separation, kind.category, in_use);
  std::ranges::stable_sort(kinds_, {}, &Kind::shortest_gap);
  least_early_cost_ = std::ranges::min(instance_->aircraft, {}, &Aircraft::early_cost).early_cost;
  std::size_t states = 1;
  return std::ranges::all_of(
      kinds_, [&](const Kind& kind) { return (states *= member_count(kind.members) + 1) <= most_states; });
}

void Relaxation::relax_windows() {
  Instance relaxed;
  relaxed.separation = instance_->separation;
  relaxed.objective = instance_->objective;
  relaxed.aircraft = instance_->aircraft;
  std::vector<Seconds> times;
  for (const Kind& kind : kinds_) {
    for (const auto end : {&Aircraft::earliest, &Aircraft::latest}) {
      times.clear();
      for (Mask left = kind.members; left != 0; left &= left - 1) times.push_back(first_of(left).*end);
      std::ranges::sort(times);
      auto time = times.begin();
      for (Mask left = kind.members; left != 0; left &= left - 1)
        relaxed.aircraft[lowest_member(left)].*end = *time++;
    }
  }
  backward_ = mirrored(relaxed);
}

bool Relaxation::price_prefixes(OrderView guess, Budget& budget) {
  if (!precedence_.analyse(backward_, false)) return false;
  // The same categories in turn, but each by target.
  guess_.clear();
  Mask waiting = everyone_;
  for (const AircraftIndex index : guess) {
    const Kind& kind = *std::ranges::find_if(
        kinds_, [&](const Kind& one) { return (one.members & bit(as_size(index))) != 0; });
    const std::size_t next = lowest_member(waiting & kind.members);
    waiting &= ~bit(next);
    guess_.push_back(AircraftIndex{guess.size() - 1 - next});
  }
  std::ranges::reverse(guess_);
  return prefix_bound_.build(backward_, precedence_, guess_, ceiling_, budget);
}

// Drops the end of `landed_` where those `ahead` would have to land too early, even with the shortest gaps
// last.
void Relaxation::drop_too_soon(Mask ahead) {
  // For each, the negated time of the landing behind them all from which it is early.
  thresholds_.clear();
  Seconds lead{0};
  Mask untimed = ahead;
  for (const Kind& kind : kinds_) {
    for (std::size_t left = member_count(kind.members & ahead); left > 0; --left) {
      const std::size_t last = highest_member(untimed);
      untimed &= ~bit(last);
      lead += kind.shortest_gap;
      thresholds_.push_back(-(first_of(bit(last)).target + lead).count());
    }
  }
  const auto is_too_soon = [&](const Arc& arc) {
    Cost earliness = 0;
    for (const std::int64_t threshold : thresholds_) {
      const std::int64_t early = std::max<std::int64_t>(0, arc.from - threshold);
      earliness += instance_->objective == Objective::squared ? Cost{early} * early : early;
    }
    return arc.last_value() + earliness * least_early_cost_ > ceiling_;
  };
  while (!landed_.empty() && is_too_soon(landed_.back())) landed_.pop_back();
}

// Lands the last of `kind` that is not among `waiting` just before those.
void Relaxation::put_ahead(Mask waiting, const Rest& rest, const Kind& kind, Budget& budget) {
  const Curve& behind = rest.behind[kind.category];
  if (behind.empty()) return;
  const std::size_t member = highest_member(kind.members & ~waiting);
  const AircraftIndex index{backward_.aircraft.size() - 1 - member};
  const Aircraft& aircraft = aircraft_at(backward_, index);
  const PricedBound::Step step =
      is_priced_ ? prefix_bound_.step(rest.node, index) : PricedBound::Step{.latest = endless};
  const Opening opening{aircraft.earliest.count(), std::min(step.latest, aircraft.latest.count()), 0};
  if (opening.from > opening.to) return;
  landed_.clear();
  land_behind(behind, aircraft, backward_.objective, opening, false, nullptr, landed_);
  budget.spend(8 + 8 * static_cast<std::int64_t>(landed_.size()));
  step.drop_past(ceiling_, landed_);
  waiting |= bit(member);
  if (!landed_.empty()) drop_too_soon(everyone_ & ~waiting);
  if (landed_.empty()) return;

  const auto [entry, is_new] = rests_.try_emplace(waiting);
  Rest& longer = entry->second;
  if (is_new) {
    longer = {ByCategory<Curve>(backward_.separation.size()), step.node};
    memory_ += 64 * longer.behind.size();
    next_.push_back(waiting);
  }
  std::uint64_t served = 0;
  for (const Kind& leader : kinds_) {
    const std::uint64_t category = category_bit(leader.category);
    if ((leader.members & ~waiting) == 0 || (std::exchange(served, served | category) & category) != 0)
      continue;
    const std::int64_t gap = gap_between(instance_->separation, leader.category, kind.category).count();
    shifted_ = landed_;
    for (Arc& arc : shifted_) {
      arc.from += gap;
      arc.to += gap;
    }
    Curve& curve = longer.behind[leader.category];
    memory_ -= curve.size() * sizeof(Arc);
    lower_to(curve, shifted_, nullptr, spare_);
    memory_ += curve.size() * sizeof(Arc);
    budget.spend(8 + 8 * static_cast<std::int64_t>(shifted_.size()));
  }
}

bool Relaxation::build(const Instance& instance, OrderView guess, Cost ceiling, Budget& budget) {
  instance_ = &instance;
  if (instance.aircraft.size() >= mask_bits || instance.separation.size() > max_categories || !list_kinds())
    return false;
  ceiling_ = ceiling;
  everyone_ = bit(instance.aircraft.size()) - 1;
  relax_windows();
  is_priced_ = price_prefixes(guess, budget);
  memory_ = 0;
  rests_ = {};
  rests_[0].behind.assign(instance.separation.size(), {{0, 0, 0, -endless / 2, -endless / 2, {}}});
  for (next_.assign(1, 0); !next_.empty();) {
    std::swap(current_, next_);
    next_.clear();
    for (const Mask waiting : current_) {
      const Rest& rest = rests_.at(waiting);
      for (const Kind& kind : kinds_) {
        if ((kind.members & ~waiting) != 0) put_ahead(waiting, rest, kind, budget);
      }
      if (memory_ > most_relaxation_memory || budget.exhausted()) return false;
    }
  }
  return true;
}

// Returns the set that would be waiting if each kind had landed as many, but by target.
Mask Relaxation::find_stand_ins(Mask waiting, CategoryIndex last) {
  stand_ins_.clear();
  Mask by_target = 0;
  for (const Kind& kind : kinds_) {
    Mask usual = kind.members;
    for (std::size_t landed = member_count(kind.members & ~waiting); landed > 0; --landed) usual &= usual - 1;
    by_target |= usual;
    Seconds wait = gap_between(instance_->separation, last, kind.category);
    for (Mask actual = kind.members & waiting; actual != usual; actual &= actual - 1, usual &= usual - 1) {
      stand_ins_.push_back({&first_of(actual), &first_of(usual), wait});
      wait += gap_between(instance_->separation, kind.category, kind.category);
    }
  }
  return by_target;
}

Cost Relaxation::correction(std::int64_t time) const {
  Cost sum = 0;
  for (const StandIn& pair : stand_ins_) {
    const Seconds soonest = Seconds{time} + pair.wait;
    sum += landing_cost(*pair.actual, soonest, instance_->objective) -
           landing_cost(*pair.usual, soonest, instance_->objective);
  }
  return sum;
}

Cost Relaxation::prune(const State& state, CategoryIndex last, Cost ceiling, Curve& curve, Budget& budget) {
  const auto found = rests_.find(find_stand_ins(everyone_ & (~state.done << as_size(state.first)), last));
  if (found == rests_.end()) {
    curve.clear();
    return unbounded;
  }
  const Curve& to_go = found->second.behind[last];
  Cost least = unbounded;
  for (Arc& arc : curve) {
    const Cost least_correction = correction(arc.from);
    std::int64_t first_kept = endless;
    std::int64_t last_kept = -endless;
    const auto consider = [&](const Arc& piece) {
      const std::int64_t from = std::max(arc.from, -piece.to);
      const std::int64_t to = std::min(arc.to, -piece.from);
      if (from > to) return;
      budget.spend(8);
      const Cost relaxed = least_sum(arc, piece, from, to);
      if (relaxed + least_correction > ceiling) return;
      budget.spend(static_cast<std::int64_t>(stand_ins_.size()));
      const Cost total = relaxed + (from == arc.from ? least_correction : correction(from));
      if (total > ceiling) return;
      least = std::min(least, total);
      first_kept = std::min(first_kept, from);
      last_kept = std::max(last_kept, to);
    };
    auto piece = std::ranges::upper_bound(to_go, -arc.to, {}, &Arc::from);
    if (piece != to_go.begin()) --piece;
    for (; piece != to_go.end() && piece->from <= -arc.from; ++piece) {
      consider(*piece);
      const std::int64_t next = piece + 1 != to_go.end() ? (piece + 1)->from : endless;
      consider({piece->last_value(), 0, 0, piece->to + 1, next - 1, {}});
    }
    if (first_kept <= last_kept) {
      arc = arc.over(first_kept, last_kept);
    } else {
      arc.to = arc.from - 1;
    }
  }
  std::erase_if(curve, [](const Arc& arc) { return arc.to < arc.from; });
  return least;
}

}  // namespace arrivalsim
