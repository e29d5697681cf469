#pragma once

#include <string>
#include <vector>

#include "sim/model/scenario.hpp"

// Arrivals and departures fly the same days.

namespace arrivalsim {

/// How many dates of two timetables are in both, and those that only one has.
struct DateOverlap {
  std::size_t shared = 0;
  ByOperation<std::vector<std::string>> only;
  /// Of the shared dates: how many have another offset from UTC in each file, and the widest difference.
  std::size_t on_two_clocks = 0;
  Seconds widest_clock_gap{0};
  /// Whether on some date only one of the files has offsets.
  bool lacks_offsets = false;
};

/// Gives both timetables every date that either has, with each day on one clock. One with no dates flies on
/// each date of the other.
[[nodiscard]] DateOverlap share_dates(Timetable& arrivals, Timetable& departures);

/// Moves the demand before `day_starts` to the end of the day, as a timetable's flights are.
void move_behind_cut(std::vector<Period>& periods, Seconds day_starts);

}  // namespace arrivalsim
