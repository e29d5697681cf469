#pragma once

#include <optional>

#include "instance.hpp"

namespace arrivalsim {

/// The cheapest landing times for `order`, or nothing if some aircraft cannot meet its window.
/// Ties go to the earliest times, so the result is unique. `order` may leave aircraft out, and
/// `max_shift` is not checked.
///
/// One case gives feasible times that may not be the cheapest: restrictions, early landings and a
/// table that breaks the triangle inequality, all three at once.
[[nodiscard]] std::optional<Schedule> best_times(const Instance& instance, const Order& order);

}  // namespace arrivalsim
