#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "scheduler/timing/intensity.hpp"

namespace arrivalsim {

struct GenerateRequest {
  std::size_t aircraft = 17;
  std::uint64_t seed = 1;
  Objective objective = Objective::absolute;
  /// The class to keep, or nothing for any.
  std::optional<Intensity> intensity = Intensity::intensive;
};

/// The YAML of a random instance by the paper's rules. Throws InputError if that class hardly occurs.
[[nodiscard]] std::string generate(const GenerateRequest& request);

}  // namespace arrivalsim
