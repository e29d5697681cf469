#pragma once

#include <map>

#include "scenarios/sections/separation_section.hpp"
#include "scenarios/yaml/warning.hpp"
#include "sim/model/scenario.hpp"

namespace arrivalsim {

/// `fuel`: the rates that the file gives, in kg a minute.
struct FuelSection {
  std::map<CategoryIndex, double> airborne, taxi;
};

/// `planning.weights`.
struct StatedWeights {
  bool is_by_fuel = false;
  std::map<CategoryIndex, double> by_category;
};

[[nodiscard]] Form<FuelSection> fuel_form();
[[nodiscard]] Form<StatedWeights> weights_form();

/// Once the flights are known: sets the `fuel` and the `arrival_weights` of `scenario`, which was read from
/// `root`. It warns if rates are given, but not for all that fly.
[[nodiscard]] std::optional<Warning> settle_fuel(const Field& root, const SeparationSection& separation,
                                                 const FuelSection& stated,
                                                 const std::optional<StatedWeights>& weights,
                                                 Scenario& scenario);

}  // namespace arrivalsim
