#pragma once

#include <optional>
#include <string>
#include <vector>

#include "scenarios/yaml/form.hpp"
#include "sim/model/scenario.hpp"

namespace arrivalsim {

inline constexpr ListLimit event_limit{"events", 1'000};

/// An event as the file states it.
struct StatedEvent {
  /// Without what the two members below give it.
  RunwayEvent event;
  /// A `min_separation` that is given for each operation.
  ByOperation<std::optional<Seconds>> separations;
  std::optional<std::string> route;
};

/// `events`, in the file's order.
[[nodiscard]] Form<std::vector<StatedEvent>> events_form();

/// Gives `scenario` the events that are `stated` in `field`, once its operations and routes are known.
/// Refuses one for an operation or a route that it lacks.
void complete_events(const Field& field, const std::vector<StatedEvent>& stated, Scenario& scenario);

}  // namespace arrivalsim
