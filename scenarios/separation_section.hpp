#pragma once

#include <optional>

#include "scenarios/field.hpp"
#include "scenarios/separation_presets.hpp"

namespace arrivalsim {

inline constexpr ListLimit category_limit{"categories", max_categories};

struct SeparationSection {
  Separation table;
  /// What the table was worked out from, unless it is the user's own.
  std::optional<SeparationPreset> preset;
};

/// Reads `separation` in any of its forms, or gives the default. Each cell must be from `least` to `most`.
[[nodiscard]] SeparationSection read_separation(const std::optional<Field>& field, Seconds least,
                                                Seconds most);

}  // namespace arrivalsim
