#pragma once

#include <span>

#include "sim/day.hpp"
#include "sim/day_result.hpp"
#include "sim/messages.hpp"

namespace arrivalsim {

/// Whether every flight will land just as planned, so that nothing the runway does is news to the planner.
[[nodiscard]] bool is_predictable(const Scenario& scenario, const Day& day);

/// The runway actor. It deals in truth: it takes the frozen flights in order, and lands each as near
/// its planned time as its own error, its true window, the separations and the events in force allow.
class Runway {
 public:
  Runway(const DayClock& clock, Approach& approach, const Bulletin& bulletin)
      : clock_(clock), approach_(approach), bulletin_(bulletin) {}

  /// Returns when the planner has no more flights. Sets the outcomes of those that it is given.
  void serve(const Scenario& scenario, const Day& day, std::span<Outcome> outcomes);

 private:
  void land_as_planned(std::span<Outcome> outcomes);
  void fly_next_approach(const Window& window, const Day& day, std::span<Outcome> outcomes);

  const DayClock& clock_;
  Approach& approach_;
  const Bulletin& bulletin_;
};

}  // namespace arrivalsim
