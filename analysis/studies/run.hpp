#pragma once

#include "analysis/studies/request.hpp"
#include "analysis/studies/results.hpp"

namespace arrivalsim {

/// Simulates a scenario into a folder. If it is interrupted or a worker fails, it keeps the finished days
/// there and throws.
Results run(const RunRequest& request, const Listener& listener);

/// The same for a scenario that another study has read, and whose warnings it has passed on.
Results run(const ScenarioFile& file, const RunRequest& request, const Listener& listener);

}  // namespace arrivalsim
