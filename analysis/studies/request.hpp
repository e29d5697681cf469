#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "analysis/statistics/day_statistics.hpp"
#include "analysis/store/checkpoint.hpp"
#include "scenarios/scenario_overrides.hpp"

// What a front end gives a study. A study prints nothing. It tells a `Listener` how it goes, returns its
// result, and throws InputError for a request that it cannot take.

namespace arrivalsim {

struct Listener {
  /// Something that may make the results mislead.
  std::function<void(const std::string&)> warn = [](const std::string&) {};
  /// Something that is only good to know.
  std::function<void(const std::string&)> inform = [](const std::string&) {};
  /// What is being counted, such as "days", how many are done, and how many are wanted.
  std::function<void(const std::string&, std::size_t, std::size_t)> progress =
      [](const std::string&, std::size_t, std::size_t) {};
};

/// Fewer days than this give intervals too unsure to stop on.
inline constexpr std::size_t fewest_days_for_precision = 30;

/// A scenario, and how to run it. `sweep` and `capacity` start from one too.
struct RunRequest {
  std::filesystem::path scenario;
  std::vector<Override> overrides;
  /// By default, a folder under results/ that is named after the scenario.
  std::optional<std::filesystem::path> out;
  std::size_t jobs = 1;
  bool landings = false;
  bool resume = false;
  std::optional<Shard> shard;
  /// Stop at the first day at which DayStatistics::is_precise_to this many seconds.
  std::optional<double> precision;
  /// For a run inside another study, which has already passed on the scenario's warnings.
  bool warnings_already_given = false;

  /// Throws InputError for options that exclude each other.
  void check() const;

  /// Whether some override came from that flag, such as "--days".
  [[nodiscard]] bool has_flag(const std::string& flag) const;

  /// `out`, or else its default for a scenario of that `name`, with `suffix` added.
  [[nodiscard]] std::filesystem::path folder_for(const std::string& name,
                                                 const std::string& suffix = {}) const;

  /// Whether `precision` is reached. With a timetable that is only after a whole pass over its dates, since
  /// the first dates are no fair sample of it.
  [[nodiscard]] bool is_precise_enough(const Scenario& scenario, const DayStatistics& days) const;
};

}  // namespace arrivalsim
