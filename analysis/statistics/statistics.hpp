#pragma once

#include <chrono>
#include <optional>
#include <string>
#include <vector>

#include "analysis/statistics/day_record.hpp"
#include "analysis/statistics/day_statistics.hpp"

namespace arrivalsim {

/// The flights whose targets fall in day 1's busiest clock hour.
struct BusiestHour {
  struct Movement {
    std::string id;
    /// Of the scenario's `movement_table`. Checkpoints store this number.
    CategoryIndex category{};
    std::int64_t target = 0;
    /// By policy. A flight that is diverted or cancelled has none.
    std::vector<std::optional<std::int64_t>> times;
    /// By policy too, where the scenario names its runways.
    std::vector<RunwayNumber> runways = {};
  };
  std::int64_t hour = 0;
  std::vector<Movement> movements;
};

/// What days.csv cannot rebuild: the histograms, the planning time and the busiest hour. A checkpoint stores
/// it.
struct Counts {
  struct OfPolicy {
    ByOperation<Tallies> tallies;
    std::chrono::nanoseconds planning_time{0};
    ByOperation<GroupTotals> groups = {};
  };
  std::vector<OfPolicy> policies;
  BusiestHour busiest_hour;
  /// With an airspace, the `replay_text` of that hour.
  std::string replay;

  /// Adds other days of the same scenario, in any order.
  void add(const Counts& other);
};

/// All that is kept of the days so far. It does not grow with their number.
struct Statistics {
  explicit Statistics(const Scenario& scenario);

  /// The days must come in order.
  void add(const Scenario& scenario, const DayRecord& record);

  DayStatistics days;
  ByOperation<FlightGroups> groups;
  Counts counts;
};

}  // namespace arrivalsim
