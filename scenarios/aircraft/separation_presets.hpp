#pragma once

#include <optional>
#include <string>
#include <vector>

#include "scenarios/aircraft/aircraft_types.hpp"
#include "scheduler/problem/typed_instance.hpp"

namespace arrivalsim {

/// What turns a scheme's distances into times.
struct FinalApproach {
  /// In nautical miles.
  double radar_minimum = 0;
  double common_path = 0;
  /// In knots.
  ByCategory<double> speeds;
  /// How long a landing holds the runway.
  ByCategory<Seconds> occupancy;
};

/// A named scheme with its settings.
struct SeparationPreset {
  std::string name;
  WakeScheme wake_scheme = WakeScheme::none;
  std::vector<std::string> categories;
  /// By leader, then follower: nautical miles where there is an `approach`, and otherwise seconds.
  ByCategory<ByCategory<double>> minima;
  std::optional<FinalApproach> approach;
  /// Added to every cell.
  Seconds buffer{0};
  /// Between two take-offs, by leader and then follower.
  ByCategory<ByCategory<Seconds>> takeoff_wake = {};
};

/// Every preset. Its `radar_minimum` and `common_path` are left for the scenario's keys to fill in.
[[nodiscard]] const std::vector<SeparationPreset>& separation_presets();

[[nodiscard]] Separation separation_of(const SeparationPreset& preset);

}  // namespace arrivalsim
