#pragma once

#include <filesystem>
#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "analysis/statistics/json.hpp"

namespace arrivalsim {

/// What `run`, `sweep`, `compare` and `merge` return.
struct Results {
  std::filesystem::path folder;
  /// A run's summary.json, a sweep's `read_sweep_results`, or compare.json. A shard has none, and this is
  /// null.
  Json summary;
  /// For a shard: how many days it holds, of how many in all, or else how many points or scenarios.
  std::size_t shard_days = 0, all_days = 0, points = 0;
  /// Those of its warnings that the listener has not had. They belong after the figures.
  std::vector<std::string> caveats = {};

  [[nodiscard]] bool is_sweep() const { return summary.contains("points"); }
  [[nodiscard]] bool is_comparison() const { return summary.contains("scenarios"); }
};

}  // namespace arrivalsim
