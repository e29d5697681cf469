#pragma once

#include <filesystem>
#include <string>

#include "analysis/statistics/json.hpp"

// Every JSON file of a result folder is read through here, and comes out as this release would have written
// it. The code behind knows only the present format. Columns of CSV files go by name, and need no step.

namespace arrivalsim {

enum class StoredKind { checkpoint, summary, sweep };

/// Throws InputError if the file is missing or damaged, or if a newer release wrote it.
[[nodiscard]] Json read_stored_json(const std::filesystem::path& file, StoredKind kind);

/// Throws the InputError for a `file` of a newer release. `evidence` is such as "its format_version is 9".
[[noreturn]] void refuse_as_newer(const std::filesystem::path& file, const std::string& evidence);

/// A stored file that goes by `answer_format`. It is no object if it cannot be parsed. Throws InputError if a
/// newer release wrote it.
[[nodiscard]] Json read_answer(const std::filesystem::path& file);

}  // namespace arrivalsim
