#pragma once

#include <nlohmann/json.hpp>

#include "analysis/statistics/json.hpp"
#include "analysis/studies/request.hpp"

namespace arrivalsim {

inline constexpr const char* validation_name = "validation.json";

/// What is fitted for the airport: one stretch, or also that under pressure and the wind aloft.
enum class Fit { stretch, pressure };

struct Calibration {
  /// As stored in validation.json.
  Json validation;
  std::filesystem::path folder;
};

/// Fits a scenario's conditions to its observed timetables on the dates up to `fit_until`, by default the
/// first half, and scores them on the rest. Of `request` it uses the scenario, the overrides, `out` and
/// `jobs`.
[[nodiscard]] Calibration calibrate(const RunRequest& request, const std::optional<std::string>& fit_until,
                                    Fit fit, const Listener& listener);

/// The page for the validation.json in `folder`. Throws InputError.
[[nodiscard]] std::string calibration_report(const std::filesystem::path& folder);

}  // namespace arrivalsim
