#pragma once

#include <array>
#include <string_view>

#include "arrivalsim/instance.hpp"

namespace arrivalsim {

/// How files, flags and results spell each `Objective`, in the order of its values.
inline constexpr auto objective_names = std::to_array<std::string_view>({"absolute", "squared"});

[[nodiscard]] constexpr std::string_view objective_name(Objective objective) {
  return objective_names[static_cast<std::size_t>(objective)];
}

}  // namespace arrivalsim
