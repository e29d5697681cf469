#pragma once

#include <span>

#include "sim/planning/runway_picker.hpp"

namespace arrivalsim {

/// The planner actor. A tick has two steps: it gives each flight its runway, and then it has each group of
/// runways planned. It is never given the day, so neither it nor a policy can reach a true target.
class Planner {
 public:
  /// `groups` has the planner of each group of `rules`. All must outlive it.
  Planner(const Scenario& scenario, const AirportRules& rules, std::span<GroupPlanner* const> groups,
          const DayClock& clock, const Radar& radar)
      : planning_(scenario.planning),
        groups_(groups),
        clock_(clock),
        radar_(radar),
        picker_(scenario, rules, groups) {}

  /// Returns when every flight is frozen for good, or diverted. The groups have begun their day, under the
  /// policy of `sequencer` and with that `result`. `airfield` has the day's modes. On a `calm` day, when
  /// every flight lands just as planned, it sleeps through the ticks at which nothing can change.
  void plan_day(const Sequencer& sequencer, const Airfield& airfield, bool calm, DayResult& result);

 private:
  [[nodiscard]] Seconds next_sighting() const;

  const Planning& planning_;
  std::span<GroupPlanner* const> groups_;
  const DayClock& clock_;
  const Radar& radar_;
  RunwayPicker picker_;
  std::size_t sightings_taken_ = 0;
};

}  // namespace arrivalsim
