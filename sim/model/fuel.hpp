#pragma once

#include <cstdint>
#include <optional>

#include "arrivalsim/separation.hpp"
#include "scheduler/problem/indices.hpp"

namespace arrivalsim {

inline constexpr double co2_per_fuel = 3.15;

/// In grams a minute, by wake category: for an arrival's delay in the air, or a departure's on the ground.
using FuelRates = ByCategory<std::optional<std::int64_t>>;

/// To the nearest gram, so that sums are exact in any order.
[[nodiscard]] inline std::int64_t grams_burnt(std::int64_t grams_a_minute, Seconds time) {
  return (grams_a_minute * time.count() + 30) / 60;
}

}  // namespace arrivalsim
