#pragma once

#include <optional>

#include "sim/simulator.hpp"

namespace arrivalsim {

/// The outcomes of `day` under the first policy, given those that its flights had `before` some were added.
/// The added flights have none, and there is at least one.
///
/// A flight changes nothing before it is known, and nothing once the queue has forgotten it. So this flies
/// only the hours around the added flights, and widens those until every movement of a stretch at each end is
/// just as it was before.
[[nodiscard]] ByFlight<Outcome> fly_changed_hours(const Scenario& scenario, Simulator& simulator, Day day,
                                                  const ByFlight<std::optional<Outcome>>& before);

}  // namespace arrivalsim
