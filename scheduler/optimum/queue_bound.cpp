#include "scheduler/optimum/queue_bound.hpp"

#include <algorithm>
#include <array>

namespace arrivalsim {
namespace {

/// Further ahead, aircraft add little to the bound and much to its time.
constexpr std::size_t lookahead = 48;

}  // namespace

void QueueBound::start(const Instance& instance, const Precedence& precedence, Cost diversion_cost) {
  const std::vector<Aircraft>& aircraft = instance.aircraft;
  const std::size_t categories = instance.separation.size();
  squared_ = instance.objective == Objective::squared;
  diversion_cost_ = diversion_cost;
  least_weight_ = std::ranges::min(aircraft, {}, &Aircraft::late_cost).late_cost;
  weights_differ_ = false;
  entries_.resize(aircraft.size());
  counts_from_.assign((aircraft.size() + 1) * categories, 0);
  std::int64_t opening = endless;
  for (std::size_t index = aircraft.size(); index-- > 0;) {
    opening = std::min(opening, precedence.earliest(index));
    entries_[index] = {opening,
                       precedence.earliest(index),
                       aircraft[index].target.count(),
                       precedence.latest(index),
                       aircraft[index].late_cost - least_weight_,
                       aircraft[index].category};
    weights_differ_ |= entries_[index].extra_weight > 0;
    std::copy_n(&counts_from_[(index + 1) * categories], categories, &counts_from_[index * categories]);
    ++counts_from_[index * categories + aircraft[index].category];
  }

  shortest_gap_.assign(categories, endless);
  by_gap_.clear();
  for (Category leader = 0; leader < categories; ++leader) {
    if (counts_from_[leader] == 0) continue;
    by_gap_.push_back(leader);
    for (Category follower = 0; follower < categories; ++follower) {
      if (counts_from_[follower] <= (follower == leader ? 1U : 0U)) continue;
      shortest_gap_[leader] = std::min(shortest_gap_[leader], instance.separation(leader, follower).count());
    }
  }
  std::ranges::sort(by_gap_, {}, [&](Category category) { return shortest_gap_[category]; });
}

void QueueBound::focus(const State& state, const Wakes& wakes) {
  wakes_ = &wakes;
  wake_ = state.wake;
  const std::size_t categories = shortest_gap_.size();
  std::array<std::uint32_t, max_categories> counts;
  std::copy_n(&counts_from_[state.first * categories], categories, counts.begin());
  for (Mask done = state.done; done != 0; done &= done - 1) {
    --counts[entries_[state.first + lowest_member(done)].category];
  }
  waiting_.clear();
  Mask done = state.done;
  for (std::size_t index = state.first; index < entries_.size() && waiting_.size() < lookahead;
       ++index, done >>= 1U) {
    if ((done & 1U) == 0) waiting_.push_back(&entries_[index]);
  }
  gaps_.resize(lookahead);
  std::size_t filled = 0;
  shortest_wait_ = endless;
  for (const Category category : by_gap_) {
    if (counts[category] > 0) shortest_wait_ = std::min(shortest_wait_, wakes.wait(wake_, category));
    for (const std::size_t end = std::min(waiting_.size(), filled + counts[category]); filled < end;
         ++filled) {
      gaps_[filled] = shortest_gap_[category];
    }
  }
}

// Of the aircraft whose windows have closed by some time, only so many fit in before it.
Cost QueueBound::forced_diversions(std::int64_t time) const {
  std::int64_t slot = time + shortest_wait_;
  std::int64_t deadline = -endless;
  std::size_t landed = 0;
  for (const Entry* entry : waiting_) {
    deadline = std::max(deadline, entry->latest);
    if (slot <= deadline) slot += gaps_[landed++];
  }
  return diversion_cost_ * static_cast<Cost>(waiting_.size() - landed);
}

Cost QueueBound::after(std::int64_t time) const {
  if (diversion_cost_ != unbounded) return forced_diversions(time);
  const auto lateness = [&](std::int64_t late) { return squared_ ? Cost{late} * late : Cost{late}; };
  Cost queueing = 0;
  Cost extra = 0;
  std::int64_t slot = time + shortest_wait_;
  std::int64_t deadline = -endless;
  const std::int64_t* gap = gaps_.data();
  for (const Entry* entry : waiting_) {
    if (entry->opening > slot) {
      // The runway waits, and the shortest gaps may all come after that.
      slot = entry->opening;
      gap = gaps_.data();
    }
    const std::int64_t ready = std::max(entry->earliest, time + wakes_->wait(wake_, entry->category));
    deadline = std::max(deadline, entry->latest);
    if (slot > deadline || ready > entry->latest) return unbounded;
    queueing += lateness(std::max<std::int64_t>(0, slot - entry->target));
    if (weights_differ_ && ready > entry->target)
      extra += lateness(ready - entry->target) * entry->extra_weight;
    slot += *gap++;
  }
  return queueing * least_weight_ + extra;
}

}  // namespace arrivalsim
