#pragma once

#include <functional>

#include "analysis/json.hpp"
#include "analysis/run.hpp"

namespace arrivalsim {

inline constexpr const char* sweep_name = "sweep.json";

/// The runs of a sweep. Each is a whole run folder of its own, inside the sweep's.
struct SweepPlan {
  std::vector<std::string> keys;
  /// For each point, the text of each key's value.
  std::vector<std::vector<std::string>> points;

  /// "point-1" and so on.
  [[nodiscard]] static std::string folder(std::size_t point) { return "point-" + std::to_string(point + 1); }

  /// As "traffic.scale=1.1, seed=2".
  [[nodiscard]] std::string label(std::size_t point) const;

  bool operator==(const SweepPlan&) const = default;
};

/// Throws InputError if the folder holds no sweep.
[[nodiscard]] SweepPlan read_sweep_plan(const std::filesystem::path& folder);

/// Locks `out`, calls `fill` with each point and its folder, and then, unless it is a shard, writes
/// sweep.csv and the report. With `resume` the points' folders are kept, and must be of the same plan.
void write_sweep(const SweepPlan& plan, const std::filesystem::path& out,
                 const std::vector<std::filesystem::path>& inputs, bool resume, bool is_shard,
                 const std::function<void(std::size_t, const std::filesystem::path&)>& fill);

/// The plan with each point's headline figures, from a finished sweep's folder.
[[nodiscard]] Json read_sweep_results(const std::filesystem::path& folder);

}  // namespace arrivalsim
