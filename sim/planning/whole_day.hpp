#pragma once

#include <span>

#include "sim/model/day.hpp"
#include "sim/model/day_result.hpp"
#include "sim/model/group_rules.hpp"

// A day as `hindsight` sees it.

namespace arrivalsim {

/// The day sequenced in one go for each of the `groups`, knowing the true targets and which events happen.
[[nodiscard]] DayResult sequence_whole_day(const Scenario& scenario, std::span<const GroupRules> groups,
                                           const PolicyChoice& choice, const Day& day);

/// `best` keeps the true order of each route and its `max_shift`, but the day's surprises may let a policy
/// break them, and so beat it. Where they may, this gives it the bound of the day without those rules.
void allow_for_order_surprises(const Scenario& scenario, std::span<const GroupRules> groups,
                               const PolicyChoice& choice, const Day& day, DayResult& best);

/// Where `best` loses more flights than its bound, so may the optimum. This lowers the bound's cost to one
/// that holds then too.
void allow_for_more_losses(const Scenario& scenario, std::span<const GroupRules> groups, const Day& day,
                           DayResult& best);

/// The same flights and events, with no error, pop-up, go-around or short notice.
[[nodiscard]] Day without_surprises(Day day, Seconds horizon);

}  // namespace arrivalsim
