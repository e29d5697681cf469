#pragma once

#include "scheduler/problem/typed_instance.hpp"

namespace arrivalsim {

/// The orders that need no search. Policies start from them, and the planner falls back on them.
enum class StartingOrder {
  /// The last tick's plan, with the newcomers at its end.
  standing,
  /// On each runway. Their orders are merged by soonest time.
  first_come,
  /// Each lane keeps first-come order. Of their next flights, the one whose window closes first goes first,
  /// which gives up the least of one lane's room for another. With one lane it is first-come order.
  by_deadline
};

/// Makes `order` that order of `instance`, with no open lane held up by a closed one. `standing` is read only
/// for `StartingOrder::standing`.
void list_starting_order(const Instance& instance, StartingOrder which, AircraftOrder& order,
                         OrderView standing = {});

}  // namespace arrivalsim
