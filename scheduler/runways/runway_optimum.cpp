#include "scheduler/runways/runway_optimum.hpp"

#include <algorithm>
#include <utility>

#include "scheduler/runways/runway_program.hpp"
#include "scheduler/timing/order_timing.hpp"

namespace arrivalsim {
namespace {

struct Round {
  /// How many flights a search for a suffix's bound places, and the labels that it keeps in a layer.
  std::size_t depth = 4;
  std::size_t width = 8;
  /// The same for the search of the whole problem.
  std::size_t whole_width = 32;

  [[nodiscard]] Round next() const { return {3 * depth, 8 * width, 24 * whole_width}; }
};

/// A search this narrow gives the wider one its ceiling.
constexpr std::size_t scouting_width = 4;
constexpr std::size_t widest_whole = std::size_t{1} << 24U;

class OptimumSearch {
 public:
  OptimumSearch(const AirportProblem& problem, Budget& budget, RunwayOptimum known)
      : problem_(problem), budget_(budget), program_(problem, suffix_bounds_), best_(std::move(known)) {}

  RunwayOptimum run() && {
    // The rules of order make the search far slower, and the optimum without them often keeps them.
    bool keeps_lane_rules = false;
    for (Round round; !best_.is_proven() && !budget_.exhausted() && round.whole_width <= widest_whole;
         round = round.next()) {
      // A schedule is needed first, in case the budget runs out.
      if (best_.cost == unbounded) search_whole(scouting_width, keeps_lane_rules);
      bound_suffixes(round);
      if (!search_whole(round.whole_width, keeps_lane_rules)) {
        keeps_lane_rules = true;
        search_whole(round.whole_width, keeps_lane_rules);
      }
    }
    best_.lower_bound = std::min(best_.lower_bound, best_.cost);
    return std::move(best_);
  }

 private:
  /// Says whether the width was enough.
  bool bound_suffix(std::size_t first, const Round& round) {
    Cost& bound = suffix_bounds_[first];
    RunwayProgram::Task task{first, std::min(first + round.depth, problem_.flight_count()),
                             std::max(scouting_width, round.width / 16)};
    const RunwayProgram::Result scouted = program_.search(task, budget_);
    bound = std::max(bound, scouted.lower_bound());
    if (bound >= scouted.least) return true;
    task.width = round.width;
    task.ceiling = scouted.least - 1;
    const RunwayProgram::Result result = program_.search(task, budget_);
    bound = std::max(bound, std::min(scouted.least, result.lower_bound()));
    return result.unexplored >= std::min(scouted.least, result.least);
  }

  // Only some suffixes get the round's search, and fewer where it proves too narrow. The others get the first
  // round's, which passes those bounds on.
  void bound_suffixes(const Round& round) {
    std::size_t until_next = 0;
    for (std::size_t first = problem_.flight_count(); first-- > 0;) {
      suffix_bounds_[first] = std::max(suffix_bounds_[first], suffix_bounds_[first + 1]);
      if (suffix_bounds_[first] == unbounded || budget_.exhausted()) continue;
      if (until_next > 0) {
        --until_next;
        bound_suffix(first, {});
      } else {
        until_next = bound_suffix(first, round) ? round.depth / 8 : round.depth / 2;
      }
    }
    best_.lower_bound = std::max(best_.lower_bound, suffix_bounds_.front());
  }

  /// False if it found a schedule that breaks a rule of order.
  bool search_whole(std::size_t width, bool keeps_lane_rules) {
    if (best_.is_proven()) return true;
    const RunwayProgram::Result result =
        program_.search({0, problem_.flight_count(), width, best_.cost - 1, keeps_lane_rules}, budget_);
    best_.lower_bound = std::max(best_.lower_bound, std::min(best_.cost, result.lower_bound()));
    if (result.least == unbounded) return true;
    std::vector<AirportMovement> movements = program_.best_order();
    if (!keeps_lane_rules && !LaneRules(problem_).allow(movements)) return false;
    best_.cost = time_movements(problem_, movements);
    assert(best_.cost <= result.least);
    best_.movements = std::move(movements);
    return true;
  }

  const AirportProblem& problem_;
  Budget& budget_;
  /// For each flight, and one past the last: the least that it and all later ones cost by themselves.
  std::vector<Cost> suffix_bounds_ = std::vector<Cost>(problem_.flight_count() + 1);
  RunwayProgram program_;
  RunwayOptimum best_;
};

}  // namespace

Cost time_movements(const AirportProblem& problem, std::vector<AirportMovement>& movements) {
  Cost cost = 0;
  OrderTiming timing;
  for (std::size_t group = 0; group < problem.groups.size(); ++group) {
    AircraftOrder order;
    for (const AirportMovement& movement : movements) {
      if (movement.option->group == group) order.push_back(movement.option->aircraft);
    }
    if (!timing.time(problem.groups[group], order)) return unbounded;
    cost += timing.cost();
    auto time = timing.times().begin();
    for (AirportMovement& movement : movements) {
      if (movement.option->group == group) movement.time = *time++;
    }
  }
  std::ranges::stable_sort(movements, {}, &AirportMovement::time);
  return cost;
}

RunwayOptimum find_runway_optimum(const AirportProblem& problem, Budget& budget, RunwayOptimum known) {
  if (problem.flight_count() == 0) return {{}, 0, 0};
  for (std::size_t flight = 0; flight < problem.flight_count(); ++flight) {
    if (problem.options_of(flight).empty()) return {{}, unbounded, unbounded};
  }
  return OptimumSearch(problem, budget, std::move(known)).run();
}

}  // namespace arrivalsim
