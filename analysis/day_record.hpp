#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "sim/day.hpp"
#include "sim/day_result.hpp"

namespace arrivalsim {

/// One policy's day in figures: a row of days.csv.
struct DayRow {
  /// The objective, with a diversion counted as a delay of `diversion_delay`.
  Cost cost = 0;
  std::int64_t flights = 0;
  std::int64_t landed = 0;
  std::int64_t max_delay = 0;
  std::int64_t total_delay = 0;
  std::int64_t go_arounds = 0;
  /// The most flights at once that were past their targets and still in the air.
  std::int64_t longest_queue = 0;
  std::int64_t plan_changes = 0;
  std::int64_t ticks = 0;
  std::int64_t unproven_ticks = 0;
  /// For `hindsight`: 1 if the day is not proven, and what no policy can beat. See DayBound.
  std::int64_t unproven_day = 0;
  std::int64_t diverted_bound = 0;
  Cost cost_bound = 0;

  [[nodiscard]] std::int64_t diverted() const { return flights - landed; }
};

struct FlightRecord {
  std::int32_t target = 0;
  std::int32_t landing = 0;
  /// Its place in landing order less its place in first-come order, both among the flights that land.
  std::int32_t shift = 0;
  std::uint16_t category = 0;
  bool landed = false;
  bool went_around = false;

  [[nodiscard]] std::int64_t delay() const { return landing > target ? std::int64_t{landing} - target : 0; }
};

struct PolicyRecord {
  DayRow row;
  std::chrono::nanoseconds planning_time{0};
  std::vector<FlightRecord> flights;
  std::vector<HourTicks> intensity;
};

/// All that the statistics need of one day. Workers send it to the process that folds them.
struct DayRecord {
  std::vector<PolicyRecord> policies;
  /// The day's rows of landings.csv, if those are wanted.
  std::string landings;

  void write_to(std::string& bytes) const;
  void read_from(std::string_view bytes);
};

void record_day(const Scenario& scenario, const Day& day, const DayResult& result, PolicyRecord& record);

}  // namespace arrivalsim
