#pragma once

#include "analysis/json.hpp"
#include "analysis/statistics.hpp"

namespace arrivalsim {

/// The content of summary.json. `scenario_text` is the YAML that reproduces it.
[[nodiscard]] Json summarise(const Scenario& scenario, const std::string& scenario_text,
                             const Statistics& statistics);

[[nodiscard]] Json separation_json(const Separation& separation);

[[nodiscard]] const char* objective_name(Objective objective);

}  // namespace arrivalsim
