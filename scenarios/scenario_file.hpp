#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "scenarios/timetable.hpp"
#include "sim/scenario.hpp"

namespace arrivalsim {

/// A value from the command line that takes the place of the file's.
struct Override {
  /// Keys joined by dots. A number indexes a list from 0.
  std::string path;
  /// YAML.
  std::string value;
  /// Stands in messages in place of file and line, such as "--days".
  std::string origin;
};

/// A scenario, with what it takes to account for it and to run it again.
struct ScenarioFile {
  Scenario scenario;
  /// YAML with every key filled in but `days`, so that appending a `days:` line completes it. A
  /// timetable is named "timetable.csv". Reading that back gives the same definition, byte for byte.
  std::string definition;
  /// The timetable file's bytes, unchanged.
  std::optional<std::string> timetable_bytes;
  std::optional<RowAccount> rows;
  /// The files that were read.
  std::vector<std::filesystem::path> inputs;
  std::vector<std::string> warnings;
};

/// Throws InputError. Overrides apply in order.
[[nodiscard]] ScenarioFile read_scenario(const std::filesystem::path& file,
                                         const std::vector<Override>& overrides = {});

}  // namespace arrivalsim
