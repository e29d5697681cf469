#pragma once

#include <optional>
#include <string>
#include <vector>

#include "analysis/json.hpp"
#include "scheduler/budget.hpp"
#include "scheduler/instance.hpp"

namespace arrivalsim {

struct SolveRequest {
  std::string policy = "exact";
  std::uint64_t seed = 1;
  /// With neither, the work has a default limit.
  std::optional<std::int64_t> work;
  std::optional<Budget::Clock::time_point> deadline;
};

/// What `solve --json` prints, and for the report `categories` and `aircraft` too. Costs are divided
/// by `cost_scale`.
[[nodiscard]] Json solve_instance(const Instance& instance, const std::vector<std::string>& ids,
                                  std::int64_t cost_scale, const SolveRequest& request);

}  // namespace arrivalsim
