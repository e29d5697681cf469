#pragma once

#include <optional>

#include "instance.hpp"

namespace arrivalsim {

/// The cheapest landing times for `order`, or nothing if some aircraft cannot meet its window.
/// Ties go to the earliest times, so the result is unique. `order` may leave aircraft out, and
/// neither `max_shift` nor the routes are checked.
///
/// One case gives feasible times that may not be the cheapest: restrictions, early landings and a
/// table that breaks the triangle inequality, all three at once. With departures, that is only where aircraft
/// could land early across the ends of many restrictions.
///
/// Throws std::invalid_argument if `order` repeats an aircraft or names one that the instance lacks, or if
/// one of its aircraft has a category outside the table, a negative weight, or a time too large to work with.
[[nodiscard]] std::optional<Schedule> best_times(const Instance& instance, const Order& order);

}  // namespace arrivalsim
