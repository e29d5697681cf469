#pragma once

#include <algorithm>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "scenarios/timetable/timetable.hpp"
#include "scenarios/yaml/warning.hpp"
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
  std::vector<Observation> observations;
  /// Of its copy in a result folder.
  std::string copy_name;
};

/// A scenario, with what it takes to account for it and to run it again.
struct ScenarioFile {
  Scenario scenario;
  /// YAML with every key filled in but `days`, so that appending a `days:` line completes it. A
  /// timetable is named as its copy in a result folder. Reading that back gives the same definition, byte for
  /// byte.
  std::string definition;
  ByOperation<std::optional<TimetableSource>> timetables;
  /// The files that were read.
  std::vector<std::filesystem::path> inputs;
  std::vector<Message> warnings;
  /// The same for a result folder. They name no file, and no line of the scenario.
  std::vector<std::string> warnings_to_store;
  /// What is only good to know.
  std::vector<std::string> remarks;

  void warn(const Warning& warning) {
    warnings.push_back(warning.in_place);
    warnings_to_store.push_back(warning.to_store);
  }

  /// Whether some timetable has actual times in place of targets.
  [[nodiscard]] bool is_observed() const {
    return std::ranges::any_of(timetables.values,
                               [](const auto& source) { return source && source->options.actual_column; });
  }
};

/// Gives a file's bytes, as `read_bytes` does.
using FileSource = std::function<std::string(const std::filesystem::path& file, std::size_t max_bytes)>;

}  // namespace arrivalsim
