#pragma once

#include <optional>
#include <string>
#include <vector>

#include "scenarios/yaml/form.hpp"
#include "scenarios/yaml/warning.hpp"
#include "sim/model/scenario.hpp"

namespace arrivalsim {

inline constexpr ListLimit event_limit{"events", 1'000};

/// An event as the file states it.
struct StatedEvent {
  /// Without what the members below give it.
  RunwayEvent event;
  /// A `min_separation` that is given for each operation.
  ByOperation<std::optional<Seconds>> separations;
  std::optional<std::string> route;
  std::optional<Names> runways;
};

/// `events`, in the file's order.
[[nodiscard]] Form<std::vector<StatedEvent>> events_form();

/// Gives `scenario` the events that are `stated` in `field`, once its operations, routes and runways are
/// known. Refuses one for an operation, a route or a runway that it lacks.
void complete_events(const Field& field, const std::vector<StatedEvent>& stated, Scenario& scenario);

/// Once the days' dates are known: refuses an event's `dates` where there are none, and warns if none is
/// flown.
[[nodiscard]] std::vector<Warning> check_event_dates(const Field& field, const Scenario& scenario);

}  // namespace arrivalsim
