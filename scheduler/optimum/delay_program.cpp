#include "scheduler/optimum/delay_program.hpp"

#include <algorithm>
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

/// Bytes of history from which it pays to forget the prefixes that led nowhere.
constexpr std::size_t roomy_history = std::size_t{6} << 20U;

}  // namespace

bool DelayProgram::takes(const Instance& instance) {
  if (min_separation_skips_movements(instance)) return false;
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

// Keeps those of the bucket's labels that can still end at the ceiling or below.
inline void DelayProgram::bound(const Bucket& bucket) {
  const State state{bucket.done, 0, bucket.first};
  const std::int64_t opening = next_landings_.precedence().opening_from(bucket.first);
  const auto slot_behind = [&](const Label& one) {
    return std::max(opening, one.time + least_wait(one.wake));
  };
  std::int64_t slot = endless;
  std::int64_t last_slot = -endless;
  for (std::uint32_t at = bucket.head; at != no_more; at = reached_[at].next) {
    slot = std::min(slot, slot_behind(reached_[at]));
    last_slot = std::max(last_slot, slot_behind(reached_[at]));
  }
  // Beside the priced bound, this one only adds the marginal cost of waiting, which dominance needs.
  const bool needs_tangent = !is_priced_ || (last_slot > slot && slot >= all_due_);
  const QueueBound::Tangent rest =
      needs_tangent ? queue_bound_.tangent(state, slot, last_slot - slot) : QueueBound::Tangent{};
  work_ += 8 + (needs_tangent ? queue_bound_.work(state) / 2 : 0);

  const std::size_t begin = kept_.size();
  std::int64_t least = dearest;
  for (std::uint32_t at = bucket.head; at != no_more; at = reached_[at].next) {
    const Label& one = reached_[at];
    const std::int64_t later = slot_behind(one) - slot;
    const std::int64_t total = std::max(one.bound, one.cost + rest.at(later));
    if (later > rest.room || total > ceiling_) continue;
    least = std::min(least, total);
    kept_.push_back(one);
  }
  // Until all are due, a wait for one of them could swallow the time gained.
  if (kept_.size() > begin)
    survivors_.push_back(
        {state, bucket.node, begin, kept_.size(), least, slot, slot >= all_due_ ? rest.slope : 0});
}

// As `bound`, for linked runways. Their labels seldom have the same wake, so dominance compares the waits.
void DelayProgram::bound_by_runway(const Bucket& bucket) {
  const auto dominates = [&](const Label& one, const Label& other) {
    const bool is_cheaper =
        one.cost < other.cost ||
        (one.cost == other.cost && (!break_ties_ || history_.prefers(one.prefix, other.prefix)));
    return one.time <= other.time && is_cheaper &&
           one.time + wakes_.excess(one.wake, other.wake) <= other.time;
  };
  const std::size_t begin = kept_.size();
  Survivor survivor{{bucket.done, 0, bucket.first}, bucket.node, begin, begin, dearest, endless, 0};
  for (std::uint32_t at = bucket.head; at != no_more; at = reached_[at].next) {
    const Label& one = reached_[at];
    const auto first_rival = kept_.begin() + static_cast<std::ptrdiff_t>(begin);
    work_ += 2 + (kept_.end() - first_rival);
    if (std::any_of(first_rival, kept_.end(), [&](const Label& rival) { return dominates(rival, one); }))
      continue;
    work_ += queue_bound_.work(survivor.state);
    const Cost total = one.cost + queue_bound_.after({bucket.done, 0, bucket.first, one.wake}, one.time);
    if (total > ceiling_) continue;
    kept_.erase(
        std::remove_if(first_rival, kept_.end(), [&](const Label& rival) { return dominates(one, rival); }),
        kept_.end());
    kept_.push_back(one);
    survivor.bound = std::min(survivor.bound, static_cast<std::int64_t>(total));
    survivor.slot = std::min(survivor.slot, one.time);
  }
  survivor.end = kept_.size();
  survivor.slot = std::max(survivor.slot, next_landings_.precedence().opening_from(bucket.first));
  if (survivor.end > begin) survivors_.push_back(survivor);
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
  if (has_several_runways(*instance_)) {
    for (const Bucket& bucket : buckets_) bound_by_runway(bucket);
  } else {
    for (const Bucket& bucket : buckets_) bound(bucket);
  }
  if (survivors_.size() > width) narrow(width, result);
  if (history_.memory() > history_limit_) {
    history_.keep_only(kept_);
    history_limit_ = std::max(roomy_history, 2 * history_.memory());
  }
  std::int64_t least = dearest;
  for (const Survivor& survivor : survivors_) {
    least = std::min(least, survivor.bound);
    for (std::size_t at = survivor.begin; at < survivor.end; ++at)
      kept_[at].prefix = history_.settle(kept_[at].prefix);
  }
  return least;
}

inline std::int64_t DelayProgram::soonest(const Label& label, AircraftIndex index) const {
  const Aircraft& aircraft = aircraft_at(*instance_, index);
  const std::int64_t time = std::max(next_landings_.precedence().earliest(index),
                                     label.time + wakes_.wait(label.wake, category_of(aircraft)));
  if (time >= restrictions_end_) return time;
  return first_allowed(*instance_, category_of(aircraft), Seconds{time}, Seconds{label.time}).count();
}

[[gnu::always_inline]] inline std::uint32_t DelayProgram::wake_after(const Label& before,
                                                                     CategoryIndex category,
                                                                     std::int64_t time) {
  const std::int64_t gap = time - before.time;
  return gap >= wakes_.clearing_gap(before.wake, category) ? Wakes::behind(category)
                                                           : wakes_.after(before.wake, category, gap);
}

inline std::int64_t DelayProgram::delay_cost(AircraftIndex index, std::int64_t time) const {
  const Aircraft& aircraft = aircraft_at(*instance_, index);
  const std::int64_t delay = std::max<std::int64_t>(0, time - aircraft.target.count());
  return aircraft.late_cost * delay * (squared_ ? delay : 1);
}

// Adds to `reached_`, where those from `rivals` on all end with the same aircraft, and leaves only those that
// none dominates. A label that frees the runway sooner dominates even at a higher cost, up to the
// `marginal_cost` of each second that it saves the waiting aircraft.
[[gnu::always_inline]] inline void DelayProgram::offer(const Label& candidate, std::size_t rivals,
                                                       std::int64_t marginal_cost) {
  const auto dominates = [&](const Label& one, const Label& other) {
    if (one.time > other.time || (one.wake != other.wake && one.wake >= wakes_.none())) return false;
    const std::int64_t saving = other.cost - one.cost + marginal_cost * (other.time - one.time);
    return saving > 0 || (saving == 0 && (!break_ties_ || history_.prefers(one.prefix, other.prefix)));
  };
  for (std::size_t at = rivals; at < reached_.size();) {
    if (dominates(reached_[at], candidate)) return;
    if (dominates(candidate, reached_[at])) {
      reached_[at] = reached_.back();
      reached_.pop_back();
    } else {
      ++at;
    }
  }
  reached_.push_back(candidate);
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
  const std::int64_t own_marginal_cost =
      aircraft.late_cost * (squared_ ? 2 * (survivor.slot - aircraft.target.count()) : 1);
  const std::int64_t marginal_cost =
      survivor.slot >= all_due_ ? std::max<std::int64_t>(0, survivor.marginal_cost - own_marginal_cost) : 0;
  // How long the first aircraft waiting would need to be clear of this one and all behind it.
  const std::int64_t clearance =
      instance_->separation.obeys_triangle_inequality() && instance_->restrictions.empty()
          ? gap_between(*instance_, state.first, index).count()
          : longest_gap_;
  const std::size_t rivals = reached_.size();
  for (std::size_t at = survivor.begin; at < survivor.end; ++at) {
    const Label& before = kept_[at];
    const std::int64_t time = soonest(before, index);
    if (time > latest || (index != state.first && time >= idle_limits_[at - survivor.begin] + clearance))
      continue;
    const std::int64_t cost = before.cost + delay_cost(index, time);
    const std::int64_t bound = cost + step.rest_after(time);
    if (bound > ceiling_) continue;
    const std::uint32_t wake = wake_after(before, category, time);
    offer({cost, time, bound, {before.prefix.before, static_cast<std::uint32_t>(index)}, wake}, rivals,
          marginal_cost);
  }
  work_ +=
      2 + static_cast<std::int64_t>((survivor.end - survivor.begin) * (1 + (reached_.size() - rivals) / 4));
  if (reached_.size() == rivals) return;
  Bucket& bucket = bucket_of(state.with(index));
  bucket.node = step.node;
  for (std::size_t at = rivals; at < reached_.size(); ++at)
    reached_[at].next = std::exchange(bucket.head, static_cast<std::uint32_t>(at));
}

// False if some aircraft that could come next is too far ahead for a state to name.
inline bool DelayProgram::expand(const Survivor& survivor) {
  const State& state = survivor.state;
  idle_limits_.clear();
  std::int64_t limit = -endless;
  std::int64_t least_cost = dearest;
  for (std::size_t at = survivor.begin; at < survivor.end; ++at) {
    idle_limits_.push_back(next_landings_.may_skip_idling() ? soonest(kept_[at], state.first) : endless);
    limit = std::max(limit, idle_limits_.back() + longest_gap_ - 1);
    least_cost = std::min(least_cost, kept_[at].cost);
  }
  const NextLandings::Choices choices = next_landings_.list(state, limit);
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

[[gnu::always_inline]] inline DelayProgram::Bucket& DelayProgram::bucket_of(const State& state) {
  const std::uint64_t hash = hash_of(state.done, as_size(state.first));
  const auto is_wanted = [&](std::uint32_t bucket) {
    return buckets_[bucket].done == state.done && buckets_[bucket].first == state.first;
  };
  if (const std::optional<std::uint32_t> known = bucket_index_.find(hash, is_wanted)) return buckets_[*known];
  bucket_index_.add(hash);
  return buckets_.emplace_back(Bucket{state.done, state.first});
}

// Roughly, in bytes, with what the layer will take once it is expanded.
std::size_t DelayProgram::memory() const {
  return buckets_.size() * (sizeof(Bucket) + sizeof(Survivor) + 32) + 2 * reached_.size() * sizeof(Label) +
         wakes_.memory();
}

void DelayProgram::finish(ProgramResult& result) {
  const Label* best = nullptr;
  for (const Label& whole : reached_) {
    if (whole.cost > ceiling_) continue;
    if (best == nullptr || whole.cost < best->cost ||
        (whole.cost == best->cost && history_.prefers(whole.prefix, best->prefix)))
      best = &whole;
  }
  if (best == nullptr) return;
  result.cost = best->cost;
  history_.spell_out(best->prefix, order_);
}

// Follows the priced bound to one order, whose cost may lower the ceiling.
void DelayProgram::dive() {
  Label so_far = empty_label();
  State state;
  PricedBound::NodeId node = PricedBound::root;
  for (std::size_t done = 0; done < instance_->aircraft.size(); ++done) {
    Label best;
    best.bound = dearest;
    PricedBound::NodeId next = node;
    for (Mask left = next_landings_.list(state, endless).landings; left != 0; left &= left - 1) {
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
              wake_after(so_far, category_of(aircraft), time)};
      next = step.node;
    }
    if (best.bound == dearest) return;
    so_far = best;
    node = next;
    state = state.with(AircraftIndex{best.prefix.aircraft});
  }
  ceiling_ = std::min(ceiling_, so_far.cost);
}

// Builds the priced bound in the middle of a search, if it can be had, and finds the survivors in it.
void DelayProgram::start_pricing(OrderView guess, Budget& budget) {
  is_priced_ = priced_bound_.build(*instance_, next_landings_.precedence(), guess, ceiling_, budget);
  if (!is_priced_) return;
  dive();
  std::erase_if(survivors_, [&](Survivor& survivor) {
    for (std::size_t at = survivor.begin; at < survivor.end; ++at) {
      history_.spell_out(kept_[at].prefix, order_);
      const std::optional<PricedBound::NodeId> node = priced_bound_.node_after(order_);
      survivor.node = node.value_or(PricedBound::root);
      if (node) return false;
    }
    return true;
  });
}

DelayProgram::Label DelayProgram::empty_label() const {
  const Arc runway = empty_runway(*instance_);
  return {0, runway.from, 0, History::empty_order, wakes_.none()};
}

ProgramResult DelayProgram::solve(const Instance& instance, const ProgramTask& task, Budget& budget) {
  if (!prepare(instance, task)) return {};
  is_priced_ = false;
  bool may_price = true;
  const std::size_t unpriced_width = PricedBound::widest_layer_without(instance, narrow_layer);
  ProgramResult result;
  history_.clear();
  history_limit_ = roomy_history;
  reached_.assign(1, empty_label());
  buckets_.assign(1, {0, {}, PricedBound::root, 0});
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
    if (survivors_.size() > unpriced_width && layers_left > few_layers && std::exchange(may_price, false))
      start_pricing(task.guess, budget);
    if (survivors_.empty()) return result;
    frontier = std::max(frontier, least);
    buckets_.clear();
    reached_.clear();
    bucket_index_.clear(usual_children * survivors_.size());
    for (const Survivor& survivor : survivors_) {
      if (!expand(survivor)) result.unexplored = std::min<Cost>(result.unexplored, survivor.bound);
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
