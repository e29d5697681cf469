#pragma once

#include <array>
#include <string>
#include <vector>

#include "scenarios/yaml/yaml_override.hpp"

namespace arrivalsim {

inline constexpr std::array scenario_shorthands{Shorthand{"separation", "scheme", "categories"},
                                                Shorthand{"policies.*", "use"}};

/// A value from the command line that takes the place of the file's.
struct Override {
  /// Keys joined by dots. A number indexes a list from 0.
  std::string path;
  /// YAML. `null` takes the key away, so that its default holds.
  std::string value;
  /// Stands in messages in place of file and line, such as "--days".
  std::string origin;
};

/// Runs just the policies of these `names`: the scenario's own where it defines the name, or else built-in
/// ones.
[[nodiscard]] Override policies_override(std::vector<std::string> names);

/// A scenario's tree as if its file held the override's value. The keys and the value are checked
/// later, with the rest of the scenario. Throws InputError.
[[nodiscard]] YamlEntry with_override(const YamlEntry& root, const Override& change);

}  // namespace arrivalsim
