#pragma once

#include "analysis/studies/request.hpp"
#include "analysis/studies/results.hpp"

namespace arrivalsim {

/// A key of the scenario, and the YAML of each value to try.
struct VariedKey {
  std::string path;
  std::vector<std::string> values;
};

/// Runs the scenario once for every combination of the `varied` values, with the last key changing fastest.
/// With `same_demand`, a load is a share of the first point's capacity at every point.
Results sweep(const RunRequest& request, const std::vector<VariedKey>& varied, bool same_demand,
              const Listener& listener);

}  // namespace arrivalsim
