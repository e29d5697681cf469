#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "analysis/day_statistics.hpp"
#include "analysis/flight_statistics.hpp"

namespace arrivalsim {

/// The flights whose targets fall in day 1's busiest clock hour.
struct BusiestHour {
  struct Arrival {
    std::string id;
    Category category = 0;
    std::int64_t target = 0;
    /// By policy. A diverted flight has none.
    std::vector<std::optional<std::int64_t>> landings;
  };
  std::int64_t hour = 0;
  std::vector<Arrival> arrivals;
};

/// All that is kept of the days so far. It does not grow with their number.
struct Statistics {
  explicit Statistics(const Scenario& scenario);

  DayStatistics days;
  /// By policy.
  std::vector<FlightStatistics> flights;
  std::vector<std::chrono::nanoseconds> planning_time;
  BusiestHour busiest_hour;
};

/// Days [first, end), counted from 1.
struct DayRange {
  std::size_t first = 1;
  std::size_t end = 1;

  [[nodiscard]] std::size_t size() const { return end - first; }
};

/// Simulates `range` in `jobs` processes and adds each day to `statistics`, in order. After each it calls
/// `go_on` with the day's number and record, and stops if that returns false. Throws as `run_in_workers`
/// does.
void simulate_days(const Scenario& scenario, DayRange range, std::size_t jobs, bool with_landings,
                   Statistics& statistics, const std::function<bool(std::size_t, const DayRecord&)>& go_on);

}  // namespace arrivalsim
