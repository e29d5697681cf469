#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "scenarios/scenario_overrides.hpp"
#include "scenarios/timetable/timetable.hpp"
#include "sim/model/scenario.hpp"

namespace arrivalsim {

/// The file that a scenario's flights came from, and how it was read.
struct TimetableSource {
  /// Unchanged.
  std::string bytes;
  TimetableOptions options;
  RowAccount rows;
  /// See TimetableFile.
  std::string guessed_code_page;
};

/// A scenario, with what it takes to account for it and to run it again.
struct ScenarioFile {
  Scenario scenario;
  /// YAML with every key filled in but `days`, so that appending a `days:` line completes it. A
  /// timetable is named "timetable.csv". Reading that back gives the same definition, byte for byte.
  std::string definition;
  std::optional<TimetableSource> timetable;
  /// The files that were read.
  std::vector<std::filesystem::path> inputs;
  std::vector<std::string> warnings;
};

/// Throws InputError. Overrides apply in order.
[[nodiscard]] ScenarioFile read_scenario(const std::filesystem::path& file,
                                         const std::vector<Override>& overrides = {});

/// Gives a file's bytes, as `read_bytes` does.
using FileSource = std::function<std::string(const std::filesystem::path& file, std::size_t max_bytes)>;

/// The same, with the scenario and its timetable taken from `source` in place of the disk.
[[nodiscard]] ScenarioFile read_scenario(const std::filesystem::path& file,
                                         const std::vector<Override>& overrides, const FileSource& source);

/// The `definition` that this release gives to one that any release wrote, so with every newer key at its
/// default. Two definitions mean the same if this gives the same for both. Throws InputError, naming
/// `origin`.
[[nodiscard]] std::string restate_definition(const std::string& definition, const std::string& origin);

}  // namespace arrivalsim
