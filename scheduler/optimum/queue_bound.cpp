#include "scheduler/optimum/queue_bound.hpp"

#include <algorithm>
#include <array>

namespace arrivalsim {

/// The waiting aircraft of one state, as the bits of a `Word` from its first on.
template <class Word>
class QueueBound::Queue {
 public:
  Queue(const QueueBound& bound, const State& state)
      : entries_(&bound.entries_[state.first]),
        gaps_(bound.gaps_.data()),
        members_(&bound.members_[as_size(state.first) * bound.gaps_.size()]) {
    const std::size_t left = bound.entries_.limit() - state.first;
    waiting_ = ~static_cast<Word>(state.done) & (left < 8 * sizeof(Word) ? (Word{1} << left) - 1 : ~Word{0});
    if (!bound.queued_.empty()) waiting_ &= static_cast<Word>(bound.queued_[state.first]);
    restart();
  }

  [[nodiscard]] bool empty() const { return waiting_ == 0; }
  [[nodiscard]] const Entry& front() const { return entries_[lowest_member(waiting_)]; }
  void pop() { waiting_ &= waiting_ - 1; }

  /// From here on, only the aircraft that have not been popped hold the runway.
  void restart() {
    shortest_ = waiting_ & static_cast<Word>(members_[0]);
    others_ = waiting_ & ~shortest_;
    rank_ = 0;
    ranked_ = 0;
  }

  /// How long the next to be served from `slot` holds the runway. This is the order of shortest remaining
  /// time, which no schedule beats, with every window opened sooner so that none need be interrupted.
  std::int64_t serve(std::int64_t slot) {
    while (ranked_ == 0 && others_ != 0) {
      ranked_ = others_ & static_cast<Word>(members_[++rank_]);
      others_ &= ~ranked_;
    }
    if (ranked_ == 0 ||
        (shortest_ != 0 && entries_[lowest_member(shortest_)].opening + gaps_[0] < slot + gaps_[rank_])) {
      shortest_ &= shortest_ - 1;
      return gaps_[0];
    }
    ranked_ &= ranked_ - 1;
    return gaps_[rank_];
  }

 private:
  const Entry* entries_;
  const std::int64_t* gaps_;
  const Mask* members_;
  Word waiting_ = 0;
  /// Not yet served: those with the shortest gap, those with the gap of `rank_`, and those with longer ones.
  Word shortest_ = 0;
  Word ranked_ = 0;
  Word others_ = 0;
  std::size_t rank_ = 0;
};

void QueueBound::start(const Instance& instance, const Precedence& precedence, const Wakes& wakes,
                       Cost diversion_cost) {
  start_queue(instance, precedence, wakes, diversion_cost, std::nullopt);
  runways_in_use_ = 0;
  if (!has_several_runways(instance)) return;
  runways_.resize(runway_count(instance));
  for (std::size_t runway = 0; runway < runway_count(instance); ++runway) {
    if (runways_[runways_in_use_].start_queue(instance, precedence, wakes, diversion_cost, runway))
      ++runways_in_use_;
  }
}

bool QueueBound::start_queue(const Instance& instance, const Precedence& precedence, const Wakes& wakes,
                             Cost diversion_cost, std::optional<std::size_t> runway) {
  const std::vector<Aircraft>& aircraft = instance.aircraft;
  const auto is_queued = [&](const Aircraft& one) { return !runway || runway_of(instance, one) == *runway; };
  squared_ = instance.objective == Objective::squared;
  diversion_cost_ = diversion_cost;
  wakes_ = &wakes;
  least_weight_ = endless;

  Indexed<CategoryIndex, std::array<std::uint8_t, max_group_categories>> counts;
  std::fill_n(counts.begin(), instance.separation.size(), 0);
  categories_.clear();
  for (const Aircraft& next : aircraft) {
    if (!is_queued(next)) continue;
    least_weight_ = std::min(least_weight_, next.late_cost);
    if (counts[category_of(next)] == 0) categories_.push_back(category_of(next));
    counts[category_of(next)] = counts[category_of(next)] == 0 ? 1 : 2;
  }
  if (categories_.empty()) return false;
  Indexed<CategoryIndex, std::array<std::int64_t, max_group_categories>> gap_behind;
  gaps_.clear();
  for (const CategoryIndex leader : categories_) {
    // The only aircraft of a category cannot follow itself.
    const CategoryIndex except = counts[leader] == 1 ? leader : no_category;
    gap_behind[leader] = shortest_gap_behind(instance.separation, leader, categories_, except).count();
    if (std::ranges::count(gaps_, gap_behind[leader]) == 0) gaps_.push_back(gap_behind[leader]);
  }
  std::ranges::sort(gaps_);

  weights_differ_ = false;
  entries_.resize(aircraft.size());
  members_.assign((aircraft.size() + 1) * gaps_.size(), 0);
  queued_.assign(runway ? aircraft.size() + 1 : 0, 0);
  std::int64_t opening = endless;
  for (const AircraftIndex index : entries_.indices().reversed()) {
    const Aircraft& next = aircraft_at(instance, index);
    const bool counts_here = is_queued(next);
    if (counts_here) opening = std::min(opening, precedence.earliest(index));
    entries_[index] = {opening,
                       precedence.earliest(index),
                       next.target.count(),
                       precedence.latest(index),
                       next.late_cost - least_weight_,
                       category_of(next)};
    weights_differ_ |= counts_here && next.late_cost > least_weight_;
    if (runway) queued_[index] = queued_[index + 1] << 1U | (counts_here ? 1U : 0U);
    for (std::size_t rank = 0; rank < gaps_.size(); ++rank) {
      members_[as_size(index) * gaps_.size() + rank] =
          members_[as_size(index + 1) * gaps_.size() + rank] << 1U |
          (counts_here && gaps_[rank] == gap_behind[category_of(next)] ? 1U : 0U);
    }
  }
  return true;
}

// Of the aircraft whose windows have closed by some time, only so many fit in before it.
Cost QueueBound::forced_diversions(const State& state, std::int64_t slot) const {
  std::int64_t deadline = -endless;
  std::int64_t forced = 0;
  for (Queue<std::uint64_t> queue(*this, state); !queue.empty(); queue.pop()) {
    deadline = std::max(deadline, queue.front().latest);
    if (slot > deadline) {
      ++forced;
    } else {
      slot += queue.serve(slot);
    }
  }
  return diversion_cost_ * forced;
}

Cost QueueBound::after(const State& state, std::int64_t time) const {
  if (runways_in_use_ == 0) return queue_after(state, time);
  Cost sum = 0;
  for (std::size_t runway = 0; runway < runways_in_use_; ++runway)
    sum = std::min(unbounded, sum + runways_[runway].queue_after(state, time));
  return sum;
}

Cost QueueBound::queue_after(const State& state, std::int64_t time) const {
  std::int64_t slot = time + least_wait(state.wake);
  if (diversion_cost_ != unbounded) return forced_diversions(state, slot);

  const auto lateness = [&](std::int64_t late) { return Cost{late} * (squared_ ? late : 1); };
  Cost queueing = 0;
  Cost extra = 0;
  std::int64_t deadline = -endless;
  for (Queue<std::uint64_t> queue(*this, state); !queue.empty(); queue.pop()) {
    const Entry& entry = queue.front();
    if (entry.opening > slot) {
      slot = entry.opening;
      queue.restart();
    }
    deadline = std::max(deadline, entry.latest);
    if (slot > deadline) return unbounded;
    queueing += lateness(std::max<std::int64_t>(0, slot - entry.target));
    if (weights_differ_) {
      const std::int64_t ready = std::max(entry.earliest, time + wakes_->wait(state.wake, entry.category));
      extra += lateness(std::max<std::int64_t>(0, ready - entry.target)) * entry.extra_weight;
    }
    slot += queue.serve(slot);
  }
  return queueing * least_weight_ + extra;
}

template <class Word>
QueueBound::Tangent QueueBound::tangent_over(const State& state, std::int64_t slot,
                                             std::int64_t spread) const {
  Tangent tangent;
  // Sums of powers of the lateness: over all, and over those that a later start would put back as far.
  std::int64_t squares = 0;
  std::int64_t seconds = 0;
  std::int64_t late = 0;
  std::int64_t deadline = -endless;
  Queue<Word> queue(*this, state);
  const std::int64_t start = slot;
  for (; !queue.empty() && queue.front().opening <= slot; queue.pop()) {
    const Entry& entry = queue.front();
    deadline = std::max(deadline, entry.latest);
    tangent.room = std::min(tangent.room, deadline - slot);
    const std::int64_t lateness = std::max<std::int64_t>(0, slot - entry.target);
    squares += lateness * lateness;
    seconds += lateness;
    late += slot >= entry.target ? 1 : 0;
    slot += queue.serve(slot + spread);
  }
  tangent.value = squared_ ? squares : seconds;
  tangent.slope = (squared_ ? 2 * seconds : late) * least_weight_;
  tangent.curvature = squared_ ? late * least_weight_ : 0;

  for (; !queue.empty(); queue.pop()) {
    const Entry& entry = queue.front();
    if (entry.opening > slot) {
      slot = entry.opening;
      queue.restart();
    }
    deadline = std::max(deadline, entry.latest);
    if (slot > deadline) tangent.room = -1;
    const std::int64_t lateness = std::max<std::int64_t>(0, slot - entry.target);
    tangent.value += squared_ ? lateness * lateness : lateness;
    slot += queue.serve(slot);
  }
  tangent.value *= least_weight_;

  for (Queue<Word> again(*this, state); weights_differ_ && !again.empty(); again.pop()) {
    const Entry& entry = again.front();
    const std::int64_t lateness = std::max(entry.earliest, start) - entry.target;
    if (lateness < 0) continue;
    tangent.value += entry.extra_weight * lateness * (squared_ ? lateness : 1);
    if (entry.earliest <= start) tangent.slope += entry.extra_weight * (squared_ ? 2 * lateness : 1);
  }
  return tangent;
}

QueueBound::Tangent QueueBound::tangent(const State& state, std::int64_t slot, std::int64_t spread) const {
  // A bound that leaves out some aircraft only ranks states, and 64 are enough for that.
  const std::size_t left = entries_.limit() - state.first;
  return 64 < left && left <= mask_bits ? tangent_over<Mask>(state, slot, spread)
                                        : tangent_over<std::uint64_t>(state, slot, spread);
}

}  // namespace arrivalsim
