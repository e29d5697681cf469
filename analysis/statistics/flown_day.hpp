#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "sim/model/day.hpp"
#include "sim/model/day_result.hpp"

namespace arrivalsim {

/// How one flight fared, in few bytes, since workers send one for each flight and policy.
struct FlightRecord {
  std::int32_t target = 0;
  std::int32_t landing = 0;
  /// Its place in landing order less its place in first-come order, both among the flights that land.
  std::int32_t shift = 0;
  std::uint16_t category_number = 0;
  bool landed = false;
  bool went_around = false;

  [[nodiscard]] CategoryIndex category() const { return CategoryIndex{category_number}; }
  [[nodiscard]] std::int64_t delay() const { return landing > target ? std::int64_t{landing} - target : 0; }
};

/// One policy's day, laid out for the figures that are taken from it. Its arguments must outlive it.
struct FlownDay {
  FlownDay(const Scenario& scenario, const Day& day, const DayResult& result);

  /// How many flights landed more than `delay` after their targets.
  [[nodiscard]] std::int64_t landed_later_than(Seconds delay) const;

  /// The objective, with a diversion counted as a delay of `diversion_delay`.
  [[nodiscard]] Cost cost() const;
  [[nodiscard]] Cost cost_of_a_diversion() const;

  /// The most flights at once that were past their targets and still in the air.
  [[nodiscard]] std::int64_t longest_queue() const;

  const Scenario& scenario;
  const DayResult& result;
  ByFlight<FlightRecord> flights;
  /// Of the flights that landed.
  std::vector<std::int64_t> delays;

 private:
  /// When each flight landed or diverted, in that order.
  std::vector<std::pair<std::int32_t, FlightIndex>> endings_;
};

}  // namespace arrivalsim
