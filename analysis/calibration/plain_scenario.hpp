#pragma once

#include "analysis/calibration/observed_days.hpp"
#include "scenarios/scenario_overrides.hpp"

namespace arrivalsim {

/// The `observed` scenario with `days` as plain timetables of targets, and with `changes` made.
[[nodiscard]] ScenarioFile plain_scenario(const ScenarioFile& observed, std::span<const ObservedDay> days,
                                          const std::vector<Override>& changes = {});

/// What gives a scenario these `conditions`, and that `wind_aloft`.
[[nodiscard]] Override conditions_override(const Conditions& conditions);
[[nodiscard]] Override wind_aloft_override(double factor);

/// What widens the windows of `scenario` to twice each operation's `longest` delay, in whole hours.
[[nodiscard]] std::vector<Override> window_overrides(const Scenario& scenario,
                                                     const ByOperation<Seconds>& longest);

}  // namespace arrivalsim
