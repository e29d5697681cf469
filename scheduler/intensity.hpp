#pragma once

#include <array>
#include <span>
#include <string_view>

#include "scheduler/timer.hpp"

namespace arrivalsim {

/// The paper's classes of stream, by how the first-come order fares when timed optimally.
enum class Intensity {
  /// Some neighbours are further apart than their separation.
  low,
  intensive,
  /// It is infeasible.
  super_intensive,
};

inline constexpr std::array<std::string_view, 3> intensity_names{"low", "intensive", "super-intensive"};

/// Leaves `first_come`'s schedule in `timer`.
[[nodiscard]] Intensity classify(const Instance& instance, std::span<const std::size_t> first_come,
                                 Timer& timer);

[[nodiscard]] Intensity classify(const Instance& instance);

}  // namespace arrivalsim
