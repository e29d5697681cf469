#pragma once

#include <cstdint>
#include <map>

#include "sim/model/scenario.hpp"

namespace arrivalsim {

/// The flights of that operation that a scenario expects in each clock hour of a day, before any lateness
/// moves them.
[[nodiscard]] std::map<std::int64_t, double> hourly_demand(const Scenario& scenario, Operation operation);

/// The sum of those.
[[nodiscard]] double daily_demand(const Scenario& scenario, Operation operation);

/// The landings in that clock hour, in first-come order on a runway without departures. Events count by their
/// probability, but not those for one route. Here and below, conditions count by their mean.
[[nodiscard]] double hourly_capacity(const Scenario& scenario, std::int64_t hour);

/// The movements in that clock hour in first-come order, where that share of them are departures. It counts
/// no event, and only the gaps between neighbours.
[[nodiscard]] double mixed_capacity(const Scenario& scenario, const Departures& departures, std::int64_t hour,
                                    double departure_share);

/// The landings an hour of which a period that starts at `time` has its `load`.
[[nodiscard]] double capacity_behind_load(const Scenario& scenario, Seconds time);

/// The share by which `later` has more arrivals a day than it would have if its loads were shares of the
/// capacity of `first`. Nothing unless both state demand by load, and the capacities differ.
[[nodiscard]] std::optional<double> demand_moved_by_capacity(const Scenario& first, const Scenario& later);

}  // namespace arrivalsim
