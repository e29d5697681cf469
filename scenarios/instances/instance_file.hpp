#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "scenarios/instances/named_instance.hpp"

namespace arrivalsim {

/// Reads our YAML, a table or OR-Library's text, told apart by content. A `separation`, as YAML, takes the
/// place of the file's. Throws InputError.
[[nodiscard]] NamedInstance read_instance(const std::filesystem::path& file,
                                          const std::optional<std::string>& separation = {});

/// The same for a file's raw `bytes`. Messages start with `file_name`.
[[nodiscard]] NamedInstance parse_instance(std::string_view bytes, const std::string& file_name,
                                           const std::optional<std::string>& separation = {});

}  // namespace arrivalsim
