#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "scheduler/problem/errors.hpp"

namespace arrivalsim {

struct DraftRequest {
  /// As messages name it.
  std::string file_name;
  /// As the scenario names it.
  std::filesystem::path path;
  /// A code or name as the file spells it, or "all" for every row.
  std::optional<std::string> airport = {};
  std::optional<std::string> sheet = {};
};

struct DraftedScenario {
  /// YAML, with comments on what was guessed. It has been read back without an error.
  std::string text;
  /// Those of the guesses that could mislead most, and of which a run would say nothing.
  std::vector<Message> warnings;
};

/// For the timetable in `bytes`. Throws InputError.
[[nodiscard]] DraftedScenario draft_scenario(const std::string& bytes, const DraftRequest& request);

/// The YAML of a small scenario with generated traffic.
[[nodiscard]] std::string starter_scenario();

}  // namespace arrivalsim
