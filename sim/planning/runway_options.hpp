#pragma once

#include "scheduler/runways/airport_problem.hpp"
#include "sim/model/group_rules.hpp"
#include "sim/model/window.hpp"

// What a flight can choose from, for the planner at a tick and for `hindsight` over a whole day.

namespace arrivalsim {

inline constexpr LandingWindow all_hours{Seconds::min(), Seconds::max()};

/// The runways that a flight may use.
struct UsableRunways {
  /// A flight that its timetable has `listed` for a runway uses that one, whatever the mode.
  UsableRunways(const Airfield& airfield, const MovementKind& kind, std::optional<RunwayNumber> listed);

  RunwaySet runways;
  /// False if there is only one, and that at all hours and in any weather.
  bool leave_a_choice = false;
};

/// A problem with the groups of `rules` as they are today, and no flights.
void set_groups(const Airfield& airfield, const AirportRules& rules, AirportProblem& problem);

/// Gives the last flight of `problem` an option for each spell in which the runway of `option` takes it, from
/// `not_before` on. `aircraft` is the flight on that runway. Appends the hours of each option to `hours`.
void add_options_by_spell(const Airfield& airfield, RunwayOption option, const Aircraft& aircraft,
                          Seconds not_before, AirportProblem& problem, std::vector<LandingWindow>& hours);

}  // namespace arrivalsim
