#pragma once

#include <vector>

#include "scenarios/timetable/timetable_options.hpp"
#include "scenarios/yaml/key.hpp"

namespace arrivalsim {

/// The keys that say how to read a timetable's `file`. They stand beside it.
[[nodiscard]] std::vector<Key<TimetableOptions>> timetable_keys();

/// Refuses those keys of `map` that contradict each other, or the categories in `options`.
void check_timetable_keys(const Field& map, const TimetableOptions& options);

}  // namespace arrivalsim
