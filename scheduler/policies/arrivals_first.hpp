#pragma once

#include <memory>

#include "scheduler/policies/policy.hpp"

namespace arrivalsim {

/// Arrivals have priority. Each operation keeps first-come order. Of the next arrival and the
/// next departure, the departure goes first if that leaves the arrival's soonest time unchanged, or if its
/// target + `patience` is before the arrival's. Linked runways are each ordered so, and then merged.
[[nodiscard]] std::unique_ptr<Policy> make_arrivals_first(const PolicyOptions& options);

}  // namespace arrivalsim
