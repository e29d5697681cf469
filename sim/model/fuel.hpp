#pragma once

#include <array>
#include <cstdint>
#include <optional>

#include "arrivalsim/separation.hpp"
#include "scheduler/problem/indices.hpp"

namespace arrivalsim {

inline constexpr double co2_per_fuel = 3.15;

/// What an aircraft type burns like, whatever its wake category.
enum class FuelClass : std::uint8_t { unknown, business, regional, narrow_body, wide_body };

inline constexpr std::array fuel_classes{FuelClass::unknown, FuelClass::business, FuelClass::regional,
                                         FuelClass::narrow_body, FuelClass::wide_body};

template <class Value>
struct ByFuelClass {
  std::array<Value, fuel_classes.size()> values{};

  [[nodiscard]] Value& operator[](FuelClass which) { return values[static_cast<std::size_t>(which)]; }
  [[nodiscard]] const Value& operator[](FuelClass which) const {
    return values[static_cast<std::size_t>(which)];
  }
};

/// In grams a minute, by wake category and fuel class: for an arrival's delay in the air, or a departure's on
/// the ground.
using FuelRates = ByCategory<ByFuelClass<std::optional<std::int64_t>>>;

/// To the nearest gram, so that sums are exact in any order.
[[nodiscard]] inline std::int64_t grams_burnt(std::int64_t grams_a_minute, Seconds time) {
  return (grams_a_minute * time.count() + 30) / 60;
}

}  // namespace arrivalsim
