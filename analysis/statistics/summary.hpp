#pragma once

#include "analysis/statistics/json.hpp"
#include "analysis/statistics/statistics.hpp"

namespace arrivalsim {

/// The fields of summary.json that follow from the days.
[[nodiscard]] Json summarise(const Scenario& scenario, const Statistics& statistics);

/// Its field `departure_rules`.
[[nodiscard]] Json departure_rules_json(const DepartureRules& rules);

/// Adds to a `summary` of these `days` the mean delays that count lost flights, and their changes. They need
/// only what every release has stored, so this also completes an old summary.
void add_delay_with_losses(const Scenario& scenario, const DayStatistics& days, Json& summary);

}  // namespace arrivalsim
