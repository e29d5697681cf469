#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "analysis/studies/request.hpp"

namespace arrivalsim {

struct ExperimentRequest {
  /// Numbers of aircraft. These two are the paper's.
  std::vector<std::size_t> sizes{17, 40};
  std::vector<Objective> objectives{Objective::absolute, Objective::squared};
  std::size_t instances = 500;
  std::uint64_t seed = 1;
  std::size_t jobs = 1;
};

struct ExperimentSetting {
  std::size_t aircraft = 0;
  Objective objective{};
  std::size_t instances = 0;
  std::uint64_t seed = 0;
};

/// Means over the instances, with shares in percent. F1, F2 and F3 are the costs of `fcfs`, `swap` and
/// `exact`.
struct ExperimentResult {
  ExperimentSetting setting;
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

/// One of the paper's figures.
struct PaperFigure {
  const char* name;
  std::optional<Estimate> ExperimentResult::*estimate;
  /// As Kulida, Lebedev and Egorov print it: at 17 aircraft and then at 40, absolute and then squared.
  std::array<const char*, 4> published;
};

inline constexpr auto paper_figures = std::to_array<PaperFigure>({
    {"efficiency", &ExperimentResult::efficiency, {"78.7", "82.7", "-", "-"}},
    {"optimal_share", &ExperimentResult::optimal_share, {"30.2", "51.8", "-", "-"}},
    {"swap_gain", &ExperimentResult::swap_gain, {"-", "-", "28.33", "37.77"}},
    {"exact_gain", &ExperimentResult::exact_gain, {"-", "-", "unsolved", "unsolved"}},
    {"swap_max_shift", &ExperimentResult::swap_max_shift, {"2.04", "1.65", "about 2", "about 2"}},
    {"exact_max_shift", &ExperimentResult::exact_max_shift, {"3.36", "2.01", "-", "-"}},
});

/// The paper's experiment, on intensive instances drawn by its rules: a result for each size and then each
/// objective. Throws InputError if such instances hardly occur at that size.
[[nodiscard]] std::vector<ExperimentResult> experiment(const ExperimentRequest& request,
                                                       const Listener& listener);

/// What `experiment --json` prints.
[[nodiscard]] Json experiment_json(const std::vector<ExperimentResult>& results);

}  // namespace arrivalsim
