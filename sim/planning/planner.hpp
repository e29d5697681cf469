#pragma once

#include <span>

#include "sim/planning/group_planner.hpp"

namespace arrivalsim {

/// The planner actor. A tick has two steps: it gives each new flight to its group of runways, and then it has
/// each group planned. It is never given the day, so neither it nor a policy can reach a true target.
class Planner {
 public:
  Planner(const DayClock& clock, const Radar& radar, const Bulletin& bulletin)
      : clock_(clock), radar_(radar), bulletin_(bulletin) {}

  /// Returns when every flight is frozen for good, or diverted. `groups` have begun their day, and have those
  /// `rules`. On a `calm` day, when every flight lands just as planned, it sleeps through the ticks at which
  /// nothing can change.
  void plan_day(const Planning& planning, bool calm, std::span<const GroupRules> rules,
                std::span<GroupPlanner* const> groups);

 private:
  [[nodiscard]] Seconds next_sighting() const;

  const DayClock& clock_;
  const Radar& radar_;
  const Bulletin& bulletin_;
  std::size_t sightings_taken_ = 0;
};

}  // namespace arrivalsim
