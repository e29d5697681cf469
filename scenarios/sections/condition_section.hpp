#pragma once

#include "scenarios/yaml/form.hpp"
#include "scenarios/yaml/warning.hpp"
#include "sim/model/scenario.hpp"

namespace arrivalsim {

/// `conditions`.
[[nodiscard]] Form<Conditions> conditions_form();

/// Once the flights are known: refuses `by_date` where there are no dates, and warns of dates that are not
/// flown.
[[nodiscard]] std::optional<Warning> check_condition_dates(const Field& field, const Scenario& scenario);

}  // namespace arrivalsim
