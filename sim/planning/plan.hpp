#pragma once

#include <span>
#include <vector>

#include "scheduler/timing/order_timing.hpp"
#include "sim/planning/frozen_queue.hpp"
#include "sim/planning/open_queue.hpp"
#include "sim/planning/sequencer.hpp"
#include "sim/planning/short_cuts.hpp"

namespace arrivalsim {

/// What a tick does to one group's open flights. It turns them into an instance, gets them an order and
/// times, and moves those that are due to the frozen queue.
class Plan {
 public:
  /// What the planner knows at a tick.
  struct Situation {
    Seconds now{0};
    const ByFlight<Seconds>& estimates;
    std::span<const Restriction> restrictions;
    /// Whether nothing has happened since the last tick but what was planned.
    bool as_planned = false;
  };

  Plan(const GroupRules& rules, FrozenQueue& frozen) : rules_(rules), frozen_(frozen) {}

  /// `sequencer` and `result` must outlive the day. Diversions and counts go to `result`.
  void begin_day(Sequencer& sequencer, ShortCuts short_cuts, DayResult& result);

  void add_newcomer(const Track& track);

  /// Takes back the flight that was frozen last.
  void reopen_last_frozen();

  /// Diverts the flights that cannot land, and orders and times the rest.
  void revise(const Situation& situation);

  /// Freezes the flights planned at or before `time`. Says whether there were any. One that waits out a
  /// closure of its own lane stays open until the `next_tick` would be too late, so that other lanes
  /// can still pass it.
  bool freeze(Seconds time, Seconds next_tick);

  /// Counts a tick at `now` at which the last revision, with nothing frozen since, would be repeated.
  void repeat_tick(Seconds now) { result_->count_tick(now, verdict_); }

  [[nodiscard]] bool empty() const { return open_.empty(); }
  [[nodiscard]] Seconds first_time() const { return open_.leaders_time(); }
  [[nodiscard]] Seconds repeats_until() const { return short_cuts_.repeats_until(); }

 private:
  void update_windows(const Situation& situation);
  bool update_instance(const Situation& situation);
  void copy_aircraft();
  void list_orders();
  void choose_order(Seconds now, bool first_come_is_timed);
  std::optional<AircraftIndex> fall_back(OrderView proposed);
  bool try_order(OrderView order);
  void adopt_timed(OrderView order);
  void divert(AircraftIndex index, Seconds now);

  const GroupRules& rules_;
  Sequencer* sequencer_ = nullptr;
  DayResult* result_ = nullptr;

  OpenQueue open_;
  FrozenQueue& frozen_;
  ShortCuts short_cuts_;
  /// The open flights as of the last revision, and what it found.
  Instance instance_;
  TickVerdict verdict_;

  // Working memory.
  AircraftOrder first_come_, standing_, fallback_;
  std::vector<Restriction> restrictions_;
  LandingTimes soonest_;
  OrderTiming timing_;
};

}  // namespace arrivalsim
