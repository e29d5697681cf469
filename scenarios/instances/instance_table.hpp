#pragma once

#include <optional>
#include <string>

#include "scenarios/formats/file_table.hpp"
#include "scenarios/yaml/field.hpp"

namespace arrivalsim {

/// The keys of an aircraft in YAML, and its columns in a table.
[[nodiscard]] const Names& aircraft_keys();

/// The instance in a table with a row for each aircraft, as the YAML that says the same, with clocks turned
/// into seconds. Nothing if the table has no header with two of `aircraft_keys`. Throws InputError.
[[nodiscard]] std::optional<YamlEntry> instance_in_table(const FileTable& table,
                                                         const std::string& file_name);

}  // namespace arrivalsim
