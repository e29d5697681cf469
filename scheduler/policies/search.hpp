#pragma once

#include "scheduler/policies/policy.hpp"

namespace arrivalsim {

/// An anytime heuristic for any size and table, never worse than `swap`, from which it starts. Most of
/// the budget goes to beam searches of growing width, and the rest to annealing short segments of the
/// order. It stops early if a beam proves the optimum. The budget must be finite.
[[nodiscard]] std::unique_ptr<Policy> make_search(const PolicyOptions& options);

}  // namespace arrivalsim
