#include "scheduler/policies/swap.hpp"

#include <array>
#include <utility>

#include "scheduler/timing/linked_runways.hpp"
#include "scheduler/timing/soonest.hpp"
#include "scheduler/timing/window_repair.hpp"

namespace arrivalsim {
namespace {

constexpr std::int64_t work_between_checks = 1000;
/// Ahead of a late flight in a long queue. Moves further ahead seldom save it, and each retimes all behind.
constexpr std::size_t places_to_make_room_in = 64;

/// Gives a score that takes any move the form of an UnbrokenQueue.
template <typename ScoredOrder>
struct Rotating {
  const Instance& instance;
  ScoredOrder& scored;

  template <std::size_t Width, std::size_t Lead>
  bool try_rotation(Place first) {
    std::array<AircraftIndex, Width> moved{};
    for (std::size_t step = 0; step < Width; ++step) moved[step] = order()[first + (step + Lead) % Width];
    return scored.try_move(first, moved);
  }
  [[nodiscard]] std::size_t category_at(Place place) const {
    return aircraft_at(instance, order()[place]).category;
  }
  [[nodiscard]] const AircraftOrder& order() const { return scored.order(); }
  [[nodiscard]] std::int64_t work() const { return scored.work(); }
};

/// Exchanges a pair, or rotates a triple (a, b, c) into (c, a, b) and (b, c, a). Says whether it kept a move.
template <std::size_t Width, typename Scored>
bool try_at(Place place, Scored& scored, std::int64_t& work) {
  const std::size_t first = scored.category_at(place);
  const std::size_t second = scored.category_at(place + 1);
  const std::size_t last = scored.category_at(place + (Width - 1));
  if ((first == second) | (first == last) | (Width == 3 && second == last)) return false;
  bool kept = scored.template try_rotation<Width, Width - 1>(place);
  work += scored.work();
  if constexpr (Width == 3) {
    kept |= kept ? scored.template try_rotation<3, 2>(place) : scored.template try_rotation<3, 1>(place);
    work += scored.work();
  }
  return kept;
}

// A pass ends early once every place has been tried since the last change, as the rest would fail again.
template <std::size_t Width, typename Scored>
void run_phase(Scored& scored, Budget& budget) {
  if (scored.order().size() < Width) return;
  const std::size_t places = scored.order().size() - Width + 1;
  std::size_t failures = 0;
  std::int64_t work = 0;
  for (std::size_t pass = 0; pass <= places && failures < places; ++pass) {
    for (Place place{}; place < Place{places} && failures < places; ++place) {
      failures = try_at<Width>(place, scored, work) ? 0 : failures + 1;
      if (work > work_between_checks && !budget.spend_on_basics(std::exchange(work, 0))) return;
    }
  }
  budget.spend_on_basics(work);
}

/// Both phases, on whichever score `scored` lowers.
template <typename Scored>
void descend(Scored&& scored, Budget& budget) {
  if (budget.spend_on_basics(scored.work())) run_phase<2>(scored, budget);
  if (budget.spend_on_basics(0)) run_phase<3>(scored, budget);
}

/// One pass from `start` on with both kinds of move, for an order that is nearly the best already. It steps
/// back after each move that it keeps, so that a newcomer can go ahead as far as it should.
template <typename Scored>
void sweep(Scored&& scored, Place start, Budget& budget) {
  const Place limit = scored.order().limit();
  std::int64_t work = scored.work();
  for (Place place = start; place + 1 < limit;) {
    const bool kept = try_at<2>(place, scored, work) || (place + 2 < limit && try_at<3>(place, scored, work));
    place = kept ? place - std::min<std::size_t>(as_size(place), 2) : place + 1;
    if (work > work_between_checks && !budget.spend_on_basics(std::exchange(work, 0))) return;
  }
  budget.spend_on_basics(work);
}

}  // namespace

// False if `order` is infeasible.
bool Swap::lower_cost(const Instance& instance, const AircraftOrder& order, Budget& budget,
                      AircraftOrder& best) {
  if (queue_.start(instance, order)) {
    descend(queue_, budget);
    if (!queue_.gave_up() || !budget.spend_on_basics(0)) {
      best = queue_.order();
      return true;
    }
  }
  timed_.stop_at(budget.deadline());
  if (!timed_.start(instance, order)) return false;
  descend(Rotating<LocalTiming>{instance, timed_}, budget);
  best = timed_.order();
  return true;
}

// False if the moves cannot make `order` feasible.
bool Swap::start_from(const Instance& instance, const AircraftOrder& order, Budget& budget,
                      AircraftOrder& best) {
  if (lower_cost(instance, order, budget, best)) return true;
  violation_.start(instance, order);
  descend(Rotating<Violation>{instance, violation_}, budget);
  return lower_cost(instance, violation_.order(), budget, best);
}

// It leaves the proposal as it is if it finds no feasible order.
void Swap::go_on_from_plan(const Instance& instance, Budget& budget, Proposal& proposal) {
  for (const StartingOrder which : {StartingOrder::standing, StartingOrder::by_deadline}) {
    list_starting_order(instance, which, start_, proposal.standing);
    bring_late_aircraft_forward(instance, start_, soonest_);
    if (!may_take_places(instance, start_) || !routes_allow(instance, start_)) continue;
    if (!timed_.start(instance, start_)) {
      violation_.start(instance, start_);
      const Place first_late = soonest_times(instance, start_, soonest_);
      sweep(Rotating<Violation>{instance, violation_},
            first_late - std::min(as_size(first_late), places_to_make_room_in), budget);
      if (!timed_.start(instance, violation_.order())) continue;
    }
    sweep(Rotating<LocalTiming>{instance, timed_}, Place{}, budget);
    proposal.order = timed_.order();
    return;
  }
}

void Swap::order_each_runway(const Instance& instance, Budget& budget, AircraftOrder& order) {
  one_runway_ = instance;
  std::vector<AircraftIndex> members;
  AircraftOrder own;
  order.clear();
  for (std::size_t runway = 0; runway < runway_count(instance); ++runway) {
    one_runway_.aircraft.clear();
    members.clear();
    for (const AircraftIndex index : aircraft_indices(instance)) {
      if (runway_of(instance, aircraft_at(instance, index)) != runway) continue;
      one_runway_.aircraft.push_back(aircraft_at(instance, index));
      members.push_back(index);
    }
    if (members.empty()) continue;
    list_starting_order(one_runway_, StartingOrder::first_come, own);
    start_from(one_runway_, own, budget, own);
    for (const AircraftIndex index : own) order.push_back(members[as_size(index)]);
  }
  merge_runways_by_soonest_time(instance, order);
}

void Swap::keep_the_cheaper(const Instance& instance, const AircraftOrder& rival, AircraftOrder& order) {
  const auto cost_of = [&](OrderView one) {
    return timing_.time(instance, one) ? timing_.cost() : unbounded;
  };
  if (rival != order && cost_of(rival) < cost_of(order)) order = rival;
}

void Swap::propose(const Instance& instance, Budget& budget, Proposal& proposal) {
  if (!proposal.standing.empty() && is_long_queue(instance))
    return go_on_from_plan(instance, budget, proposal);
  if (has_several_runways(instance)) {
    order_each_runway(instance, budget, start_);
    keep_the_cheaper(instance, start_, proposal.order);
  }
  if (start_from(instance, proposal.order, budget, proposal.order)) {
    if (!has_several_runways(instance)) return;
    let_unlinked_flights_pass(instance, start_ = proposal.order);
    return keep_the_cheaper(instance, start_, proposal.order);
  }
  // The lanes' windows differ, so one may have to wait for another far longer than swaps can find.
  list_starting_order(instance, StartingOrder::by_deadline, start_);
  if (start_ != proposal.order) start_from(instance, start_, budget, proposal.order);
}

}  // namespace arrivalsim
