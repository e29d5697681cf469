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

bool Relaxation::start(const Instance& instance, Cost ceiling) {
  const std::vector<Aircraft>& aircraft = instance.aircraft;
  if (aircraft.size() >= mask_bits) return false;
  instance_ = &instance;
  ceiling_ = ceiling;
  everyone_ = bit(aircraft.size()) - 1;
  opening_ = std::ranges::min(aircraft, {}, &Aircraft::earliest).earliest;
  kinds_.clear();
  rests_ = {};
  memory_ = 0;
  for (const AircraftIndex index : aircraft_indices(instance)) {
    const Aircraft& next = aircraft_at(instance, index);
    auto kind = std::ranges::find_if(kinds_, [&](const Kind& known) {
      const Aircraft& member = first_of(known.members);
      return member.category == next.category && member.early_cost == next.early_cost &&
             member.late_cost == next.late_cost;
    });
    if (kind == kinds_.end()) kind = kinds_.insert(kind, {category_of(next), 0, {}, {}, Seconds::max()});
    kind->members |= bit(as_size(index));
    kind->earliest.push_back(next.earliest);
    kind->latest.push_back(next.latest);
  }
  std::size_t states = 1;
  for (Kind& kind : kinds_) {
    if ((states *= kind.earliest.size() + 1) > most_states) return false;
    std::ranges::sort(kind.earliest);
    std::ranges::sort(kind.latest);
    for (const Kind& follower : kinds_) {
      kind.shortest_gap =
          std::min(kind.shortest_gap, gap_between(instance.separation, kind.category, follower.category));
    }
  }
  return true;
}

const Relaxation::Rest* Relaxation::rest(Mask waiting, Budget& budget) {
  if (const auto known = rests_.find(waiting); known != rests_.end()) return &known->second;
  if (memory_ > most_relaxation_memory || budget.exhausted()) return nullptr;
  const Separation& separation = instance_->separation;
  if (waiting == 0)
    return &(rests_[0] = Rest(separation.size(), {{0, 0, 0, -endless / 2, -endless / 2, {}}}));

  const auto without_next = [&](const Kind& kind) {
    return waiting & ~bit(lowest_member(waiting & kind.members));
  };
  Seconds soonest = opening_;
  for (const Kind& kind : kinds_) {
    if ((waiting & kind.members) != 0 && rest(without_next(kind), budget) == nullptr) return nullptr;
    soonest += kind.shortest_gap * static_cast<std::int64_t>(member_count(kind.members & ~waiting));
  }

  building_.resize(separation.size());
  for (Curve& curve : building_) curve.clear();
  for (const Kind& kind : kinds_) {
    if ((waiting & kind.members) == 0) continue;
    const std::size_t rank = member_count(kind.members & ~waiting);
    const Opening opening{-kind.latest[rank].count(), -std::max(soonest, kind.earliest[rank]).count(), 0};
    if (opening.from > opening.to) continue;
    landed_.clear();
    land_behind(rests_.at(without_next(kind))[kind.category], mirrored(first_of(waiting & kind.members)),
                instance_->objective, opening, false, nullptr, landed_);
    std::erase_if(landed_, [&](const Arc& arc) { return arc.last_value() > ceiling_; });
    std::uint64_t served = 0;
    for (const Kind& leader : kinds_) {
      const std::uint64_t category = category_bit(leader.category);
      if ((leader.members & ~waiting) == 0 || (std::exchange(served, served | category) & category) != 0)
        continue;
      shifted_ = landed_;
      for (Arc& arc : shifted_) {
        arc.from += gap_between(separation, leader.category, kind.category).count();
        arc.to += gap_between(separation, leader.category, kind.category).count();
      }
      lower_to(building_[leader.category], shifted_, nullptr, spare_);
      budget.spend(8 + 8 * static_cast<std::int64_t>(shifted_.size()));
    }
  }
  for (const Curve& curve : building_) memory_ += 64 + curve.size() * sizeof(Arc);
  return &(rests_[waiting] = building_);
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
  const Rest* const found =
      rest(find_stand_ins(everyone_ & (~state.done << as_size(state.first)), last), budget);
  if (found == nullptr) return 0;
  const Curve& to_go = (*found)[last];
  Cost least = unbounded;
  for (Arc& arc : curve) {
    std::int64_t first_kept = endless;
    std::int64_t last_kept = -endless;
    const auto consider = [&](const Arc& piece) {
      const std::int64_t from = std::max(arc.from, -piece.to);
      const std::int64_t to = std::min(arc.to, -piece.from);
      if (from > to) return;
      const Cost total = least_sum(arc, piece, from, to) + correction(from);
      budget.spend(8 + static_cast<std::int64_t>(stand_ins_.size()));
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
