#pragma once

#include <chrono>
#include <string>
#include <vector>

#include "analysis/statistics/figures.hpp"
#include "analysis/statistics/flight_groups.hpp"

namespace arrivalsim {

/// What the tallies need of one policy's day, and the time that it took.
struct PolicyRecord {
  /// By `Flight::first_come_place`.
  ByOperation<std::vector<FlightRecord>> flights;
  /// As in `FlownOperation`.
  std::vector<ApproachRecord> approaches;
  std::vector<HourTicks> ticks_by_hour;
  std::chrono::nanoseconds planning_time{0};
  /// As in `DayResult`. Only the worker has them, for the rows of the flights.
  ByFlight<Spacing> spacings = {};
};

/// All that is kept of one simulated day. A worker sends it to the process that folds the days.
struct DayRecord {
  /// From 1.
  std::size_t number = 0;
  /// Both by policy.
  std::vector<DayRow> rows;
  std::vector<PolicyRecord> policies;
  /// The day's rows of landings.csv and takeoffs.csv, if those are wanted.
  ByOperation<std::string> flight_rows;
  /// As `FlightGroups::numbers_on` gives them.
  ByOperation<std::vector<GroupNumbers>> groups = {};
};

}  // namespace arrivalsim
