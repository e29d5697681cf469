#pragma once

#include "scenarios/yaml/form.hpp"
#include "sim/model/scenario.hpp"

namespace arrivalsim {

/// `airspace`. Its routes' shares stay as they were stated.
[[nodiscard]] Form<Airspace> airspace_form();

/// Makes the shares of `stated`, which was read from `field`, sum to 1. Refuses a route that takes longer
/// than the `horizon`.
[[nodiscard]] Airspace complete_airspace(const Field& field, Airspace stated, Seconds horizon);

}  // namespace arrivalsim
