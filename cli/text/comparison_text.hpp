#pragma once

#include "analysis/statistics/json.hpp"

namespace arrivalsim {

/// From what compare.json holds.
void print_comparison(const Json& comparison);

}  // namespace arrivalsim
