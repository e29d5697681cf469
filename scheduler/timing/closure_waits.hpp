#pragma once

#include <optional>
#include <span>

#include "scheduler/problem/typed_instance.hpp"

// A flight that waits out a closure of its own operation never holds up the other operation.

namespace arrivalsim {

/// Whether the runway has both operations, and closes for only one of them at some time.
[[nodiscard]] bool has_one_sided_closure(const Instance& instance);

/// For a flight that is `due` at one time and `goes` at another: the end of the last closure of its
/// `operation` alone that it waits out, if any.
[[nodiscard]] std::optional<Seconds> reopening(std::span<const Restriction> restrictions, Operation operation,
                                               Seconds due, Seconds goes);

/// Whether `aircraft`, which could go at `soonest`, passes a flight of the other operation that waits for a
/// closure to `end`. It does if it can go before then, or is due before then and waits out no closure itself.
[[nodiscard]] bool passes_closure_wait(const Instance& instance, const Aircraft& aircraft, Seconds soonest,
                                       Seconds end);

/// Moves ahead of each flight that waits out such a closure those of the other operation that pass it. An
/// `order` within `max_shift` stays so. Says whether any moved.
bool let_other_operation_through(const Instance& instance, AircraftOrder& order);

}  // namespace arrivalsim
