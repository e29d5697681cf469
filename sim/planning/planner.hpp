#pragma once

#include "sim/planning/plan.hpp"

namespace arrivalsim {

/// The planner actor. At each tick it takes in the news, has the plan revised, and freezes the flights
/// that are due. It is never given the day, so neither it nor a policy can reach a true target.
class Planner {
 public:
  Planner(const DayClock& clock, const Radar& radar, Approach& approach, const Bulletin& bulletin)
      : clock_(clock), radar_(radar), approach_(approach), bulletin_(bulletin) {}

  /// Returns when every flight is frozen for good, or diverted. On a `calm` day, when every flight lands just
  /// as planned, it sleeps through the ticks at which nothing can change. `empty` has the day's
  /// separations.
  void plan_day(const Scenario& scenario, const Instance& empty, bool calm, Sequencer& sequencer,
                DayResult& result);

 private:
  void take_sightings(Seconds now);
  void take_surprises(Seconds now);
  [[nodiscard]] Seconds next_sighting() const;

  const DayClock& clock_;
  const Radar& radar_;
  Approach& approach_;
  const Bulletin& bulletin_;

  std::size_t sightings_taken_ = 0;
  std::size_t announcements_taken_ = 0;
  FrozenQueue frozen_{approach_};
  Plan plan_{frozen_};
};

}  // namespace arrivalsim
