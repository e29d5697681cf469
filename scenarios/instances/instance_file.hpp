#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "scenarios/instances/named_instance.hpp"

namespace arrivalsim {

/// Reads our YAML or OR-Library's text, told apart by content. Throws InputError.
[[nodiscard]] NamedInstance read_instance(const std::filesystem::path& file);

/// The same for a file's raw `bytes`. Messages start with `file_name`.
[[nodiscard]] NamedInstance parse_instance(std::string_view bytes, const std::string& file_name);

}  // namespace arrivalsim
