#pragma once

#include <map>

#include "analysis/calibration/observed_days.hpp"

namespace arrivalsim {

/// How long a flight takes from its entry when nothing holds it up: the 10th percentile, by nearest rank, of
/// those like it.
class UnimpededTimes {
 public:
  /// Flights that are alike. Without a `way` it is a whole group, and without a `group` too it is all.
  struct Kind {
    std::optional<std::string> group, way;
    // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 takes the generated 0 for a pointer.
    auto operator<=>(const Kind&) const = default;
  };
  struct Time {
    Seconds seconds{0};
    std::size_t flights = 0;
  };

  UnimpededTimes() = default;
  UnimpededTimes(std::span<const ObservedDay> days, Operation operation);

  /// Of the narrowest kind that has enough flights. Some flight of the days must have been scored.
  [[nodiscard]] Seconds of(const Observation& flight) const;
  [[nodiscard]] const std::map<Kind, Time>& table() const { return table_; }

 private:
  std::map<Kind, Time> table_;
};

/// Gives each scored flight its entry plus its unimpeded time as its target.
void set_targets(ObservedDays& days, const ByOperation<UnimpededTimes>& unimpeded);

/// Moves each flight whose target lies across the cut at `day_starts` to the date that a timetable would give
/// it. Where there is no such date on its own side of the split, its target stops at the cut, and it is not
/// scored. Returns how many were stopped so.
std::size_t regroup_by_target(ObservedDays& days, Seconds day_starts);

}  // namespace arrivalsim
