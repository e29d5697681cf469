#pragma once

#include "analysis/statistics/json.hpp"
#include "analysis/statistics/statistics.hpp"

namespace arrivalsim {

/// The fields of summary.json that follow from the days.
[[nodiscard]] Json summarise(const Scenario& scenario, const Statistics& statistics);

/// Its field `departure_rules`.
[[nodiscard]] Json departure_rules_json(const DepartureRules& rules);

}  // namespace arrivalsim
