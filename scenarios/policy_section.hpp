#pragma once

#include <optional>
#include <vector>

#include "scenarios/field.hpp"
#include "sim/scenario.hpp"

namespace arrivalsim {

inline constexpr ListLimit policy_limit{"policies", 100};

/// What a scenario's policy can `use`.
[[nodiscard]] Names usable_policies();

/// Reads `policies`, or gives the default.
[[nodiscard]] std::vector<PolicyChoice> read_policies(const std::optional<Field>& field);

}  // namespace arrivalsim
