#pragma once

#include "sim/engine/messages.hpp"
#include "sim/model/day.hpp"
#include "sim/model/day_result.hpp"
#include "sim/model/group_rules.hpp"

namespace arrivalsim {

/// A day is calm if every flight will land just as planned, so that nothing the runway does is news to the
/// planner.
[[nodiscard]] bool is_calm(const Scenario& scenario, const Day& day);

/// A group's runway actor. It knows the true day. It takes the frozen flights in order, and lands each as
/// near its planned time as its own error, its true window, the separations and the events in force allow.
/// On linked runways a flight need not wait for one with which it has no rule.
class Runway {
 public:
  Runway(const GroupRules& rules, const DayClock& clock, Approach& approach, const Bulletin& bulletin)
      : rules_(rules), clock_(clock), approach_(approach), bulletin_(bulletin) {}

  /// Returns when the planner has no more flights. Sets the outcomes of those that it is given.
  void serve(const Scenario& scenario, const Day& day, bool calm, DayResult& result);

 private:
  /// What would become of a frozen flight if it were the next.
  struct Fate {
    Place place{};
    enum class Kind { lands, diverts, goes_back } kind{};
    Seconds time{0};
  };

  [[nodiscard]] Fate fate_of(Place place, const Scenario& scenario, const Day& day) const;
  [[nodiscard]] Fate next_fate(const Scenario& scenario, const Day& day) const;
  void land_as_planned(ByFlight<Outcome>& outcomes);
  void fly_next_approach(const Scenario& scenario, const Day& day, DayResult& result);

  const GroupRules& rules_;
  const DayClock& clock_;
  Approach& approach_;
  const Bulletin& bulletin_;
};

}  // namespace arrivalsim
