#pragma once

#include <filesystem>
#include <functional>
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
  /// YAML. `null` takes the key away, so that its default holds.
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

/// Gives a file's bytes, as `read_bytes` does.
using FileSource = std::function<std::string(const std::filesystem::path& file, std::size_t max_bytes)>;

/// The same, with the scenario and its timetable taken from `source` in place of the disk.
[[nodiscard]] ScenarioFile read_scenario(const std::filesystem::path& file,
                                         const std::vector<Override>& overrides, const FileSource& source);

}  // namespace arrivalsim
