#pragma once

#include <optional>
#include <span>

#include "scheduler/problem/lanes.hpp"

// A flight that waits out a closure of its own lane never holds up a lane that is open.
//
// The searches do not know this rule, so it is kept by repairing orders: those that a search starts from, in
// starting_order.hpp, and its answer. An answer that needed the repair is no longer proven.

namespace arrivalsim {

/// Whether some lane or route is closed at some time while another is not.
[[nodiscard]] inline bool has_partial_closure(const Instance& instance) {
  return std::ranges::any_of(instance.restrictions, [&](const Restriction& rule) {
    return Lanes(instance).is_partial_closure(rule);
  });
}

/// For a flight of that `category` that is `due` at one time and `goes` at another: the end of the last
/// partial closure that it waits out, if any.
[[nodiscard]] std::optional<Seconds> reopening(Lanes lanes, std::span<const Restriction> restrictions,
                                               CategoryIndex category, Seconds due, Seconds goes);

/// The same for an aircraft of `instance`, which is due at its target.
[[nodiscard]] inline std::optional<Seconds> reopening(const Instance& instance, const Aircraft& aircraft,
                                                      Seconds goes) {
  return reopening(Lanes(instance), instance.restrictions, category_of(aircraft), aircraft.target, goes);
}

/// As `reopening`, for any closure. A flight with a choice of runway need wait out none.
[[nodiscard]] std::optional<Seconds> end_of_closure_between(Lanes lanes,
                                                            std::span<const Restriction> restrictions,
                                                            CategoryIndex category, Seconds due,
                                                            Seconds goes);

/// Whether `aircraft`, which could go at `soonest`, passes a flight of another lane that waits for a closure
/// to `end`. It does if it can go before then, or is due before then and waits out no closure itself.
[[nodiscard]] bool passes_closure_wait(const Instance& instance, const Aircraft& aircraft, Seconds soonest,
                                       Seconds end);

/// The repair. It moves ahead of each flight that waits out a partial closure those of other lanes that pass
/// it. An `order` within `max_shift` stays so. Says whether any moved.
bool let_open_lanes_through(const Instance& instance, AircraftOrder& order);

}  // namespace arrivalsim
