#pragma once

#include <optional>
#include <span>

#include "sim/model/airfield.hpp"
#include "sim/model/conditions.hpp"

namespace arrivalsim {

/// A part of the traffic.
struct MovementShare {
  MovementKind kind;
  /// Where a timetable gives these flights their runway.
  std::optional<RunwayNumber> listed;
  double share = 0;
};

/// The state of the runways for which a capacity is wanted.
struct RunwayStates {
  /// Which settles the mode. Without one, no mode holds.
  std::optional<Seconds> time = std::nullopt;
  RunwaySet closed = {};
  /// Between neighbours on each runway.
  std::array<Seconds, max_runways> least_gaps = {};
};

/// The movements an hour that the airport as a whole takes in first-come order, while the queues never empty
/// and the traffic keeps these `shares`, which sum to 1. Traffic that has no open runway is left out, and
/// overflow is not counted.
///
/// Flights with a choice are spread so that the fullest runway has as little to do as it can, and that runway
/// sets the capacity. Its own follows from the mean gap between neighbours. No formula gives what linked
/// runways cost each other, so for those a fixed sample of flights is also sequenced, which is good to about
/// 1%.
[[nodiscard]] double airport_capacity(const Airfield& airfield, const MovementTable& table, Stretch stretch,
                                      std::span<const MovementShare> shares, const RunwayStates& states);

}  // namespace arrivalsim
