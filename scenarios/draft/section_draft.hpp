#pragma once

#include <map>
#include <string>
#include <vector>

#include "scenarios/timetable/timetable_options.hpp"

namespace arrivalsim {

/// A scenario's `traffic` or `departures` as `init` guesses it, with its reasons.
struct SectionDraft {
  TimetableOptions options;
  /// Sentences to stand above a key, by its name.
  std::map<std::string, std::vector<std::string>> reasons = {};
  /// Sentences to stand below the keys.
  std::vector<std::string> notes = {};
  /// Lines of YAML that the user may want instead, each after its reason.
  std::vector<std::pair<std::string, std::string>> offers = {};
  /// Second readings that the file leaves open, each with the key that settles it.
  std::vector<std::string> doubts = {};
  /// Whether the targets themselves are actual times.
  bool has_actual_targets = false;
};

/// The section as YAML, for the timetable at `path`.
[[nodiscard]] std::string section_text(const SectionDraft& draft, const std::string& path);

/// What one of `timetable_keys` has in `options`, as YAML.
[[nodiscard]] std::string key_text(const TimetableOptions& options, const std::string& name);

}  // namespace arrivalsim
