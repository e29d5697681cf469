#pragma once

#include "sim/planning/plan.hpp"
#include "sim/planning/tick_tables.hpp"

namespace arrivalsim {

/// A moment of planning, and what the whole airport knows at it.
struct Tick {
  Seconds now{0};
  /// These three are as in `Plan::Situation`.
  const ByFlight<Seconds>& estimates;
  const ByFlight<LandingWindow>& hours;
  bool as_planned = false;
  /// Flights that are planned for this time or sooner freeze.
  Seconds freeze_until{0};
  Seconds next{0};
};

/// The planner's work for one group of runways. It owns the group's plan and its frozen queue. A tick is
/// `begin_tick`, one `revise` or more, and `end_tick`.
class GroupPlanner {
 public:
  /// All three must outlive it.
  GroupPlanner(const GroupRules& rules, Approach& approach, const Bulletin& bulletin)
      : rules_(rules), approach_(approach), bulletin_(bulletin) {}
  GroupPlanner(const GroupPlanner&) = delete;
  GroupPlanner& operator=(const GroupPlanner&) = delete;

  /// As for `Plan`. `spacing` must outlive the day.
  void begin_day(Sequencer& sequencer, const DaySpacing& spacing, ShortCuts short_cuts, DayResult& result);

  /// Takes in go-arounds, landings that missed their times, and newly announced events, and settles the
  /// table.
  void begin_tick(const Tick& tick);
  void revise(const Tick& tick) { plan_.revise(situation(tick)); }

  /// Hands the flights that freeze to the runway. Returns the time from which it needs another tick even if
  /// it takes no flight, which is `Seconds::max()` if it has nothing left to do.
  Seconds end_tick(const Tick& tick);

  /// For a tick at `now` that is skipped, because it would only repeat the last.
  void skip_tick(Seconds now) {
    if (!plan_.empty()) plan_.repeat_tick(now);
  }

  [[nodiscard]] Plan::Situation situation(const Tick& tick) const {
    return {tick.now, tick.estimates, tick.hours, bulletin_.announced, tick.as_planned};
  }
  [[nodiscard]] Plan& plan() { return plan_; }
  [[nodiscard]] const FrozenQueue& frozen() const { return frozen_; }

 private:
  void take_news(const Tick& tick);
  [[nodiscard]] std::size_t count_waiting(const Tick& tick) const;
  [[nodiscard]] Seconds next_other_table(const Tick& tick) const;

  const GroupRules& rules_;
  Approach& approach_;
  const Bulletin& bulletin_;
  FrozenQueue frozen_{rules_, approach_};
  Plan plan_{rules_, frozen_};
  TickTables tables_{rules_};
  bool spacing_varies_ = false;
  /// The queue for which this tick's table is.
  std::size_t waiting_ = 0;
  std::size_t announcements_taken_ = 0;
  /// The limit of the clearances when this tick began.
  Place cleared_before_{};
};

}  // namespace arrivalsim
