#pragma once

#include "sim/engine/messages.hpp"
#include "sim/model/day.hpp"
#include "sim/model/day_result.hpp"

namespace arrivalsim {

/// A day is calm if every flight will land just as planned, so that nothing the runway does is news to the
/// planner.
[[nodiscard]] bool is_calm(const Scenario& scenario, const Day& day);

/// The runway actor. It knows the true day. It takes the frozen flights in order, and lands each as near
/// its planned time as its own error, its true window, the separations and the events in force allow.
class Runway {
 public:
  Runway(const DayClock& clock, Approach& approach, const Bulletin& bulletin)
      : clock_(clock), approach_(approach), bulletin_(bulletin) {}

  /// Returns when the planner has no more flights. Sets the outcomes of those that it is given.
  void serve(const Scenario& scenario, const Day& day, ByFlight<Outcome>& outcomes);

 private:
  void land_as_planned(ByFlight<Outcome>& outcomes);
  void fly_next_approach(const Scenario& scenario, const Day& day, ByFlight<Outcome>& outcomes);

  const DayClock& clock_;
  Approach& approach_;
  const Bulletin& bulletin_;
};

}  // namespace arrivalsim
