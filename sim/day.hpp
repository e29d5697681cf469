#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "sim/rounding.hpp"
#include "sim/scenario.hpp"

namespace arrivalsim {

/// The truth about a flight, with all its luck drawn in advance.
struct Flight {
  Category category = 0;
  Seconds target{0};
  Seconds known_from{0};
  Seconds spacing_error{0};
  bool goes_around = false;
  /// Where it came from: its period and its number there, or its timetable row and which copy it is.
  std::uint32_t origin = 0;
  std::uint32_t serial = 0;
  /// Where its errors start in `Day::eta_errors`.
  std::size_t first_error = 0;
};

/// What every policy meets on one day.
struct Day {
  /// From 1.
  std::size_t number = 0;
  /// In first-come order.
  std::vector<Flight> flights;
  /// Those that happen.
  std::vector<RunwayEvent> events;
  /// Estimates change at multiples of this. Each flight's errors run backward from its target.
  Seconds estimate_interval{1};
  std::vector<Seconds> eta_errors;

  /// The planner's estimate of a known flight's target.
  [[nodiscard]] Seconds estimate(const Flight& flight, Seconds now) const;
};

/// Depends on nothing but the scenario's seed, `number`, and the settings of each source of chance.
[[nodiscard]] Day generate_day(const Scenario& scenario, std::size_t number);

/// The timetable's id, with "+1" and so on for a copy, or else "F" and the first-come place.
[[nodiscard]] std::string flight_id(const Scenario& scenario, const Day& day, std::size_t index);

}  // namespace arrivalsim
