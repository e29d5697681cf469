#pragma once

#include "analysis/statistics/json.hpp"

namespace arrivalsim {

/// What `capacity` returns, with any envelope, as tables on standard output.
void print_capacities(const Json& answer);

}  // namespace arrivalsim
