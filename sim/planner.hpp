#pragma once

#include "sim/plan.hpp"

namespace arrivalsim {

/// The planner actor. At each tick it takes in the news, has the plan revised, and freezes the flights
/// that are due. It is never given the day, so neither it nor a policy can reach a true target.
class Planner {
 public:
  Planner(const DayClock& clock, const Radar& radar, Approach& approach, const Bulletin& bulletin)
      : clock_(clock), radar_(radar), approach_(approach), bulletin_(bulletin) {}

  /// Returns when every flight is frozen for good, or diverted. On a `predictable` day it wakes only
  /// for new flights.
  void plan_day(const Scenario& scenario, bool predictable, Sequencer& sequencer, DayResult& result);

 private:
  void take_news(Seconds now);
  std::size_t project_frozen(Seconds now, std::span<const Restriction> news);
  [[nodiscard]] Seconds next_sighting() const;

  const DayClock& clock_;
  const Radar& radar_;
  Approach& approach_;
  const Bulletin& bulletin_;

  Window window_;
  bool predictable_ = false;
  std::size_t sightings_taken_ = 0;
  std::size_t announcements_taken_ = 0;
  /// The runway once the frozen flights have landed, as far as can be told.
  RunwayUse committed_;
  Plan plan_;
};

}  // namespace arrivalsim
