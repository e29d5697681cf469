#pragma once

#include <string>

// The numbers by which one release knows what another wrote.

namespace arrivalsim {

/// As "1.1.0".
[[nodiscard]] std::string program_version();

/// The `format_version` of the files in a result folder. CONTRIBUTING.md says when it must rise.
inline constexpr int folder_format = 2;

/// The `format_version` of what `solve`, `capacity`, `calibrate`, `slots`, `compare` and `experiment` print.
/// It rises only if a field changes its meaning.
inline constexpr int answer_format = 1;

/// It rises whenever some scenario's days come out otherwise than before. model_changes.cpp says how.
inline constexpr int model_revision = 6;

}  // namespace arrivalsim
