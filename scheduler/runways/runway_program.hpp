#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "scheduler/optimum/node_index.hpp"
#include "scheduler/optimum/simd.hpp"
#include "scheduler/problem/budget.hpp"
#include "scheduler/runways/flight_precedence.hpp"
#include "scheduler/runways/group_tail.hpp"
#include "scheduler/runways/lane_rules.hpp"

namespace arrivalsim {

/// The dynamic program over runways, orders and times. It places an airport's flights in the order of their
/// times, whichever runways they use. A label is a set of flights that have gone, their least cost, and a
/// `GroupTail` for each group.
///
/// The invariant is that some label in each layer can be completed to an optimum, with the flights that wait
/// going no sooner than those that have gone. A label dominates another only if it can match each of its
/// tails for less, and so with times that are no later. The same completion then serves it.
class RunwayProgram {
 public:
  struct Task {
    /// It leaves out the flights before `first`, and stops when `end - first` have gone.
    std::size_t first = 0;
    std::size_t end = 0;
    /// The most labels kept in a layer.
    std::size_t width = 1;
    /// Only schedules that cost this or less are wanted.
    Cost ceiling = unbounded - 1;
    /// Whether it keeps the order of routes and `max_shift`.
    bool keeps_lane_rules = false;
  };

  struct Result {
    /// The least bound in the last layer, which is a cost if every flight has gone. It may be `unbounded`.
    Cost least = unbounded;
    /// The least bound of the labels that it dropped for want of width, work or memory.
    Cost unexplored = unbounded;

    /// On the schedules that are within the ceiling.
    [[nodiscard]] Cost lower_bound() const { return std::min(least, unexplored); }
  };

  /// `suffix_bounds` has, for each flight and one more, a bound on the cost of the flights from there on.
  /// Both must outlive it. Every flight must have an option.
  RunwayProgram(const AirportProblem& problem, const std::vector<Cost>& suffix_bounds);

  Result search(const Task& task, Budget& budget);

  /// Of the last search's best label, without their times.
  [[nodiscard]] std::vector<AirportMovement> best_order() const;

 private:
  static constexpr std::uint32_t nobody = ~std::uint32_t{0};

  /// A flight that has gone, behind those of the step `before`.
  struct Step {
    std::uint32_t before = nobody;
    std::uint32_t flight = 0;
    std::uint32_t option = 0;
  };

  struct Label {
    Cost cost = 0;
    /// The least that a schedule through it can cost.
    Cost bound = 0;
    /// No flight that waits goes before this.
    std::int64_t floor = 0;
    Step step;
    /// Which of its layer's `states`, and where its tails start there.
    std::uint32_t state = 0;
    std::uint32_t first_tail = 0;
  };

  /// A `State`'s wake is here a record of the `LaneRules`.
  struct Labels {
    std::vector<State> states;
    std::vector<Label> labels;
    std::vector<GroupTail> tails;
    Curve arcs;

    void clear();
    [[nodiscard]] std::size_t memory() const;
  };

  /// A flight that may go next from the state in hand.
  struct Candidate {
    std::size_t flight = 0;
    std::int64_t latest = 0;
  };

  /// A label that is being made.
  struct Child {
    const Label& parent;
    /// Which of the parent's tails it goes behind.
    std::size_t position;
    std::size_t flight;
    const RunwayOption& option;
    State state;
  };

  /// The soonest times that a label leaves to the first few categories in each group. It is a quick first
  /// test of dominance, which most pairs of labels fail.
  struct Outline {
    std::array<Simd<float>, 2> cells;
    std::int64_t sum = 0;
  };

  void find_equal_groups();
  [[nodiscard]] Wakes& wakes_of(const GroupTail& tail) { return wakes_[model_of_[tail.group]]; }
  [[nodiscard]] std::span<const GroupTail> tails_of(const Label& label, const Labels& layer) const {
    return {&layer.tails[label.first_tail], problem_.groups.size()};
  }
  [[nodiscard]] bool is_waiting(const State& state, std::size_t flight) const {
    return !state.is_done(AircraftIndex{flight});
  }

  void start(const Task& task);
  [[nodiscard]] std::int64_t idle_limit(const Label& label);
  bool list_candidates(const State& state, std::int64_t limit);
  void expand(const Label& label, std::int64_t limit);
  void place(const Child& child, std::int64_t latest);
  void add(const Child& child, std::uint32_t wake, std::int64_t time, Cost cost);
  [[nodiscard]] Cost bound_on_rest(const Label& label);
  [[nodiscard]] Cost bound_with_surcharge(const TailView& last);
  [[nodiscard]] Cost bound_of(const Label& label);
  [[nodiscard]] std::uint32_t number_of(const State& state);
  [[nodiscard]] bool dominates(const Label& one, const Label& other);
  [[nodiscard]] Outline outline_of(const Label& label);
  [[nodiscard]] bool is_dominated(const Label& label, const Outline& outline, std::size_t first_rival);
  void sort_next_layer();
  void choose_survivors(Result& result);

  const AirportProblem& problem_;
  const std::vector<Cost>& suffix_bounds_;
  Objective objective_;
  FlightPrecedence precedence_;
  LaneRules lane_rules_;
  /// For each group: the first that is equal to it, which has the wakes of both.
  std::vector<std::size_t> model_of_;
  std::vector<Wakes> wakes_;

  Task task_;
  std::int64_t work_ = 0;
  std::vector<Step> history_;
  Labels current_, next_;
  NodeIndex state_index_;

  // Working memory.
  std::vector<Candidate> candidates_;
  std::vector<std::int64_t> idle_limits_;
  std::vector<GroupTail> tails_;
  /// The flights that `bound_on_rest` found to have been passed, with their soonest times.
  std::vector<std::pair<const Aircraft*, std::int64_t>> passed_;
  Curve before_, landed_;
  std::vector<Label> kept_;
  std::vector<decltype(Outline::cells)> outlines_;
  std::vector<std::int64_t> outline_sums_;
  std::vector<std::size_t> state_ends_;
};

}  // namespace arrivalsim
