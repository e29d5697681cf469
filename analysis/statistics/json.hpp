#pragma once

#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string>

#include "analysis/statistics/moments.hpp"
#include "arrivalsim/instance.hpp"

namespace arrivalsim {

/// Keys keep the order in which they are set.
using Json = nlohmann::ordered_json;

/// Indented and ending in a line feed, with lists of plain values kept on one line.
[[nodiscard]] std::string json_text(const Json& json);

/// Null for nothing. `Result` is a template parameter so that this header needs only json_fwd.hpp.
template <class Value, class Result = Json>
[[nodiscard]] Result to_json(const std::optional<Value>& value) {
  return value ? Result(*value) : Result();
}

/// Null if the divisor is zero.
[[nodiscard]] Json quotient_json(Cost dividend, Cost divisor);

/// The estimate's value, or null.
[[nodiscard]] Json value_json(const std::optional<Estimate>& estimate);

/// Its 95% interval as [low, high], or null.
[[nodiscard]] Json interval_json(const std::optional<Estimate>& estimate);

}  // namespace arrivalsim
