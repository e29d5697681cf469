#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "arrivalsim/separation.hpp"
#include "scheduler/problem/indices.hpp"

namespace arrivalsim {

/// Which of `DepartureRules::routes`, or for an arrival, of `Airspace::routes`.
using RouteNumber = std::uint32_t;

/// What keeps a take-off apart from other movements. The categories are wake categories.
struct DepartureRules {
  std::vector<std::string> routes;
  /// Between two take-offs.
  Seconds same_route{0};
  Seconds diverging{0};
  /// By leader, then follower. Two take-offs need the larger of this and the spacing of their routes.
  ByCategory<ByCategory<Seconds>> wake;
  /// From a take-off to a landing.
  Seconds before_landing{0};
  /// From a landing of that category to a take-off.
  ByCategory<Seconds> after_landing;
};

}  // namespace arrivalsim
