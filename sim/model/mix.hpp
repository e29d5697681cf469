#pragma once

#include <string>
#include <vector>

#include "scheduler/problem/indices.hpp"
#include "sim/model/fuel.hpp"

namespace arrivalsim {

/// Each category's share of the traffic. They sum to 1.
using CategoryMix = ByCategory<double>;

[[nodiscard]] inline CategoryMix equal_mix(std::size_t categories) {
  CategoryMix mix(categories, 1 / static_cast<double>(categories));
  return mix;
}

struct TypeShare {
  /// As the scenario spells it.
  std::string name;
  CategoryIndex category{};
  double share = 0;
  FuelClass fuel_class = FuelClass::unknown;
};

/// Which aircraft fly.
struct Mix {
  CategoryMix categories;
  /// Where the mix is by type, flights are drawn from these. Their order does not depend on the categories,
  /// so the same draws give the same aircraft under every wake scheme.
  std::vector<TypeShare> types = {};
};

}  // namespace arrivalsim
