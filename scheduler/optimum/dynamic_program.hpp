#pragma once

#include <array>
#include <optional>
#include <span>
#include <vector>

#include "scheduler/optimum/history.hpp"
#include "scheduler/optimum/layer.hpp"
#include "scheduler/optimum/precedence.hpp"
#include "scheduler/optimum/queue_bound.hpp"
#include "scheduler/optimum/queue_jumping.hpp"
#include "scheduler/optimum/relaxation.hpp"
#include "scheduler/optimum/wakes.hpp"
#include "scheduler/problem/budget.hpp"

namespace arrivalsim {

/// What leaving an aircraft out costs more, by its category, where some are the greater loss. It may be
/// empty.
using Surcharges = std::span<const Cost>;

[[nodiscard]] inline Cost surcharge_for(Surcharges surcharges, const Aircraft& aircraft) {
  return surcharges.empty() ? 0 : surcharges[aircraft.category];
}

/// Builds orders one landing at a time, over states of (aircraft done, wake) with a curve for each.
///
/// Two beginnings with the same state allow the same endings, and the one that is over sooner allows
/// them no later, so each state needs only its lower envelope. Every other rule drops a step only if
/// the lexicographically smallest of the best endings does not take it.
class DynamicProgram {
 public:
  struct Task {
    /// Only schedules that cost this or less are wanted.
    Cost ceiling = unbounded - 1;
    /// The most states kept in a layer. Those with the highest bounds go first.
    std::size_t width = 1;
    /// What leaving an aircraft out costs: more than any schedule, or `unbounded` to forbid it.
    Cost diversion_cost = unbounded;
    Surcharges surcharge;
    bool break_ties = false;
    bool use_relaxation = false;
  };

  struct Result {
    /// Of the best order found, which `order()` then holds without the aircraft that divert.
    std::optional<Cost> cost;
    /// The least that any schedule it did not rule out could cost; `unbounded` if there is none.
    Cost unexplored = unbounded;
    /// A greater width would not help.
    bool out_of_room = false;
  };

  /// `instance` has at least one aircraft.
  Result solve(const Instance& instance, const Task& task, Budget& budget);

  [[nodiscard]] const AircraftOrder& order() const { return order_; }
  [[nodiscard]] bool used_relaxation() const { return relaxed_; }

 private:
  bool prepare(const Instance& instance, const Task& task);
  void drop_outdone(Layer::Node& node);
  void thin(Curve& curve, Result& result);
  void bound(Layer::Node& node, Result& result, Budget& budget);
  Cost choose_survivors(Result& result, Budget& budget);
  bool expand(const Layer::Node& node, Place place, Budget& budget);
  [[nodiscard]] bool gives_way(const Layer::Node& node, AircraftIndex index, Mask free) const;
  [[nodiscard]] std::int64_t idle_limit(const Layer::Node& node) const;
  [[nodiscard]] bool shift_allows(const State& state, AircraftIndex index, Place place) const;
  [[nodiscard]] bool own_shift_allows(const State& state, AircraftIndex index) const;
  void count_gaps_from_own_operation(std::uint32_t wake, Operation operation);
  [[nodiscard]] std::int64_t next_useful_gap(const Curve& curve, const Aircraft& aircraft,
                                             std::int64_t gap) const;
  void land(const Layer::Node& node, AircraftIndex index, Budget& budget);
  void divert(const Layer::Node& node, AircraftIndex index);
  [[nodiscard]] bool may_divert() const { return task_.diversion_cost != unbounded; }

  const Instance* instance_ = nullptr;
  Task task_;
  const Preference* preference_ = nullptr;
  bool mixed_ = false;
  bool relaxed_ = false;
  bool may_skip_idling_ = false;
  std::int64_t longest_gap_ = 0;

  /// With departures and `max_shift`: which of the aircraft from each index on are departures.
  ByAircraft<Mask> departures_from_;

  Precedence precedence_;
  QueueJumping queue_jumping_;
  Wakes wakes_;
  QueueBound queue_bound_;
  Relaxation relaxation_;
  History history_;
  Layer current_, next_;
  std::vector<Layer::Node*> survivors_;
  std::vector<Opening> openings_;
  std::vector<Cost> arc_bounds_;
  std::vector<std::pair<Cost, std::size_t>> ranked_arcs_;
  Curve landed_;
  AircraftOrder order_;
};

}  // namespace arrivalsim
