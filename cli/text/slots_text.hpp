#pragma once

#include "analysis/statistics/json.hpp"

namespace arrivalsim {

/// The verdict, the periods and the requests of a slots.json.
void print_slots(const Json& answer);

}  // namespace arrivalsim
