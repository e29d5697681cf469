#pragma once

#include <functional>
#include <string>

#include "instance.hpp"

namespace arrivalsim {

/// Makes `name` a policy for every command. Call it before `run_command_line`.
///
/// `choose` returns each index of `instance.aircraft` once, within `instance.max_shift`. The order
/// need not be feasible: the planner then keeps its standing plan, or diverts a flight. One that fails
/// `honours_routes` is treated so too, and counted in a warning. It must depend on the instance alone,
/// because days run in separate processes and a tick that brings no change does not ask again.
///
/// Throws std::invalid_argument if the name is taken, or is not of lower-case letters, digits, - and _.
void register_policy(const std::string& name, std::function<Order(const Instance&)> choose);

}  // namespace arrivalsim
