#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "analysis/statistics/json.hpp"
#include "arrivalsim/instance.hpp"

namespace arrivalsim {

struct SolveRequest {
  std::filesystem::path instance;
  std::string policy = "exact";
  /// In place of the file's.
  std::optional<Objective> objective;
  /// As YAML, such as a preset's name.
  std::optional<std::string> separation;
  std::optional<std::size_t> max_shift;
  /// That many equal, independent runways, in place of the file's.
  std::optional<std::size_t> runways;
  std::uint64_t seed = 1;
  /// With neither, the work has a default limit. The time counts from the call, and so includes the reading.
  std::optional<std::int64_t> work;
  std::optional<double> time_limit;

  /// Where to write a page that shows the order before and after.
  std::optional<std::filesystem::path> report;
  /// The flags that its own fields do not give, as the page should show them in its command line.
  std::vector<std::string> flags_for_report;
};

/// Sequences one instance, and returns what `solve --json` prints.
[[nodiscard]] Json solve(const SolveRequest& request);

/// For an answer of `solve` whose cost is null.
[[nodiscard]] std::string why_no_schedule(const Json& solution);

}  // namespace arrivalsim
