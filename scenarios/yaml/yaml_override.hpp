#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "scenarios/yaml/yaml_tree.hpp"

namespace arrivalsim {

/// A single word at `path` that stands for a map with only `key`, as `icao` does for `{scheme: icao}`.
/// A `*` in the path stands for any index of a list.
struct Shorthand {
  std::string_view path;
  std::string_view key;
  /// A key that takes the place of `key`, if there is one.
  std::string_view rival_key = {};
};

/// The steps of a path such as `traffic.periods.0.load`. Throws InputError, naming `place`.
[[nodiscard]] std::vector<std::string> split_key_path(std::string_view path, const YamlPlace& place);

/// `root` with `value` at `steps`. Missing maps on the way are made, and shorthands on the way spelled
/// out. Only the nodes along the path are replaced, so an alias of one keeps the old value.
/// Throws InputError.
[[nodiscard]] YamlEntry with_value(const YamlEntry& root, std::span<const std::string> steps,
                                   const YamlEntry& value, std::span<const Shorthand> shorthands);

}  // namespace arrivalsim
