#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "scheduler/optimum/history.hpp"
#include "scheduler/optimum/next_landings.hpp"
#include "scheduler/optimum/node_index.hpp"
#include "scheduler/optimum/priced_bound.hpp"
#include "scheduler/optimum/queue_bound.hpp"
#include "scheduler/optimum/task.hpp"
#include "scheduler/problem/budget.hpp"

namespace arrivalsim {

/// The dynamic program for where only delay costs, so that each aircraft lands as soon as it can. The first
/// landings of an order then have a label of one time and one cost in place of CurveProgram's curve, and all
/// labels fit in flat arrays.
///
/// It counts an early landing as free. Its cost is thus a lower bound, and its order is the best one if that
/// lands nobody early, as in any long queue.
class DelayProgram {
 public:
  /// False if costs might not fit 64 bits, or a `min_separation` can reach across other movements.
  [[nodiscard]] static bool takes(const Instance& instance);

  /// `instance` has at least one aircraft, and none may divert. Where the budget would not last at the task's
  /// width, it keeps fewer states so as to reach the end.
  ProgramResult solve(const Instance& instance, const ProgramTask& task, Budget& budget);

  [[nodiscard]] const AircraftOrder& order() const { return order_; }

 private:
  static constexpr std::uint32_t no_more = ~std::uint32_t{0};

  /// The first landings of an order, with their cost and time.
  struct Label {
    std::int64_t cost = 0;
    /// Of the last landing.
    std::int64_t time = 0;
    /// The least that an order that begins so can cost.
    std::int64_t bound = 0;
    Prefix prefix;
    std::uint32_t wake = 0;
    /// In `reached_`, another that has done the same aircraft.
    std::uint32_t next = no_more;
  };

  /// A set of aircraft done, as in `State`, and the first of its labels in `reached_`.
  struct Bucket {
    Mask done = 0;
    AircraftIndex first{};
    PricedBound::NodeId node = PricedBound::root;
    std::uint32_t head = no_more;
  };

  /// A bucket that may still lead to the best order, and where its labels are in `kept_`.
  struct Survivor {
    State state;
    PricedBound::NodeId node = PricedBound::root;
    std::size_t begin = 0;
    std::size_t end = 0;
    /// The least that a schedule through it can cost.
    std::int64_t bound = 0;
    /// No landing can come before this.
    std::int64_t slot = 0;
    /// What each second's wait from `slot` on costs at least, whatever the order of the rest.
    std::int64_t marginal_cost = 0;
  };

  bool prepare(const Instance& instance, const ProgramTask& task);
  [[nodiscard]] std::int64_t least_wait(std::uint32_t wake) const;
  void bound(const Bucket& bucket);
  void bound_by_runway(const Bucket& bucket);
  std::int64_t choose_survivors(std::size_t width, ProgramResult& result);
  void narrow(std::size_t width, ProgramResult& result);
  [[nodiscard]] std::int64_t soonest(const Label& label, AircraftIndex index) const;
  [[nodiscard]] std::uint32_t wake_after(const Label& before, CategoryIndex category, std::int64_t time);
  [[nodiscard]] std::int64_t delay_cost(AircraftIndex index, std::int64_t time) const;
  void offer(const Label& candidate, std::size_t rivals, std::int64_t marginal_cost);
  void land(const Survivor& survivor, AircraftIndex index);
  bool expand(const Survivor& survivor);
  Bucket& bucket_of(const State& state);
  [[nodiscard]] std::size_t memory() const;
  [[nodiscard]] Label empty_label() const;
  void dive();
  void start_pricing(OrderView guess, Budget& budget);
  void finish(ProgramResult& result);

  const Instance* instance_ = nullptr;
  std::int64_t ceiling_ = 0;
  bool break_ties_ = false;
  bool squared_ = false;
  /// From then on every aircraft is due, and no restriction is left.
  std::int64_t all_due_ = 0;
  std::int64_t restrictions_end_ = 0;
  std::int64_t longest_gap_ = 0;
  /// Since the budget was last charged.
  std::int64_t work_ = 0;

  NextLandings next_landings_;
  Wakes wakes_;
  QueueBound queue_bound_;
  PricedBound priced_bound_;
  bool is_priced_ = false;
  /// Of the wakes that one aircraft or none leaves.
  std::vector<std::int64_t> least_waits_;
  History history_;
  std::size_t history_limit_ = 0;

  /// The layer being built.
  std::vector<Bucket> buckets_;
  NodeIndex bucket_index_;
  std::vector<Label> reached_;
  /// The layer being expanded.
  std::vector<Survivor> survivors_;
  std::vector<Label> kept_;

  // Working memory.
  std::vector<std::int64_t> idle_limits_;
  std::vector<std::pair<std::int64_t, std::size_t>> ranks_;
  AircraftOrder order_;
};

}  // namespace arrivalsim
