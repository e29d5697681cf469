#pragma once

#include "scenarios/field.hpp"
#include "scenarios/separation_section.hpp"
#include "scenarios/timetable.hpp"

namespace arrivalsim {

/// The keys of `traffic` that say how to read its `file`.
[[nodiscard]] const Names& timetable_keys();

/// Reads those keys. `where` and `types` come back sorted, since their order means nothing.
[[nodiscard]] TimetableOptions read_timetable_options(const Field& traffic,
                                                      const SeparationSection& separation);

}  // namespace arrivalsim
