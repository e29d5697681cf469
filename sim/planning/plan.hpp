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
    /// For each flight that has a choice: the hours in which it is to use the runway that it was given.
    const ByFlight<LandingWindow>& hours;
    std::span<const Restriction> restrictions;
    /// Whether nothing has happened since the last tick but what was planned.
    bool as_planned = false;
  };

  /// A flight with a choice that cannot go on its runway before some time, if at all.
  struct TurnedAway {
    Track track;
    Seconds until{0};
  };

  Plan(const GroupRules& rules, FrozenQueue& frozen) : rules_(rules), frozen_(frozen) {}

  /// `sequencer` and `result` must outlive the day. Diversions and counts go to `result`.
  void begin_day(Sequencer& sequencer, ShortCuts short_cuts, DayResult& result);

  /// On a day whose spacing varies, each tick calls this before it revises. `table` must outlive the day.
  void use_table(const SpacedTable& table);

  void add_newcomer(const Track& track);

  /// Takes back the flight that was frozen last.
  void reopen_last_frozen();

  /// For an open flight that goes to another runway.
  void release(FlightIndex flight);
  /// For one whose `hours` have changed.
  void note_new_hours() { short_cuts_.note_upset(); }

  /// Diverts the flights that cannot land, and orders and times the rest. One with a choice is turned away
  /// instead. A tick may revise again after that, and then ends with `end_tick`.
  void revise(const Situation& situation);
  void end_tick(Seconds now);

  /// The caller must take them all.
  [[nodiscard]] std::vector<TurnedAway>& turned_away() { return turned_away_; }

  /// The flight as a policy would see it, but for its `hours`. It need not be one of this plan's.
  [[nodiscard]] Aircraft aircraft_for(const Track& track, const Situation& situation) const;
  /// Gives `instance` the situation's restrictions, the movements that they count from, the limit on
  /// shifts, and the tick's table.
  void set_rules(const Situation& situation, Instance& instance) const;

  [[nodiscard]] const OpenQueue& open() const { return open_; }

  /// Freezes the flights planned at or before `time`. Says whether there were any. One that waits out a
  /// closure of its own lane stays open until the `next_tick` would be too late, so that other lanes
  /// can still pass it. On a calm day a frozen time `is_final`.
  bool freeze(Seconds time, Seconds next_tick, bool is_final);

  /// Counts a tick at `now` at which the last revision, with nothing frozen since, would be repeated.
  void repeat_tick(Seconds now) { result_->count_tick(now, verdict_); }

  [[nodiscard]] bool empty() const { return open_.empty(); }
  [[nodiscard]] Seconds first_time() const { return open_.leaders_time(); }
  [[nodiscard]] Seconds repeats_until() const { return short_cuts_.repeats_until(); }

 private:
  void set_times(const Track& track, const Situation& situation, Aircraft& aircraft) const;
  [[nodiscard]] Restriction with_previous(Restriction rule) const;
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
  /// That of the instance, where the spacing varies.
  const SpacedTable* table_ = nullptr;
  TickVerdict verdict_;
  /// Whether this tick has found any open flight.
  bool is_revised_ = false;
  std::size_t most_overtaken_ = 0;
  std::vector<TurnedAway> turned_away_;

  // Working memory.
  AircraftOrder first_come_, standing_, fallback_;
  std::vector<Restriction> restrictions_;
  LandingTimes soonest_;
  OrderTiming timing_;
};

}  // namespace arrivalsim
