#pragma once

#include <filesystem>
#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "analysis/statistics/json.hpp"

namespace arrivalsim {

/// What `run`, `sweep` and `merge` return.
struct Results {
  std::filesystem::path folder;
  /// A run's summary.json, or a sweep's `read_sweep_results`. A shard has none, and this is null.
  Json summary;
  /// For a shard: how many days it holds, of how many in all, or for a sweep how many points.
  std::size_t shard_days = 0, all_days = 0, points = 0;

  [[nodiscard]] bool is_sweep() const { return summary.contains("points"); }

  /// What a reader must know before quoting the figures.
  [[nodiscard]] std::vector<std::string> caveats() const;
};

}  // namespace arrivalsim
