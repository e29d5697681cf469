#pragma once

#include <algorithm>
#include <filesystem>
#include <functional>
#include <map>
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

/// The file that a scenario's weather came from.
struct WeatherSource {
  /// Unchanged.
  std::string bytes;
  /// Of its copy in a result folder.
  std::string copy_name;
};

/// A scenario, with what it takes to account for it and to run it again.
struct ScenarioFile {
  Scenario scenario;
  /// YAML with every key filled in but `days`, so that appending a `days:` line completes it. A
  /// file is named as its copy in a result folder. Reading that back gives the same definition, byte for
  /// byte.
  std::string definition;
  ByOperation<std::optional<TimetableSource>> timetables;
  std::optional<WeatherSource> weather;
  /// The files that were read, the scenario's own first.
  std::vector<std::filesystem::path> inputs;
  /// The one of those that it extends, then the one that this extends, and so on.
  std::vector<std::filesystem::path> bases;
  std::vector<Message> warnings;
  /// The same for a result folder. They name no file, and no line of the scenario.
  std::vector<std::string> warnings_to_store;
  /// What is only good to know.
  std::vector<std::string> remarks;
  /// Whether the file or a flag gives `days`.
  bool states_days = false;
  /// Where its costs have their currency, if it has any.
  InputPlace currency_place;

  void warn(const Warning& warning) {
    warnings.push_back(warning.in_place);
    warnings_to_store.push_back(warning.to_store);
  }

  /// The bytes of each file that a result folder keeps a copy of, by the name of that copy.
  [[nodiscard]] std::map<std::string, std::string_view> copies() const {
    std::map<std::string, std::string_view> files;
    for (const std::optional<TimetableSource>& timetable : timetables.values) {
      if (timetable) files[timetable->copy_name] = timetable->bytes;
    }
    if (weather) files[weather->copy_name] = weather->bytes;
    return files;
  }

  /// The cut between the days of its timetables.
  [[nodiscard]] Seconds day_starts() const {
    for (const std::optional<TimetableSource>& source : timetables.values) {
      if (source) return source->options.day_starts;
    }
    return {};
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
