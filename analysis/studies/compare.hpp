#pragma once

#include "analysis/studies/request.hpp"
#include "analysis/studies/results.hpp"

namespace arrivalsim {

/// Runs the scenario of `request` and each of the `later` ones, all with its overrides, and sets each later
/// one against the first. Its `precision` is for those changes. With `same_demand`, a load is a share of the
/// first scenario's capacity in all of them.
Results compare(const RunRequest& request, const std::vector<std::filesystem::path>& later, bool same_demand,
                const Listener& listener);

}  // namespace arrivalsim
