#pragma once

#include <utility>
#include <vector>

#include "sim/engine/reusable_actor.hpp"
#include "sim/planning/group_planner.hpp"
#include "sim/runway/runway.hpp"

namespace arrivalsim {

/// Runways with rules between them, as they are flown. A group has its own plan, frozen queue, policies and
/// runway actor. It shares only the clock and the radar with other groups.
class Group {
 public:
  /// All four must outlive it.
  Group(const Scenario& scenario, const GroupRules& rules, const DayClock& clock, const Bulletin& bulletin);

  /// Readies it to fly `day` under that policy, with the outcomes going to `result`. The day and the result
  /// must last until `join` returns.
  void begin_day(const Day& day, const PolicyChoice& policy, bool is_calm, ShortCuts short_cuts,
                 DayResult& result);

  /// Starts its runway actor.
  void start() { runway_actor_.start(); }

  /// Its own copy of that policy.
  Sequencer& sequencer_for(const PolicyChoice& policy);

  [[nodiscard]] GroupPlanner& planner() { return planner_; }

  /// Tells the runway that no more flights will be cleared.
  void end_planning();

  /// Waits until the runway has dealt with its last flight.
  void join() { runway_actor_.join(); }

 private:
  const Scenario& scenario_;
  const GroupRules& rules_;
  /// One for each policy that has flown, with its working memory.
  std::vector<std::pair<PolicyChoice, Sequencer>> sequencers_;
  const Day* day_ = nullptr;
  bool is_calm_ = false;
  DayResult* result_ = nullptr;

  Approach approach_;
  GroupPlanner planner_;
  Runway runway_;
  ReusableActor runway_actor_;
};

}  // namespace arrivalsim
