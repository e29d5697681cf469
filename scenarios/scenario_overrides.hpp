#pragma once

#include "scenarios/scenario_file.hpp"
#include "scenarios/yaml_tree.hpp"

namespace arrivalsim {

/// A scenario's tree as if its file held the override's value. The keys and the value are checked
/// later, with the rest of the scenario. Throws InputError.
[[nodiscard]] YamlEntry with_override(const YamlEntry& root, const Override& change);

}  // namespace arrivalsim
