#pragma once

#include <array>
#include <string_view>

#include "arrivalsim/instance.hpp"

namespace arrivalsim {

inline constexpr std::array both_operations{Operation::arrival, Operation::departure};

/// How files spell each `Operation`, in the order of its values: for one flight, and for all.
inline constexpr auto operation_names = std::to_array<std::string_view>({"arrival", "departure"});
inline constexpr auto operation_plurals = std::to_array<std::string_view>({"arrivals", "departures"});

[[nodiscard]] constexpr std::string_view plural_name(Operation operation) {
  return operation_plurals[static_cast<std::size_t>(operation)];
}

/// A value for arrivals, and then one for departures.
template <class Value>
struct ByOperation {
  std::array<Value, 2> values;

  [[nodiscard]] constexpr Value& operator[](Operation operation) {
    return values[static_cast<std::size_t>(operation)];
  }
  [[nodiscard]] constexpr const Value& operator[](Operation operation) const {
    return values[static_cast<std::size_t>(operation)];
  }
  bool operator==(const ByOperation&) const = default;
};

}  // namespace arrivalsim
