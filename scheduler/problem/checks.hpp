#pragma once

#include <string>

#include "scheduler/problem/typed_instance.hpp"

// The installed functions check what users pass them. Inside, the same checks are assertions.

namespace arrivalsim {

/// Why `order` cannot be timed on `instance`, or an empty text if it can. It looks only at the aircraft that
/// `order` names. An order that misses a window is no fault.
[[nodiscard]] std::string find_fault(const Instance& instance, OrderView order);

/// Throws std::invalid_argument with that fault, naming the installed `function` that was called.
void check_users_order(const char* function, const Instance& instance, OrderView order);

/// Whether `order` has no fault, and holds every aircraft of `instance`.
[[nodiscard]] bool is_whole_order(const Instance& instance, OrderView order);

}  // namespace arrivalsim
