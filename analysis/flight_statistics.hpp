#pragma once

#include <array>
#include <string>
#include <vector>

#include "analysis/day_record.hpp"
#include "analysis/histogram.hpp"

namespace arrivalsim {

/// One policy's counts over the flights of many days. They are whole numbers, so days and shards can be
/// added in any order.
struct FlightStatistics {
  explicit FlightStatistics(std::size_t categories) : delays(categories), shifts(categories) {}

  void add(const PolicyRecord& record);

  /// Every histogram, under the name that it is stored by.
  [[nodiscard]] std::vector<std::pair<std::string, Histogram*>> named();

  /// Of the landed flights, by category.
  std::vector<Histogram> delays, shifts;
  /// A count for each category.
  Histogram diverted;
  /// By the clock hour of the target.
  Histogram hour_flights, hour_landed, hour_delay;
  /// By the clock hour of the landing.
  Histogram hour_landings;
  /// By Intensity, and then by the clock hour of the tick.
  std::array<Histogram, 3> hour_ticks;
};

}  // namespace arrivalsim
