#pragma once

#include <filesystem>
#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string>

#include "analysis/moments.hpp"

namespace arrivalsim {

/// Keys keep the order in which they are set.
using Json = nlohmann::ordered_json;

/// Of every file that this release writes.
inline constexpr int format_version = 1;

[[nodiscard]] std::string program_version();

/// Indented and ending in a line feed, with lists of plain values kept on one line.
[[nodiscard]] std::string json_text(const Json& json);

/// Throws InputError if the file is missing, is not JSON, or has a `format_version` that is not known.
[[nodiscard]] Json read_json_file(const std::filesystem::path& file);

/// Null for nothing.
[[nodiscard]] Json to_json(std::optional<double> number);

/// The estimate's value, or null.
[[nodiscard]] Json value_json(const std::optional<Estimate>& estimate);

/// Its 95% interval as [low, high], or null.
[[nodiscard]] Json interval_json(const std::optional<Estimate>& estimate);

}  // namespace arrivalsim
