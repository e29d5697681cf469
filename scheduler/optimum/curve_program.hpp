#pragma once

#include <vector>

#include "scheduler/optimum/history.hpp"
#include "scheduler/optimum/layer.hpp"
#include "scheduler/optimum/next_landings.hpp"
#include "scheduler/optimum/priced_bound.hpp"
#include "scheduler/optimum/queue_bound.hpp"
#include "scheduler/optimum/relaxation.hpp"
#include "scheduler/optimum/task.hpp"
#include "scheduler/optimum/wakes.hpp"
#include "scheduler/problem/budget.hpp"

namespace arrivalsim {

/// The dynamic program for any instance. It builds orders one landing at a time, over states of (aircraft
/// done, wake) with a curve for each.
///
/// Two prefixes with the same state allow the same endings, and the one that is over sooner allows
/// them no later, so each state needs only its lower envelope. Every other rule drops a step only if
/// the lexicographically smallest of the best endings does not take it.
class CurveProgram {
 public:
  /// `instance` has at least one aircraft.
  ProgramResult solve(const Instance& instance, const ProgramTask& task, Budget& budget);

  [[nodiscard]] const AircraftOrder& order() const { return order_; }
  [[nodiscard]] bool used_relaxation() const { return relaxed_; }

 private:
  bool prepare(const Instance& instance, const ProgramTask& task, Budget& budget);
  void drop_dominated(Layer::Node& node);
  void thin(Curve& curve, ProgramResult& result);
  void bound(Layer::Node& node, ProgramResult& result, Budget& budget);
  Cost choose_survivors(ProgramResult& result, Budget& budget);
  bool expand(const Layer::Node& node, Budget& budget);
  [[nodiscard]] std::int64_t idle_limit(const Layer::Node& node) const;
  void count_gaps_by_rule(std::uint32_t wake, CategoryIndex category);
  [[nodiscard]] std::int64_t next_useful_gap(const Curve& curve, const Aircraft& aircraft,
                                             std::int64_t gap) const;
  void start_pricing(Budget& budget);
  void land(const Layer::Node& node, AircraftIndex index, Budget& budget);
  void divert(const Layer::Node& node, AircraftIndex index);
  [[nodiscard]] bool may_divert() const { return task_.diversion_cost != unbounded; }
  [[nodiscard]] const Precedence& precedence() const { return next_landings_.precedence(); }

  const Instance* instance_ = nullptr;
  ProgramTask task_;
  const Preference* preference_ = nullptr;
  bool is_one_stream_ = true;
  bool relaxed_ = false;
  bool is_priced_ = false;
  std::int64_t longest_gap_ = 0;

  NextLandings next_landings_;
  Wakes wakes_;
  QueueBound queue_bound_;
  PricedBound priced_bound_;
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
