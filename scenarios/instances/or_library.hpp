#pragma once

#include <string>
#include <string_view>

#include "scenarios/instances/named_instance.hpp"

namespace arrivalsim {

/// Whether `text` starts with a number, as OR-Library's files do and our YAML never does.
[[nodiscard]] bool looks_like_or_library(std::string_view text);

/// Reads OR-Library's aircraft landing format, in time linear in its length. Aircraft that the
/// separations cannot tell apart share a category. Throws InputError.
[[nodiscard]] NamedInstance parse_or_library(std::string_view text, const std::string& file_name);

}  // namespace arrivalsim
