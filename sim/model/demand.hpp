#pragma once

#include <cstdint>
#include <map>

#include "sim/model/scenario.hpp"

namespace arrivalsim {

/// The arrivals that a scenario expects in each clock hour of a day, before any lateness moves them.
[[nodiscard]] std::map<std::int64_t, double> hourly_demand(const Scenario& scenario);

/// The first-come capacity in that clock hour for categories in the shares of `mix`. Events count by
/// their probability.
[[nodiscard]] double hourly_capacity(const Scenario& scenario, const CategoryMix& mix, std::int64_t hour);

}  // namespace arrivalsim
