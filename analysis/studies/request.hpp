#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "analysis/store/checkpoint.hpp"
#include "scenarios/loaded_scenario.hpp"
#include "scenarios/scenario_overrides.hpp"

// What a front end gives a study. A study prints nothing. It tells a `Listener` how it goes, returns its
// result, and throws InputError for a request that it cannot take.

namespace arrivalsim {

struct Listener {
  /// Something that may make the results mislead.
  std::function<void(const Message&)> warn = [](const Message&) {};
  /// Something that is only good to know.
  std::function<void(const std::string&)> inform = [](const std::string&) {};
  /// What is being counted, such as "days", how many are done, and how many are wanted.
  std::function<void(const std::string&, std::size_t, std::size_t)> progress =
      [](const std::string&, std::size_t, std::size_t) {};

  /// Passes on the warnings and remarks of `file`.
  void tell_of(const ScenarioFile& file) const;

  /// The same listener, whose progress also says which `part` of a study it is in, as "point 2/5".
  [[nodiscard]] Listener within(const std::string& part) const;
};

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
  /// In seconds. See PrecisionGoal.
  std::optional<double> precision;

  /// Throws InputError for options that exclude each other.
  void check() const;

  /// Whether some override came from that flag, such as "--days".
  [[nodiscard]] bool has_flag(const std::string& flag) const;

  /// `out`, or else its default for a scenario of that `name`, with `suffix` added.
  [[nodiscard]] std::filesystem::path folder_for(const std::string& name,
                                                 const std::string& suffix = {}) const;
};

}  // namespace arrivalsim
