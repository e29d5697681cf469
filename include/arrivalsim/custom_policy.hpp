#pragma once

#include <functional>
#include <string>
#include <vector>

#include "instance.hpp"

namespace arrivalsim {

/// Makes `name` a policy for every command. Call it before `run_command_line`.
///
/// `choose` returns each index of `instance.aircraft` once, within `instance.max_shift`. The order
/// need not be feasible: the planner then keeps its standing plan, or diverts a flight. One that fails
/// `honours_routes` is treated so too, and counted in a warning. It must depend on the instance alone,
/// because days run in separate processes and a tick that brings no change does not ask again.
///
/// It is asked once for each group of linked runways. Each runway keeps the order that `choose` gave it, and
/// those orders are merged by soonest time. A flight with a choice takes the runway where it could go
/// soonest.
///
/// Throws std::invalid_argument if the name is taken, or is not of lower-case letters, digits, - and _.
void register_policy(const std::string& name, std::function<Order(const Instance&)> choose);

/// A runway that a flight may use.
struct RunwayOffer {
  std::string runway;
  /// When it could go there, behind the flights that came before it.
  Seconds soonest{0};
};

/// Gives a flight its runway, as an index of the offers. There are at least two, as the scenario lists them.
/// The aircraft is as it would be on the first.
using RunwayChooser = std::function<std::size_t(const Aircraft&, Operation, const std::vector<RunwayOffer>&)>;

/// The same for a policy that knows of runways. At each tick `choose_runway` is asked for every flight that
/// has a choice, in first-come order. The order from `choose` then holds across linked runways too.
void register_policy(const std::string& name, std::function<Order(const Instance&)> choose,
                     RunwayChooser choose_runway);

}  // namespace arrivalsim
