#include "scheduler/optimum/next_landings.hpp"

#include <algorithm>

namespace arrivalsim {
namespace {

/// As `member_count`, and quicker for the few aircraft that a limit on shifts lets pass.
std::size_t count_of_few(Mask mask) {
  std::size_t count = 0;
  for (; mask != 0; mask &= mask - 1) ++count;
  return count;
}

}  // namespace

bool NextLandings::start(const Instance& instance, bool may_divert) {
  instance_ = &instance;
  may_divert_ = may_divert;
  if (!precedence_.analyse(instance, may_divert)) return false;
  queue_jumping_.start(instance, precedence_.windows_order_each_category(), may_divert);
  may_skip_idling_ = !any_overtaken(instance);
  list_members();
  if (instance.max_shift) list_lane_members();
  return true;
}

void NextLandings::list_lane_members() {
  lane_members_.resize(as_size(Lanes(*instance_).indices().limit));
  for (const LaneIndex lane : lane_members_.indices()) {
    ByAircraft<Mask>& members = lane_members_[lane];
    members.assign(instance_->aircraft.size() + 1, 0);
    for (const AircraftIndex index : aircraft_indices(*instance_).reversed())
      members[index] = members[index + 1] << 1U | (lane_of(*instance_, index) == lane ? 1U : 0U);
  }
}

void NextLandings::list_members() {
  // Under max_shift a flight may have to divert before those ahead of it land, lest it count as passed.
  const std::uint64_t usable = may_divert_ && instance_->max_shift ? 0 : ~std::uint64_t{0};
  std::uint64_t in_use = 0;
  for (const AircraftIndex index : aircraft_indices(*instance_))
    in_use |= precedence_.chain_of(index) & usable;
  chains_.clear();
  for (; in_use != 0; in_use &= in_use - 1) chains_.push_back(in_use & -in_use);
  chains_.push_back(0);

  const std::size_t columns = chains_.size();
  members_.resize((instance_->aircraft.size() + 1) * columns);
  std::fill_n(members_.rbegin(), columns, 0);
  for (const AircraftIndex index : aircraft_indices(*instance_).reversed()) {
    Mask* const row = &members_[as_size(index) * columns];
    const std::uint64_t chain = precedence_.chain_of(index) & usable;
    for (std::size_t column = 0; column < columns; ++column)
      row[column] = row[columns + column] << 1U | (chains_[column] == chain ? 1U : 0U);
  }
}

// The first waiting aircraft of each chain, and all that are in none.
Mask NextLandings::heads_of_chains(const State& state, std::uint64_t& chains_seen) const {
  const Mask* const row = &members_[as_size(state.first) * chains_.size()];
  const std::size_t loose = chains_.size() - 1;
  Mask heads = row[loose] & ~state.done;
  for (std::size_t column = 0; column < loose; ++column) {
    const Mask waiting = row[column] & ~state.done;
    heads |= waiting & -waiting;
    chains_seen |= waiting != 0 ? chains_[column] : 0;
  }
  return heads;
}

// An aircraft's shift is the places that it loses less those that it gains, in its own lane. The first
// waiting there must also be able to lose one more. With diversions, no shift passes the limit exactly if
// nobody gains more than that many, or loses more.
bool NextLandings::shift_allows(const State& state, AircraftIndex index) const {
  const std::size_t limit = instance_->max_shift.value_or(0);
  const Mask own = lane_members_[lane_of(*instance_, index)][state.first];
  const auto places_lost = [&](std::size_t offset) {
    return count_of_few((state.done & ~state.diverted & own) >> offset) +
           aircraft_at(*instance_, state.first + offset).overtaken;
  };
  const std::size_t offset = index - state.first;
  const std::size_t passes = count_of_few(~state.done & own & (bit(offset) - 1));
  const std::size_t lost = places_lost(offset);
  if (may_divert_) return passes <= limit && lost <= limit;
  return std::max(passes, lost) - std::min(passes, lost) <= limit &&
         (passes == 0 || places_lost(lowest_member(~state.done & own)) < limit);
}

NextLandings::Choices NextLandings::list(const State& state, std::int64_t limit) const {
  limit = std::min(limit, precedence_.latest(state.first));
  std::uint64_t chains_seen = 0;
  Mask heads = heads_of_chains(state, chains_seen);
  const AircraftIndex unnamed = state.first + mask_bits;
  Choices choices;
  choices.is_complete = unnamed >= aircraft_indices(*instance_).limit ||
                        precedence_.opening_from(unnamed) > limit ||
                        (precedence_.chains_from(unnamed) & ~chains_seen) == 0;
  const std::optional<std::size_t> max_shift = instance_->max_shift;
  if (max_shift && may_skip_idling_ && !has_several_lanes(*instance_)) {
    Mask too_far = ~state.done;
    for (std::size_t passed = 0; passed <= *max_shift && too_far != 0; ++passed) too_far &= too_far - 1;
    heads &= ~too_far;
    choices.is_complete |= too_far != 0;
  }

  const bool has_routes = instance_->keeps_route_order;
  const bool chains_say_all =
      !(may_divert_ && max_shift) && !has_routes && precedence_.windows_order_each_category();
  for (; heads != 0; heads &= heads - 1) {
    const AircraftIndex index = state.first + lowest_member(heads);
    if (index > state.first && precedence_.opening_from(index) > limit) break;
    const Mask own = heads & -heads;
    bool blocked = !chains_say_all && precedence_.is_blocked(state, index);
    if (has_routes && !blocked) {
      blocked = precedence_.gives_way(state, index, choices.free);
      choices.free |= own;
    }
    if (!blocked && (!max_shift || shift_allows(state, index))) choices.landings |= own;
    if (may_divert_ && (max_shift || !blocked)) choices.diversions |= own;
  }
  return choices;
}

}  // namespace arrivalsim
