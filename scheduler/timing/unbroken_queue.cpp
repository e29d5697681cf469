#include "scheduler/timing/unbroken_queue.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "scheduler/problem/route_order.hpp"
#include "scheduler/timing/soonest.hpp"

namespace arrivalsim {
namespace {

/// No move puts the end of a queue back by more than this many of the longest gap.
constexpr std::int64_t gaps_in_a_move = 4;

}  // namespace

std::int64_t UnbrokenQueue::first_time(AircraftIndex index) const {
  const Aircraft& aircraft = aircraft_at(*instance_, index);
  return first_allowed(*instance_, category_of(aircraft), aircraft.earliest,
                       previous_movement(*instance_, first_lane))
      .count();
}

// The `min_separation` in force at `opening`, and none if the runway is closed. It lasts for `room_at_end_`.
std::optional<Seconds> UnbrokenQueue::separation_in_force(Seconds opening) {
  Seconds separation{0};
  for (const Restriction& rule : instance_->restrictions) {
    if (rule.to <= opening || !rule.applies_to(operation_of(first_lane))) continue;
    const bool is_in_force = rule.from <= opening;
    if (is_in_force && rule.closed) return std::nullopt;
    if (is_in_force) separation = std::max(separation, rule.min_separation);
    room_at_end_ = std::min(room_at_end_, ((is_in_force ? rule.to : rule.from) - opening).count() - 1);
  }
  return separation;
}

bool UnbrokenQueue::start(const Instance& instance, const AircraftOrder& order) {
  const Separation& table = instance.separation;
  if (order.empty() || !is_one_stream(instance) || !table.obeys_triangle_inequality()) return false;
  instance_ = &instance;
  Seconds opening = Seconds::max();
  for (const Aircraft& aircraft : instance.aircraft) opening = std::min(opening, aircraft.earliest);
  opening = first_allowed(instance, category_of(instance.aircraft.front()), opening,
                          previous_movement(instance, first_lane));
  room_at_end_ = std::numeric_limits<std::int64_t>::max();
  const std::optional<Seconds> separation = separation_in_force(opening);
  if (!separation) return false;
  gaps_.clear();
  for (const CategoryIndex leader : category_indices(table)) {
    for (const CategoryIndex follower : category_indices(table))
      gaps_.push_back(std::max(*separation, gap_between(table, leader, follower)).count());
    gaps_.push_back(0);
  }

  const std::int64_t longest = longest_gap(instance).count();
  front_until_ = opening.count() + longest;
  members_.resize(order.size() + 1);
  members_.back() = {nullptr, table.size()};
  Rest whole;
  std::int64_t time = 0;
  std::int64_t least_room = std::numeric_limits<std::int64_t>::max();
  // The sums are of use only if they fit, as is checked below. Without a sign they can overflow safely.
  std::uint64_t delay = 0;
  const std::int64_t* gaps = nullptr;
  for (const Place place : order.indices()) {
    const Aircraft& next = aircraft_at(instance, order[place]);
    const std::int64_t gap = gaps != nullptr ? gaps[next.category] : first_time(order[place]);
    time += gap;
    gaps = &gaps_[next.category * (table.size() + 1)];
    const std::int64_t floor = on_time(next).count();
    if (time < floor || time > next.latest.count()) return false;
    if (floor > front_until_) least_room = std::min(least_room, time - floor);
    members_[place] = {gaps, next.category, gap, next.target.count(), next.late_cost, floor};
    whole.weight += next.late_cost;
    delay +=
        static_cast<std::uint64_t>(next.late_cost) * static_cast<std::uint64_t>(time - next.target.count());
  }
  const auto longest_delay =
      static_cast<std::int64_t>(std::sqrt(0x1p59 / static_cast<double>(whole.weight + 1)));
  room_at_end_ = std::min(room_at_end_ - (time - opening.count()),
                          longest_delay - (time - instance.aircraft.front().target.count())) -
                 gaps_in_a_move * longest;
  if (room_at_end_ < 0) return false;

  whole.delay = static_cast<std::int64_t>(delay);
  rest_ = whole_ = whole;
  least_room_ = least_room;
  order_ = order;
  squared_ = instance.objective == Objective::squared;
  has_rules_ = instance.keeps_route_order || instance.max_shift;
  gave_up_ = false;
  shift_limit_.start(instance);
  return true;
}

// Whether the rules allow its order, and everyone then keeps its window.
bool UnbrokenQueue::is_allowed(const Move& move) {
  const Place end = move.first + move.width;
  if (has_rules_) {
    moved_.assign(order_.position(move.first), order_.position(end));
    std::rotate(moved_.begin(), moved_.position(Place{move.lead}), moved_.end());
    if (!routes_allow(*instance_, moved_) || !shift_limit_.allows(order_.slice({}, move.first), moved_))
      return false;
  }
  std::int64_t time = move.time;
  const Member* leader = nullptr;
  const auto lands = [&](Place place) {
    const Member& next = members_[place];
    if (leader != nullptr) time += leader->gaps[next.category];
    leader = &next;
    gave_up_ |= time < next.floor;
    return time <= aircraft_at(*instance_, order_[place]).latest.count() || gave_up_;
  };
  for (std::size_t step = move.lead; step < move.lead + move.width; ++step) {
    if (!lands(move.first + (step < move.width ? step : step - move.width))) return false;
    if (leader->floor > front_until_) least_room_ = std::min(least_room_, time - leader->floor);
  }
  gave_up_ |= move.shift > room_at_end_;
  const bool looks_at_all = move.shift > 0 || least_room_ + move.shift < 0;
  for (Place place = end; place < order_.limit() && move.shift != 0 && (looks_at_all || time < front_until_);
       ++place) {
    if (!lands(place)) return false;
  }
  return !gave_up_;
}

void UnbrokenQueue::make(const Move& move) {
  const Place end = move.first + move.width;
  const std::int64_t gap_behind = members_[end].gap;
  // The last goes to the front until the one at `lead` leads.
  for (std::size_t rotations = move.width - move.lead; rotations > 0; --rotations) {
    for (Place place = end - 1; place > move.first; --place) {
      std::swap(order_[place], order_[place - 1]);
      std::swap(members_[place], members_[place - 1]);
    }
  }
  for (const Place place : between(move.first, end + 1))
    members_[place].gap = place == Place{} ? move.time : members_[place - 1].gaps[members_[place].category];

  rest_.time += move.shift + gap_behind - members_[end].gap;
  rest_.delay += move.shift * rest_.weight;
  whole_.delay += move.delay;
  room_at_end_ -= move.shift;
  least_room_ += std::min<std::int64_t>(move.shift, 0);
}

}  // namespace arrivalsim
