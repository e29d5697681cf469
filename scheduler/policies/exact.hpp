#pragma once

#include "scheduler/policies/policy.hpp"

namespace arrivalsim {

/// The proven optimum. Out of budget or memory, it gives its best order and a lower bound.
[[nodiscard]] std::unique_ptr<Policy> make_exact(const PolicyOptions& options);

}  // namespace arrivalsim
