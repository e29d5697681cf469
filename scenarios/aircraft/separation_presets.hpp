#pragma once

#include <optional>
#include <string>
#include <vector>

#include "scenarios/aircraft/aircraft_types.hpp"
#include "sim/weather/final_approach.hpp"

namespace arrivalsim {

/// A named scheme with its settings.
struct SeparationPreset {
  std::string name;
  WakeScheme wake_scheme = WakeScheme::none;
  std::vector<std::string> categories;
  /// By leader, then follower. It has either these or an `approach`.
  ByCategory<ByCategory<double>> seconds;
  std::optional<FinalApproach> approach;
  /// Added to every cell.
  Seconds buffer{0};
  /// Between two take-offs, by leader and then follower.
  ByCategory<ByCategory<Seconds>> takeoff_wake = {};
};

/// In nautical miles.
inline constexpr int usual_radar_minimum = 3, usual_common_path = 5;

/// Every preset. Its `radar_minimum` and `common_path` are left for the scenario's keys to fill in.
[[nodiscard]] const std::vector<SeparationPreset>& separation_presets();

[[nodiscard]] Separation separation_of(const SeparationPreset& preset);

}  // namespace arrivalsim
