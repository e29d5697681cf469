#pragma once

#include <string>

// The numbers by which one release knows what another wrote. CONTRIBUTING.md says when each must rise.

namespace arrivalsim {

/// As "1.1.0".
[[nodiscard]] std::string program_version();

/// The `format_version` of the files in a result folder.
inline constexpr int folder_format = 2;

/// The `format_version` of what `solve`, `capacity` and `experiment` print. Nothing reads those back.
inline constexpr int answer_format = 1;

/// It rises whenever some scenario's days come out otherwise than before. migrations.cpp lists the changes.
inline constexpr int model_revision = 2;

}  // namespace arrivalsim
