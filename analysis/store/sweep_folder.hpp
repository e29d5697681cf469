#pragma once

#include <string>
#include <vector>

#include "analysis/statistics/json.hpp"
#include "analysis/store/output_folder.hpp"

namespace arrivalsim {

inline constexpr const char* sweep_name = "sweep.json";

/// The runs of a sweep. Each is a whole run folder of its own, inside the sweep's.
struct SweepPlan {
  std::vector<std::string> keys;
  /// For each point, the text of each key's value.
  std::vector<std::vector<std::string>> points;
  /// Whether every point's loads were taken at the first point's capacity.
  bool same_demand = false;
  /// Those of the sweep as a whole. Each point has its own besides.
  std::vector<std::string> warnings = {};

  /// "point-1" and so on.
  [[nodiscard]] static std::string folder(std::size_t point) { return "point-" + std::to_string(point + 1); }

  /// As "traffic.scale=1.1, seed=2".
  [[nodiscard]] std::string label(std::size_t point) const;

  /// Of what is varied.
  bool operator==(const SweepPlan& other) const { return keys == other.keys && points == other.points; }
};

/// Throws InputError if the folder holds no sweep.
[[nodiscard]] SweepPlan read_sweep_plan(const std::filesystem::path& folder);

/// The plan with each point's headline figures, from a folder whose points are finished.
[[nodiscard]] Json read_sweep_results(const std::filesystem::path& folder);

/// The files of a sweep, apart from those inside its points. It holds the folder's lock while it lives.
class SweepFolder {
 public:
  /// Clears the folder and writes the plan. With `resume` the points' folders are kept, and must be of the
  /// same plan. Throws as OutputFolder does.
  SweepFolder(const std::filesystem::path& path, const SweepPlan& plan,
              const std::vector<std::filesystem::path>& inputs, bool resume, bool is_shard);

  /// `results` is from `read_sweep_results`.
  void write_results(const Json& results, const std::string& report) const;

 private:
  OutputFolder folder_;
};

}  // namespace arrivalsim
