#pragma once

#include <span>

#include "sim/planning/plan.hpp"

namespace arrivalsim {

/// The planner's work for one group of runways. It owns the group's plan and its frozen queue.
class GroupPlanner {
 public:
  /// A moment of planning, and what is known at it.
  struct Tick {
    Plan::Situation situation;
    /// Those of the situation's restrictions that were announced since the last tick. They are its last.
    std::span<const Restriction> news;
    /// Flights that are planned for this time or sooner freeze.
    Seconds freeze_until{0};
    Seconds next{0};
  };

  /// Both must outlive it.
  GroupPlanner(const GroupRules& rules, Approach& approach) : rules_(rules), approach_(approach) {}
  GroupPlanner(const GroupPlanner&) = delete;
  GroupPlanner& operator=(const GroupPlanner&) = delete;

  /// As for `Plan`.
  void begin_day(Sequencer& sequencer, ShortCuts short_cuts, DayResult& result);

  /// Makes a flight that was just sighted one of this group's.
  void take(const Radar::Sighting& sighting);

  /// Revises the plan, and hands the flights that freeze to the runway. Returns the time from which it needs
  /// another tick even if it takes no flight, which is `Seconds::max()` if it has nothing left to do.
  Seconds plan(const Tick& tick);

  /// For a tick at `now` that is skipped, because it would only repeat the last.
  void skip_tick(Seconds now) {
    if (!plan_.empty()) plan_.repeat_tick(now);
  }

 private:
  void take_surprises(const Tick& tick);

  const GroupRules& rules_;
  Approach& approach_;
  FrozenQueue frozen_{rules_, approach_};
  Plan plan_{rules_, frozen_};
};

}  // namespace arrivalsim
