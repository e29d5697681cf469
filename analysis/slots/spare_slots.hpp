#pragma once

#include "analysis/slots/criterion.hpp"
#include "analysis/slots/trials.hpp"

namespace arrivalsim {

/// For each period of a grid. There is none for an operation with no timetable, or a period that was not
/// asked about.
using SpareSlots = std::vector<ByOperation<std::optional<std::size_t>>>;

/// For each operation in the periods from `first` up to `end`: a number of flights that the `schedule` could
/// take there on every date, where one more would break the `criterion` in some period. They are spread
/// evenly over the period, and have the schedule's own mix. `progress` is told how many are settled, of how
/// many.
[[nodiscard]] SpareSlots find_spare_slots(FlownSchedule& schedule, const Criterion& criterion,
                                          std::size_t first, std::size_t end,
                                          const std::function<void(std::size_t, std::size_t)>& progress);

}  // namespace arrivalsim
