#pragma once

#include <optional>

#include "scheduler/problem/random_stream.hpp"
#include "scheduler/timing/intensity.hpp"

namespace arrivalsim {

/// With fewer, the paper's rules can leave no room for a target.
inline constexpr std::size_t fewest_generated_aircraft = 10;

/// A random instance by the paper's rules, of the `wanted` class if one is given. Nothing if that class
/// did not turn up in very many draws.
[[nodiscard]] std::optional<Instance> generate_instance(std::size_t aircraft, Objective objective,
                                                        std::optional<Intensity> wanted,
                                                        RandomStream& random);

}  // namespace arrivalsim
