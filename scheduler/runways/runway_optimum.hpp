#pragma once

#include <vector>

#include "scheduler/problem/budget.hpp"
#include "scheduler/runways/airport_problem.hpp"
#include "scheduler/timing/curve.hpp"

namespace arrivalsim {

/// The cheapest times for each group's order, which is that of `movements`. It sorts them by time, and
/// returns their cost, or `unbounded` if they miss a window. It checks neither routes nor `max_shift`.
Cost time_movements(const AirportProblem& problem, std::vector<AirportMovement>& movements);

struct RunwayOptimum {
  /// The best schedule found, by time, and its cost. That is `unbounded` if none was found.
  std::vector<AirportMovement> movements;
  Cost cost = unbounded;
  /// It is `unbounded` if there can be no schedule.
  Cost lower_bound = 0;

  [[nodiscard]] bool is_proven() const { return lower_bound >= cost; }
};

/// Seeks the optimum over runways, orders and times, and ends with a schedule no worse than `known`.
/// `problem` may have no restriction and no places already lost, and every option counts as open.
///
/// Each round is wider than the last, and has two parts. The first bounds the cost of every suffix of the
/// flights, from the shortest to the longest, each by a short search that rests on the bounds so far. This is
/// known as Russian doll search. The second searches the whole problem with those bounds.
[[nodiscard]] RunwayOptimum find_runway_optimum(const AirportProblem& problem, Budget& budget,
                                                RunwayOptimum known = {});

}  // namespace arrivalsim
