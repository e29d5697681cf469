#pragma once

#include <optional>
#include <string>
#include <vector>

#include "scenarios/timetable.hpp"
#include "scheduler/separation.hpp"

namespace arrivalsim {

/// What turns a scheme's distances into times.
struct FinalApproach {
  /// In nautical miles.
  double radar_minimum = 3;
  double common_path = 5;
  /// In knots, by category.
  std::vector<double> speeds;
  /// How long a landing holds the runway, by category.
  std::vector<Seconds> occupancy;
};

/// A named scheme with its settings.
struct SeparationPreset {
  std::string name;
  WakeScheme wake_scheme = WakeScheme::none;
  std::vector<std::string> categories;
  /// By leader, then follower: nautical miles where there is an `approach`, and otherwise seconds.
  std::vector<std::vector<double>> minima;
  std::optional<FinalApproach> approach;
  /// Added to every cell.
  Seconds buffer{0};
};

/// Every preset, with its default settings. The first is the default one.
[[nodiscard]] const std::vector<SeparationPreset>& separation_presets();

[[nodiscard]] Separation separation_of(const SeparationPreset& preset);

}  // namespace arrivalsim
