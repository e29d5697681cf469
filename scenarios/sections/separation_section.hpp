#pragma once

#include <optional>

#include "scenarios/aircraft/separation_presets.hpp"
#include "scenarios/yaml/key.hpp"

namespace arrivalsim {

inline constexpr ListLimit category_limit{"categories", max_categories};

/// `separation`, which gives either a preset or a table of the user's own.
struct SeparationSection {
  std::optional<SeparationPreset> preset;
  Names own_categories;
  std::vector<std::vector<Seconds>> own_seconds;
  /// What either comes to.
  Separation table;
};

/// The key itself, which scenarios and instances share. Each cell must be from `least` to `most`.
[[nodiscard]] Key<SeparationSection> separation_key(Seconds least, Seconds most);

}  // namespace arrivalsim
