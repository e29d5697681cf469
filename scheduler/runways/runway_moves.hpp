#pragma once

#include <vector>

#include "scheduler/policies/swap.hpp"
#include "scheduler/runways/airport_problem.hpp"

namespace arrivalsim {

/// Lowers the cost of an assignment by moving one flight to another runway, or by exchanging two that came at
/// about the same time, until neither helps. It starts from `swap`'s order for each group, and a move leaves
/// the other flights in their places.
class RunwayMoves {
 public:
  /// Says whether it changed `assignment`. It changes none under which `swap` finds no schedule.
  bool improve(const AirportProblem& problem, Budget& budget, RunwayAssignment& assignment);

  /// As `improve`, for a caller that will order each group afresh. It changes `assignment` only if `swap`'s
  /// orders then cost less.
  void improve_for_swap(const AirportProblem& problem, Budget& budget, RunwayAssignment& assignment);

  /// After `improve` has changed an assignment, which must still exist: the schedule, group by group, and its
  /// cost.
  [[nodiscard]] std::vector<AirportMovement> movements() const;
  [[nodiscard]] Cost cost() const {
    Cost sum = 0;
    for (const Timed& group : groups_) sum += group.cost;
    return sum;
  }

 private:
  struct Timed {
    AircraftOrder order;
    LandingTimes times;
    Cost cost = 0;
  };

  /// The cost of `swap`'s orders, or `unbounded`.
  Cost order_groups(const RunwayAssignment& assignment);
  bool descend();
  bool try_moves(std::size_t flight);
  bool try_exchanges(std::size_t flight);
  [[nodiscard]] const RunwayOption* open_option(std::size_t flight, std::size_t runway) const;
  [[nodiscard]] Place place_of(const RunwayOption& option) const;
  bool time(std::size_t group, Timed& trial);
  [[nodiscard]] bool keeps_order_of_lanes(std::size_t group, const AircraftOrder& order);
  bool adopt_if_cheaper(std::size_t first_group, std::size_t second_group);

  const AirportProblem* problem_ = nullptr;
  Budget* budget_ = nullptr;
  RunwayAssignment* assignment_ = nullptr;
  /// Of the orders that `improve` started from.
  Cost first_cost_ = 0;
  std::vector<Timed> groups_;
  /// The orders of the two groups of a move. Where both runways are in one, only the first is used.
  Timed first_trial_, second_trial_;

  // Working memory.
  Swap swap_;
  Proposal proposal_;
  AssignedGroup assigned_;
  RunwayAssignment improved_;
  OrderTiming timing_;
  AircraftOrder first_come_;
  ByAircraft<std::size_t> places_in_lanes_;
};

}  // namespace arrivalsim
