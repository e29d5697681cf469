#pragma once

#include <algorithm>
#include <cstdint>
#include <map>

#include "sim/model/scenario.hpp"

namespace arrivalsim {

/// The flights of that operation that a scenario expects in each clock hour of a day, before any lateness
/// moves them.
[[nodiscard]] std::map<std::int64_t, double> hourly_demand(const Scenario& scenario, Operation operation);

/// The sum of those.
[[nodiscard]] double daily_demand(const Scenario& scenario, Operation operation);

/// From the first target to the last. It ends before it starts while there is none.
struct TrafficHours {
  Seconds from = max_time;
  Seconds to = -max_time;

  void cover(const TrafficHours& other) {
    from = std::min(from, other.from);
    to = std::max(to, other.to);
  }
};

/// Over all days.
[[nodiscard]] TrafficHours traffic_hours(const Traffic& traffic);

// Each capacity below is that of `airport_capacity`: in first-come order, and of the airport as a whole.
// Conditions count by their mean under full pressure, and weather by its mean headwind alone.

/// The landings an hour with no departures, events or modes. If only modes give arrivals a runway, it is the
/// most in any of those.
[[nodiscard]] double landing_capacity(const Scenario& scenario);

/// The same with no conditions or weather.
[[nodiscard]] double landing_capacity_by_the_rules(const Scenario& scenario);

/// The landings in that clock hour, with no departures. Events count by their probability, but not those for
/// one route.
[[nodiscard]] double hourly_capacity(const Scenario& scenario, std::int64_t hour);

/// The movements in that clock hour, where that share of them are departures. It counts no event.
[[nodiscard]] double mixed_capacity(const Scenario& scenario, const Departures& departures, std::int64_t hour,
                                    double departure_share);

/// The greatest share of that capacity that the demand of any hour takes.
[[nodiscard]] double peak_load(const Scenario& scenario, const Departures& departures);

/// The landings an hour of which a `load` is a share: `landing_capacity` for that `mix`, by the rules.
/// The scenario needs no traffic yet.
[[nodiscard]] double capacity_behind_load(const Scenario& scenario, const CategoryMix& mix);

/// The same for the mix of the period that starts at `time`.
[[nodiscard]] double capacity_behind_load(const Scenario& scenario, Seconds time);

/// The share by which `later` has more arrivals a day than it would have if its loads were shares of the
/// capacity of `first`. Nothing unless both state demand by load, and the capacities differ.
[[nodiscard]] std::optional<double> demand_moved_by_capacity(const Scenario& first, const Scenario& later);

}  // namespace arrivalsim
