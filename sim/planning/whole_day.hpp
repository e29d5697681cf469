#pragma once

#include "sim/model/day.hpp"
#include "sim/model/day_result.hpp"
#include "sim/model/group_rules.hpp"

// A day as `hindsight` sees it.

namespace arrivalsim {

/// The day sequenced in one go for each group of runways, knowing the true targets and which events happen.
/// Where flights have a choice of runway, the schedule is the best for the runways that it gave them, and the
/// bound is one that holds for any.
[[nodiscard]] DayResult sequence_whole_day(const Scenario& scenario, const AirportRules& rules,
                                           const PolicyChoice& choice, const Day& day);

/// Lowers the bound of `best`, the best schedule found, to one that holds for every policy on that day, and
/// says in it whether `best` has reached it.
void settle_bound(const Scenario& scenario, const AirportRules& rules, const PolicyChoice& choice,
                  const Day& day, DayResult& best);

/// The same flights and events, with no error, pop-up, go-around or short notice.
[[nodiscard]] Day without_surprises(Day day, Seconds horizon);

}  // namespace arrivalsim
