#pragma once

#include <filesystem>
#include <nlohmann/json.hpp>
#include <vector>

#include "analysis/comparison/scenario_outline.hpp"
#include "analysis/statistics/json.hpp"

namespace arrivalsim {

struct ComparedRuns {
  /// The content of compare.json.
  Json json;
  /// How many of its first `warnings` are of the comparison itself. Those of the runs follow.
  std::size_t own_warnings = 0;
  /// Of all the changes in delay that `--precision` goes by. It is infinite if one has no interval, or
  /// rests on too few days.
  double widest_margin = 0;
};

/// Throws InputError, naming the files, unless `later` shares a policy and an operation with `first`.
void check_comparable(const ScenarioOutline& first, const ScenarioOutline& later);

/// Throws InputError unless those of `files` that have costs have them in one currency.
void check_one_currency(const std::vector<ScenarioOutline>& files);

/// Sets each later one of the finished runs in `folder` against the first. `files` are what they ran.
[[nodiscard]] ComparedRuns compare_runs(const std::filesystem::path& folder,
                                        const std::vector<ScenarioOutline>& files);

}  // namespace arrivalsim
