#pragma once

#include <filesystem>
#include <optional>
#include <string>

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

/// The YAML of a scenario for the timetable in `bytes`, with comments on what was guessed. It has been read
/// back without an error. Throws InputError.
[[nodiscard]] std::string draft_scenario(const std::string& bytes, const DraftRequest& request);

/// The YAML of a small scenario with generated traffic.
[[nodiscard]] std::string starter_scenario();

}  // namespace arrivalsim
