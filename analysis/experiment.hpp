#pragma once

#include <cstdint>
#include <functional>
#include <optional>

#include "analysis/moments.hpp"
#include "scheduler/instance.hpp"

namespace arrivalsim {

struct ExperimentSetting {
  std::size_t aircraft = 17;
  Objective objective = Objective::absolute;
  std::size_t instances = 500;
  std::uint64_t seed = 1;
};

/// Means over the instances, with shares in percent. F1, F2 and F3 are the costs of `fcfs`, `swap` and
/// `exact`.
struct ExperimentResult {
  /// (F1 − F2) / (F1 − F3), where F1 > F3.
  std::optional<Estimate> efficiency;
  /// F2 = F3.
  std::optional<Estimate> optimal_share;
  /// (F1 − F2) / F1 and (F1 − F3) / F1.
  std::optional<Estimate> swap_gain, exact_gain;
  /// The largest position shift in an instance.
  std::optional<Estimate> swap_max_shift, exact_max_shift;
  std::size_t proven = 0;
  double exact_median_seconds = 0;
  double exact_max_seconds = 0;
};

/// The paper's experiment, on intensive instances drawn by its rules. Throws InputError if those hardly
/// occur at that size. `progress` is told the instances done and wanted.
[[nodiscard]] ExperimentResult run_experiment(const ExperimentSetting& setting, std::size_t jobs,
                                              const std::function<void(std::size_t, std::size_t)>& progress);

/// The largest distance of any aircraft in `order` from its first-come place.
[[nodiscard]] std::size_t largest_shift(const Order& order);

}  // namespace arrivalsim
