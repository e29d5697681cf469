#include "scheduler/runways/runway_moves.hpp"

#include <algorithm>
#include <utility>

#include "scheduler/problem/route_order.hpp"

namespace arrivalsim {
namespace {

/// A flight is exchanged with any of this many that came next.
constexpr std::size_t exchange_reach = 4;
/// On another runway it tries this many places on either side of the one that its time would give it.
constexpr std::size_t places_on_either_side = 1;

}  // namespace

Cost RunwayMoves::order_groups(const RunwayAssignment& assignment) {
  Cost cost = 0;
  groups_.resize(problem_->groups.size());
  for (std::size_t group = 0; group < groups_.size(); ++group) {
    Timed& own = groups_[group];
    own.order.clear();
    if (!problem_->groups[group].aircraft.empty()) {
      assigned_.take(*problem_, assignment, group);
      if (!assigned_.flights.empty()) swap_.sequence(assigned_.instance, *budget_, proposal_);
      for (const Place place : before(Place{assigned_.flights.size()}))
        own.order.push_back(assignment.flights[assigned_.flights[proposal_.order[place]]].option->aircraft);
    }
    if (!time(group, own)) return unbounded;
    cost += own.cost;
  }
  return cost;
}

bool RunwayMoves::time(std::size_t group, Timed& trial) {
  const bool is_feasible = timing_.time(problem_->groups[group], trial.order);
  budget_->spend_on_basics(timing_.work());
  if (!is_feasible) return false;
  trial.times = timing_.times();
  trial.cost = timing_.cost();
  return true;
}

// The group's instance has aircraft that `order` lacks, and those take no place in a lane.
bool RunwayMoves::keeps_order_of_lanes(std::size_t group, const AircraftOrder& order) {
  const Instance& instance = problem_->groups[group];
  if (!routes_allow(instance, order)) return false;
  if (!instance.max_shift) return true;
  std::ranges::sort(first_come_ = order);
  places_in_lanes_.resize(instance.aircraft.size());
  ByLane<std::size_t> ahead{};
  for (const AircraftIndex index : first_come_) places_in_lanes_[index] = ahead[lane_of(instance, index)]++;
  ahead = {};
  return std::ranges::all_of(order, [&](AircraftIndex index) {
    const std::size_t place = ahead[lane_of(instance, index)]++ + aircraft_at(instance, index).overtaken;
    return std::max(place, places_in_lanes_[index]) - std::min(place, places_in_lanes_[index]) <=
           instance.max_shift;
  });
}

// `first_trial_` must have been timed.
bool RunwayMoves::adopt_if_cheaper(std::size_t first_group, std::size_t second_group) {
  const bool has_two = first_group != second_group;
  const Cost room =
      groups_[first_group].cost + (has_two ? groups_[second_group].cost : 0) - first_trial_.cost;
  if (room <= 0 || (has_two && (!time(second_group, second_trial_) || second_trial_.cost >= room)))
    return false;
  if (!keeps_order_of_lanes(first_group, first_trial_.order) ||
      (has_two && !keeps_order_of_lanes(second_group, second_trial_.order)))
    return false;
  std::swap(groups_[first_group], first_trial_);
  if (has_two) std::swap(groups_[second_group], second_trial_);
  return true;
}

Place RunwayMoves::place_of(const RunwayOption& option) const {
  const AircraftOrder& order = groups_[option.group].order;
  return Place{static_cast<std::size_t>(std::ranges::find(order, option.aircraft) - order.begin())};
}

const RunwayOption* RunwayMoves::open_option(std::size_t flight, std::size_t runway) const {
  for (const RunwayOption& option : problem_->options_of(flight)) {
    if (option.runway == runway && assignment_->is_open[problem_->number_of(option)] != 0) return &option;
  }
  return nullptr;
}

bool RunwayMoves::try_moves(std::size_t flight) {
  const RunwayOption& from = *assignment_->flights[flight].option;
  const Timed& left = groups_[from.group];
  const Place old_place = place_of(from);
  const auto take_out = [&] {
    first_trial_.order = left.order;
    first_trial_.order.erase(first_trial_.order.position(old_place));
  };
  take_out();
  if (!time(from.group, first_trial_) || first_trial_.cost >= left.cost) return false;

  bool is_taken_out = true;
  for (const RunwayOption& to : problem_->options_of(flight)) {
    if (to.runway == from.runway || open_option(flight, to.runway) != &to) continue;
    const LandingTimes& times = groups_[to.group].times;
    const auto near = static_cast<std::size_t>(
        std::ranges::lower_bound(times, std::max(left.times[old_place], problem_->aircraft_of(to).earliest)) -
        times.begin());
    const bool stays_in_group = to.group == from.group;
    const std::size_t last = std::min(near + places_on_either_side, times.size() - (stays_in_group ? 1 : 0));
    for (std::size_t place = near - std::min(near, places_on_either_side); place <= last; ++place) {
      if (stays_in_group || !is_taken_out) take_out();
      AircraftOrder& joined =
          stays_in_group ? first_trial_.order : second_trial_.order = groups_[to.group].order;
      joined.insert(joined.position(Place{place}), to.aircraft);
      const bool is_timed = (is_taken_out && !stays_in_group) || time(from.group, first_trial_);
      is_taken_out = is_timed && !stays_in_group;
      if (!is_timed || !adopt_if_cheaper(from.group, to.group)) continue;
      assignment_->flights[flight].option = &to;
      return true;
    }
  }
  return false;
}

bool RunwayMoves::try_exchanges(std::size_t flight) {
  const RunwayOption*& own = assignment_->flights[flight].option;
  for (std::size_t next = flight + 1; next < std::min(flight + 1 + exchange_reach, problem_->flight_count());
       ++next) {
    const RunwayOption*& others = assignment_->flights[next].option;
    if (others == nullptr || others->runway == own->runway) continue;
    const RunwayOption* const new_own = open_option(flight, others->runway);
    const RunwayOption* const new_others = open_option(next, own->runway);
    if (new_own == nullptr || new_others == nullptr) continue;

    first_trial_.order = groups_[own->group].order;
    first_trial_.order[place_of(*own)] = new_others->aircraft;
    AircraftOrder& second =
        own->group == others->group ? first_trial_.order : second_trial_.order = groups_[others->group].order;
    second[place_of(*others)] = new_own->aircraft;
    if (!time(own->group, first_trial_) || !adopt_if_cheaper(own->group, others->group)) continue;
    own = new_own;
    others = new_others;
    return true;
  }
  return false;
}

// It ends once every flight has been tried since the last change.
bool RunwayMoves::descend() {
  const std::size_t flights = problem_->flight_count();
  bool changed = false;
  for (std::size_t flight = 0, failures = 0; failures < flights && budget_->spend_on_basics(1);
       flight = (flight + 1) % flights) {
    const bool kept = problem_->options_of(flight).size() > 1 && (try_moves(flight) || try_exchanges(flight));
    failures = kept ? 0 : failures + 1;
    changed |= kept;
  }
  return changed;
}

bool RunwayMoves::improve(const AirportProblem& problem, Budget& budget, RunwayAssignment& assignment) {
  problem_ = &problem;
  budget_ = &budget;
  assignment_ = &assignment;
  timing_.stop_at(budget.deadline());
  first_cost_ = order_groups(assignment);
  if (first_cost_ == 0 || first_cost_ == unbounded || !descend()) return false;
  for (RunwayAssignment::Choice& choice : assignment.flights) {
    if (choice.option != nullptr)
      choice.expected = groups_[choice.option->group].times[place_of(*choice.option)];
  }
  return true;
}

std::vector<AirportMovement> RunwayMoves::movements() const {
  std::vector<AirportMovement> movements;
  for (std::size_t flight = 0; flight < problem_->flight_count(); ++flight) {
    if (const auto [option, time] = assignment_->flights[flight]; option != nullptr)
      movements.push_back({flight, option, time});
  }
  std::ranges::sort(movements, {}, [&](const AirportMovement& movement) {
    return std::pair(movement.option->group, place_of(*movement.option));
  });
  return movements;
}

void RunwayMoves::improve_for_swap(const AirportProblem& problem, Budget& budget,
                                   RunwayAssignment& assignment) {
  improved_ = assignment;
  if (improve(problem, budget, improved_) && order_groups(improved_) < first_cost_)
    std::swap(assignment, improved_);
}

}  // namespace arrivalsim
