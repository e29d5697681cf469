#pragma once

#include "sim/model/day.hpp"

namespace arrivalsim {

/// A route's order and `max_shift` bind the planner by the first-come order that it sees. A wrong estimate, a
/// pop-up, a go-around or a partial closure can make that differ from the true one. This says where a day's
/// luck may do so, under any policy.
struct OrderSurprises {
  /// The arrivals that a later one of their route may pass. The rest keep their true order.
  ByFlight<char> may_be_passed_on_route;
  /// Whether any flight may move in its lane without that counting as a shift.
  bool may_escape_max_shift = false;
};

[[nodiscard]] OrderSurprises order_surprises(const Day& day);

}  // namespace arrivalsim
