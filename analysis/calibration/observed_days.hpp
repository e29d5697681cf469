#pragma once

#include <span>

#include "scenarios/loaded_scenario.hpp"

namespace arrivalsim {

/// A flight as the airport saw it. Times are from the midnight of its day's date.
struct ObservedFlight {
  /// Its `target` is its actual time until `set_targets` finds a better one.
  TimetableFlight listed;
  Seconds actual{0};
  Observation observation;
  /// Whether it has a target of its own, so that its delay is known.
  bool is_scored = false;

  /// It may be negative.
  [[nodiscard]] double delay() const { return static_cast<double>((actual - listed.target).count()); }
};

struct ObservedDay {
  std::string date;
  /// By target. An operation that has no timetable has none.
  ByOperation<std::vector<ObservedFlight>> flights;
  /// Nothing of such a date may touch the fit.
  bool is_held_out = false;
};

/// In date order, so the fitting dates come first.
using ObservedDays = std::vector<ObservedDay>;

/// An entry further ahead of its actual time than this, or nearer than that, is taken for a slip.
inline constexpr Seconds longest_from_entry = std::chrono::hours{2};
inline constexpr Seconds shortest_from_entry = std::chrono::minutes{1};

/// Whether that operation's timetable has an `entry` column.
[[nodiscard]] bool is_scored(const ScenarioFile& file, Operation operation);

/// Each date by its actual times. Those after `fit_until`, by default the second half, are held out. Throws
/// InputError, naming the scenario as `origin`, unless both sides have something to score.
[[nodiscard]] ObservedDays list_observed_days(const ScenarioFile& file, const std::string& origin,
                                              const std::optional<std::string>& fit_until);

/// Throws the same again, for days whose flights have changed.
void check_both_sides_are_scored(const ScenarioFile& file, const ObservedDays& days,
                                 const std::string& origin);

[[nodiscard]] std::span<const ObservedDay> fitting_days(const ObservedDays& days);

}  // namespace arrivalsim
