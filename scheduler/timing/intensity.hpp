#pragma once

#include <array>
#include <string_view>

#include "scheduler/timing/order_timing.hpp"

namespace arrivalsim {

/// The paper's classes of stream, by how the first-come order fares when timed optimally.
enum class Intensity {
  /// Some neighbours are further apart than their separation.
  low,
  /// It is feasible, and every aircraft lands as close behind its leader as it may.
  intensive,
  /// It is infeasible.
  super_intensive,
};

/// How files, flags and results spell each `Intensity`, in the order of its values.
inline constexpr std::array<std::string_view, 3> intensity_names{"low", "intensive", "super-intensive"};

[[nodiscard]] constexpr std::string_view intensity_name(Intensity intensity) {
  return intensity_names[static_cast<std::size_t>(intensity)];
}

/// `first_come` is the instance's first-come order. Its times are left in `timing`, not yet priced.
[[nodiscard]] Intensity classify(const Instance& instance, OrderView first_come, OrderTiming& timing);

[[nodiscard]] Intensity classify(const Instance& instance);

}  // namespace arrivalsim
