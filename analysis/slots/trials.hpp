#pragma once

#include <functional>
#include <span>

#include "analysis/slots/added_flights.hpp"
#include "analysis/slots/period_delays.hpp"
#include "analysis/store/checkpoint.hpp"

namespace arrivalsim {

/// What some added flights do to a schedule.
struct Trial {
  /// With them, over all the days.
  PeriodSums sums;
  /// The seconds that they add to the other flights together, on a day on which they fly.
  std::optional<Estimate> added_delay;
};

/// How a schedule is flown.
struct TrialSetup {
  PeriodGrid grid;
  DayRange days;
  std::size_t jobs = 1;
  /// Told after each day.
  std::function<void()> on_day = [] {};
};

/// A schedule that has been flown under its first policy, and in which flights can be tried.
class FlownSchedule {
 public:
  /// The `scenario` must draw by id, and have every kind of flight that will be tried in its tables.
  FlownSchedule(Scenario scenario, TrialSetup setup);

  [[nodiscard]] const Scenario& scenario() const { return scenario_; }
  [[nodiscard]] const PeriodGrid& grid() const { return setup_.grid; }
  [[nodiscard]] const PeriodDelays& delays() const { return delays_; }

  /// Each by itself. Only the hours that it changes are flown.
  [[nodiscard]] std::vector<Trial> try_each(std::span<const Addition> additions);

  /// The schedule with those flights, flown whole.
  [[nodiscard]] FlownSchedule with(const Addition& addition) const;

 private:
  /// Only the workers change it, each in its own copy.
  Scenario scenario_;
  TrialSetup setup_;
  PeriodDelays delays_;
  /// By day.
  std::vector<ByFlight<Outcome>> outcomes_;
};

}  // namespace arrivalsim
