#pragma once

#include <filesystem>
#include <span>
#include <string>

#include "scenarios/yaml/callback.hpp"
#include "scenarios/yaml/field.hpp"
#include "scenarios/yaml/yaml_override.hpp"

// A file with the key `extends` is a variant of another, its base, and holds only what differs.

namespace arrivalsim {

/// How the files of one kind are read and merged.
struct ExtendsRules {
  /// Gives a file's bytes, and then the map that they hold. Both throw InputError.
  Callback<std::string(const std::filesystem::path&)> read;
  Callback<YamlEntry(const std::string& bytes, const std::filesystem::path&)> parse;
  /// A variant may add keys to a map that its base gives as one of these.
  std::span<const Shorthand> shorthands;
};

/// The tree of `file`, merged with that of its base, and so on, and without the key `extends`. Maps merge,
/// anything else replaces, `null` takes a key away, and `name` is not inherited. Every value keeps the place
/// where it was written. Throws InputError.
[[nodiscard]] YamlEntry read_with_bases(const std::filesystem::path& file, const ExtendsRules& rules);

/// The file that `field` names, relative to the file that holds that field, or for a flag to `folder`.
[[nodiscard]] std::filesystem::path file_named_by(const Field& field, const std::filesystem::path& folder);

/// A JSON Schema for whole files, changed to take variants too. Those may leave any key to their base.
[[nodiscard]] std::string schema_with_variants(const std::string& schema);

}  // namespace arrivalsim
