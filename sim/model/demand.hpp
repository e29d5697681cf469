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

/// The landings in that clock hour, in first-come order on a runway without departures, for categories in the
/// shares of `mix`. Events count by their probability. Here and below, conditions count by their mean.
[[nodiscard]] double hourly_capacity(const Scenario& scenario, const CategoryMix& mix, std::int64_t hour);

/// The movements an hour in first-come order, for a scenario with departures. It counts no event, and only
/// the gaps between neighbours.
class MixedCapacity {
 public:
  explicit MixedCapacity(const Scenario& scenario, const Departures& departures);

  /// Where that share of the movements are departures.
  [[nodiscard]] double at(double departure_share) const;

 private:
  Separation table_;
  /// Each sums to 1, over the categories of the table.
  ByOperation<CategoryMix> mixes_;
};

}  // namespace arrivalsim
