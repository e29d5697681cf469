#pragma once

#include <string>
#include <vector>

#include "analysis/statistics/json.hpp"
#include "scenarios/loaded_scenario.hpp"

namespace arrivalsim {

/// A sentence for each change to the model, since the revision `oldest`, that bears on this run.
[[nodiscard]] std::vector<std::string> model_changes_since(int oldest, const ScenarioFile& file,
                                                           const Json& summary);

}  // namespace arrivalsim
