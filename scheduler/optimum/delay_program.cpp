#include "scheduler/optimum/delay_program.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "scheduler/timing/restricted_timing.hpp"
#include "scheduler/timing/soonest.hpp"

namespace arrivalsim {
namespace {

/// Beyond any cost of an instance that the program takes.
constexpr std::int64_t dearest = std::int64_t{1} << 60;

/// Layers are widest in the middle of an order, so one may take this many even shares of the work left.
constexpr std::int64_t shares_for_a_layer = 4;

/// The priced bound would cost more than it saves while layers are this narrow, or with only this many to go.
constexpr std::size_t narrow_layer = 3;
constexpr std::int64_t few_layers = 10;

/// Bytes of history from which it pays to forget the beginnings that led nowhere.
constexpr std::size_t roomy_history = std::size_t{6} << 20U;

}  // namespace

bool DelayProgram::takes(const Instance& instance) {
  if (has_departures(instance) && longest_min_separation(instance) != ByOperation<Seconds>{}) return false;
  Seconds all_free = Seconds::min();
  std::int64_t heaviest = 1;
  for (const Aircraft& aircraft : instance.aircraft) {
    all_free = std::max(all_free, on_time(aircraft));
    heaviest = std::max(heaviest, aircraft.late_cost);
  }
  for (const Restriction& rule : instance.restrictions) all_free = std::max(all_free, rule.to);
  const Seconds first = std::min(instance.aircraft.front().target,
                                 std::ranges::min(instance.aircraft, {}, &Aircraft::earliest).earliest);
  const auto count = static_cast<double>(instance.aircraft.size());
  const double span = static_cast<double>((all_free - first).count()) +
                      2 * count * static_cast<double>(longest_gap(instance).count() + 1);
  return 4 * count * static_cast<double>(heaviest) * span * span < static_cast<double>(dearest);
}

bool DelayProgram::prepare(const Instance& instance, const ProgramTask& task) {
  instance_ = &instance;
  ceiling_ = static_cast<std::int64_t>(std::min<Cost>(task.ceiling, dearest));
  break_ties_ = task.break_ties;
  squared_ = instance.objective == Objective::squared;
  if (!next_landings_.start(instance, false)) return false;
  wakes_.start(instance);
  queue_bound_.start(instance, next_landings_.precedence(), wakes_, unbounded);
  least_waits_.clear();
  for (std::uint32_t wake = 0; wake <= wakes_.none(); ++wake)
    least_waits_.push_back(queue_bound_.least_wait(wake));
  longest_gap_ = longest_gap(instance).count();
  restrictions_end_ = -endless;
  for (const Restriction& rule : instance.restrictions)
    restrictions_end_ = std::max(restrictions_end_, rule.to.count());
  all_due_ = restrictions_end_;
  for (const Aircraft& aircraft : instance.aircraft) all_due_ = std::max(all_due_, on_time(aircraft).count());
  return true;
}

inline std::int64_t DelayProgram::least_wait(std::uint32_t wake) const {
  return wake < least_waits_.size() ? least_waits_[wake] : queue_bound_.least_wait(wake);
}

// Keeps those of the group's beginnings that can still end at the ceiling or below.
inline void DelayProgram::bound(const Group& group) {
  const State state{group.done, 0, group.first};
  const std::int64_t opening = next_landings_.precedence().opening_from(group.first);
  const auto slot_behind = [&](const Beginning& one) {
    return std::max(opening, one.time + least_wait(one.wake));
  };
  std::int64_t slot = endless;
  std::int64_t last_slot = -endless;
  for (std::uint32_t at = group.head; at != no_more; at = reached_[at].next) {
    slot = std::min(slot, slot_behind(reached_[at]));
    last_slot = std::max(last_slot, slot_behind(reached_[at]));
  }
  // Beside the priced bound, this one only adds the price of time, which matters between two beginnings.
  const bool needs_tangent = !is_priced_ || (last_slot > slot && slot >= all_due_);
  const QueueBound::Tangent rest =
      needs_tangent ? queue_bound_.tangent(state, slot, last_slot - slot) : QueueBound::Tangent{};
  work_ += 8 + (needs_tangent ? queue_bound_.work(state) / 2 : 0);

  const std::size_t begin = kept_.size();
  std::int64_t least = dearest;
  for (std::uint32_t at = group.head; at != no_more; at = reached_[at].next) {
    const Beginning& one = reached_[at];
    const std::int64_t later = slot_behind(one) - slot;
    const std::int64_t total = std::max(one.bound, one.cost + rest.at(later));
    if (later > rest.room || total > ceiling_) continue;
    least = std::min(least, total);
    kept_.emplace_back() = one;
  }
  // Until all are due, a wait for one of them could swallow the time gained.
  if (kept_.size() > begin)
    survivors_.push_back(
        {state, group.node, begin, kept_.size(), least, slot, slot >= all_due_ ? rest.slope : 0});
}

// Keeps the `width` with the least bounds, in their order.
void DelayProgram::narrow(std::size_t width, ProgramResult& result) {
  ranks_.clear();
  for (const Survivor& survivor : survivors_) ranks_.emplace_back(survivor.bound, survivor.begin);
  const auto first_dropped = ranks_.begin() + static_cast<std::ptrdiff_t>(width);
  std::nth_element(ranks_.begin(), first_dropped, ranks_.end());
  result.unexplored = std::min<Cost>(result.unexplored, first_dropped->first);
  std::erase_if(survivors_,
                [&](const Survivor& one) { return std::pair(one.bound, one.begin) >= *first_dropped; });
}

// Returns the least bound in the layer.
std::int64_t DelayProgram::choose_survivors(std::size_t width, ProgramResult& result) {
  survivors_.clear();
  kept_.clear();
  for (const Group& group : groups_) bound(group);
  if (survivors_.size() > width) narrow(width, result);
  if (history_.memory() > history_limit_) {
    history_.keep_only(kept_);
    history_limit_ = std::max(roomy_history, 2 * history_.memory());
  }
  std::int64_t least = dearest;
  for (const Survivor& survivor : survivors_) {
    least = std::min(least, survivor.bound);
    for (std::size_t at = survivor.begin; at < survivor.end; ++at)
      kept_[at].label = history_.settle(kept_[at].label);
  }
  return least;
}

inline std::int64_t DelayProgram::soonest(const Beginning& beginning, AircraftIndex index) const {
  const Aircraft& aircraft = aircraft_at(*instance_, index);
  const std::int64_t time = std::max(next_landings_.precedence().earliest(index),
                                     beginning.time + wakes_.wait(beginning.wake, category_of(aircraft)));
  if (time >= restrictions_end_) return time;
  return first_allowed(instance_->restrictions, operation_of(*instance_, aircraft), Seconds{time},
                       Seconds{beginning.time})
      .count();
}

inline std::int64_t DelayProgram::delay_cost(AircraftIndex index, std::int64_t time) const {
  const Aircraft& aircraft = aircraft_at(*instance_, index);
  const std::int64_t delay = std::max<std::int64_t>(0, time - aircraft.target.count());
  return aircraft.late_cost * delay * (squared_ ? delay : 1);
}

// Adds to `reached_`, where those from `rivals` on all end with the same aircraft, and leaves only those that
// none outdoes. One that is over sooner may cost more by what that time is worth to the rest.
[[gnu::always_inline]] inline void DelayProgram::offer(const Beginning& candidate, std::size_t rivals,
                                                       std::int64_t price_of_time) {
  const auto outdoes = [&](const Beginning& one, const Beginning& other) {
    if (one.time > other.time || (one.wake != other.wake && one.wake >= wakes_.none())) return false;
    const std::int64_t saving = other.cost - one.cost + price_of_time * (other.time - one.time);
    return saving > 0 || (saving == 0 && (!break_ties_ || history_.prefers(one.label, other.label)));
  };
  for (std::size_t at = rivals; at < reached_.size();) {
    if (outdoes(reached_[at], candidate)) return;
    if (outdoes(candidate, reached_[at])) {
      reached_[at] = reached_.back();
      reached_.pop_back();
    } else {
      ++at;
    }
  }
  reached_.emplace_back() = candidate;
}

[[gnu::always_inline]] inline void DelayProgram::land(const Survivor& survivor, AircraftIndex index) {
  const State& state = survivor.state;
  const Aircraft& aircraft = aircraft_at(*instance_, index);
  const CategoryIndex category = category_of(aircraft);
  const PricedBound::Step step =
      is_priced_ ? priced_bound_.step(survivor.node, index) : PricedBound::Step{.latest = endless};
  if (step.latest < survivor.slot) return;
  const std::int64_t latest =
      std::min(step.latest, next_landings_.precedence().latest_next(*instance_, state, index));
  const std::int64_t own_price =
      aircraft.late_cost * (squared_ ? 2 * (survivor.slot - aircraft.target.count()) : 1);
  const std::int64_t price_of_time =
      survivor.slot >= all_due_ ? std::max<std::int64_t>(0, survivor.price_of_time - own_price) : 0;
  // How long the first aircraft waiting would need to be clear of this one and all behind it.
  const std::int64_t clearance =
      instance_->separation.obeys_triangle_inequality() && instance_->restrictions.empty()
          ? gap_between(*instance_, state.first, index).count()
          : longest_gap_;
  const std::size_t rivals = reached_.size();
  for (std::size_t at = survivor.begin; at < survivor.end; ++at) {
    const Beginning& before = kept_[at];
    const std::int64_t time = soonest(before, index);
    if (time > latest || (index != state.first && time >= idle_limits_[at - survivor.begin] + clearance))
      continue;
    const std::int64_t cost = before.cost + delay_cost(index, time);
    const std::int64_t bound = cost + step.rest_after(time);
    if (bound > ceiling_) continue;
    const std::int64_t gap = time - before.time;
    const std::uint32_t wake = gap >= wakes_.clearing_gap(before.wake, category)
                                   ? Wakes::behind(category)
                                   : wakes_.after(before.wake, category, gap);
    offer({cost, time, bound, {before.label.before, static_cast<std::uint32_t>(index)}, wake}, rivals,
          price_of_time);
  }
  work_ +=
      2 + static_cast<std::int64_t>((survivor.end - survivor.begin) * (1 + (reached_.size() - rivals) / 4));
  if (reached_.size() == rivals) return;
  Group& group = group_of(state.with(index));
  group.node = step.node;
  for (std::size_t at = rivals; at < reached_.size(); ++at)
    reached_[at].next = std::exchange(group.head, static_cast<std::uint32_t>(at));
}

// False if some aircraft that could come next is too far ahead for a state to name.
inline bool DelayProgram::expand(const Survivor& survivor, Place place) {
  const State& state = survivor.state;
  idle_limits_.clear();
  std::int64_t limit = -endless;
  std::int64_t least_cost = dearest;
  for (std::size_t at = survivor.begin; at < survivor.end; ++at) {
    idle_limits_.push_back(next_landings_.may_skip_idling() ? soonest(kept_[at], state.first) : endless);
    limit = std::max(limit, idle_limits_.back() + longest_gap_ - 1);
    least_cost = std::min(least_cost, kept_[at].cost);
  }
  const NextLandings::Choices choices = next_landings_.list(state, place, limit);
  const auto least_cost_of = [&](const State& some) {
    return some.first < aircraft_indices(*instance_).limit
               ? queue_bound_.tangent(some, survivor.slot, 0).value
               : 0;
  };
  for (Mask left = choices.landings; left != 0; left &= left - 1) {
    const AircraftIndex index = state.first + lowest_member(left);
    if (!next_landings_.jumps_the_queue(state, index, choices.free, ceiling_ - least_cost, least_cost_of))
      land(survivor, index);
  }
  return choices.is_complete;
}

[[gnu::always_inline]] inline DelayProgram::Group& DelayProgram::group_of(const State& state) {
  if (2 * groups_.size() >= slots_.size()) index_groups(4 * slots_.size());
  for (std::size_t slot = hash_of(state.done, as_size(state.first));; ++slot) {
    std::uint32_t& entry = slots_[slot & (slots_.size() - 1)];
    if (entry == 0) {
      entry = static_cast<std::uint32_t>(groups_.size() + 1);
      return groups_.emplace_back(Group{state.done, state.first});
    }
    Group& group = groups_[entry - 1];
    if (group.done == state.done && group.first == state.first) return group;
  }
}

// `slots` is a power of two.
void DelayProgram::index_groups(std::size_t slots) {
  slots_.assign(slots, 0);
  for (std::size_t index = 0; index < groups_.size(); ++index) {
    std::size_t slot = hash_of(groups_[index].done, as_size(groups_[index].first));
    while (slots_[slot & (slots - 1)] != 0) ++slot;
    slots_[slot & (slots - 1)] = static_cast<std::uint32_t>(index + 1);
  }
}

// Roughly, in bytes, with what the layer will take once it is expanded.
std::size_t DelayProgram::memory() const {
  return groups_.size() * (sizeof(Group) + sizeof(Survivor) + 32) + 2 * reached_.size() * sizeof(Beginning) +
         wakes_.memory();
}

void DelayProgram::finish(ProgramResult& result) {
  const Beginning* best = nullptr;
  for (const Beginning& whole : reached_) {
    if (whole.cost > ceiling_) continue;
    if (best == nullptr || whole.cost < best->cost ||
        (whole.cost == best->cost && history_.prefers(whole.label, best->label)))
      best = &whole;
  }
  if (best == nullptr) return;
  result.cost = best->cost;
  history_.spell_out(best->label, order_);
}

// Follows the priced bound to one order, whose cost may lower the ceiling.
void DelayProgram::dive() {
  Beginning so_far = empty_beginning();
  State state;
  PricedBound::NodeId node = PricedBound::root;
  for (const Place place : before(Place{instance_->aircraft.size()})) {
    Beginning best;
    best.bound = dearest;
    PricedBound::NodeId next = node;
    for (Mask left = next_landings_.list(state, place, endless).landings; left != 0; left &= left - 1) {
      const AircraftIndex index = state.first + lowest_member(left);
      const Aircraft& aircraft = aircraft_at(*instance_, index);
      const PricedBound::Step step = priced_bound_.step(node, index);
      const std::int64_t time = soonest(so_far, index);
      if (time > std::min(step.latest, aircraft.latest.count())) continue;
      const Cost cost = so_far.cost + landing_cost(aircraft, Seconds{time}, instance_->objective);
      if (cost + step.rest_after(time) >= best.bound) continue;
      best = {static_cast<std::int64_t>(cost),
              time,
              static_cast<std::int64_t>(cost) + step.rest_after(time),
              {0, static_cast<std::uint32_t>(index)},
              Wakes::behind(category_of(aircraft))};
      next = step.node;
    }
    if (best.bound == dearest) return;
    so_far = best;
    node = next;
    state = state.with(AircraftIndex{best.label.aircraft});
  }
  ceiling_ = std::min(ceiling_, so_far.cost);
}

// Builds the priced bound in the middle of a search, if it can be had, and finds the survivors in it.
void DelayProgram::start_pricing(OrderView guess, Budget& budget) {
  is_priced_ = priced_bound_.build(*instance_, next_landings_.precedence(), guess, ceiling_, budget);
  if (!is_priced_) return;
  if (instance_->separation.obeys_triangle_inequality()) dive();
  std::erase_if(survivors_, [&](Survivor& survivor) {
    for (std::size_t at = survivor.begin; at < survivor.end; ++at) {
      history_.spell_out(kept_[at].label, order_);
      const std::optional<PricedBound::NodeId> node = priced_bound_.node_after(order_);
      survivor.node = node.value_or(PricedBound::root);
      if (node) return false;
    }
    return true;
  });
}

DelayProgram::Beginning DelayProgram::empty_beginning() const {
  const Arc runway = empty_runway(has_departures(*instance_) ? std::nullopt : instance_->previous_landing);
  return {0, runway.from, 0, History::empty_order, wakes_.none()};
}

ProgramResult DelayProgram::solve(const Instance& instance, const ProgramTask& task, Budget& budget) {
  if (!prepare(instance, task)) return {};
  is_priced_ = false;
  bool may_price = true;
  ProgramResult result;
  history_.clear();
  history_limit_ = roomy_history;
  reached_.assign(1, empty_beginning());
  groups_.assign(1, {0, {}, PricedBound::root, 0});
  std::int64_t frontier = 0;
  std::int64_t work_done = 0;
  std::int64_t expanded = 0;
  work_ = 0;
  for (const Place place : before(Place{instance.aircraft.size()})) {
    const auto layers_left = static_cast<std::int64_t>(instance.aircraft.size() - as_size(place));
    const std::int64_t affordable =
        budget.work_left() / (layers_left / shares_for_a_layer + 2) / (1 + work_done / (1 + expanded));
    const std::size_t width =
        std::min(task.width, static_cast<std::size_t>(std::max<std::int64_t>(1, affordable)));
    const std::int64_t least = choose_survivors(width, result);
    if (survivors_.size() > narrow_layer && layers_left > few_layers && std::exchange(may_price, false))
      start_pricing(task.guess, budget);
    if (survivors_.empty()) return result;
    frontier = std::max(frontier, least);
    groups_.clear();
    reached_.clear();
    index_groups(std::bit_ceil(8 * survivors_.size() + 8));
    for (const Survivor& survivor : survivors_) {
      if (!expand(survivor, place)) result.unexplored = std::min<Cost>(result.unexplored, survivor.bound);
      ++expanded;
      work_done += work_;
      result.out_of_room = memory() > most_layer_memory || history_.memory() > most_layer_memory;
      if (!budget.spend(std::exchange(work_, 0)) || result.out_of_room) {
        result.unexplored = std::min<Cost>(result.unexplored, frontier);
        return result;
      }
    }
  }
  finish(result);
  return result;
}

}  // namespace arrivalsim
