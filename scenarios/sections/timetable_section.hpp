#pragma once

#include <vector>

#include "scenarios/timetable/timetable_options.hpp"
#include "scenarios/yaml/key.hpp"

namespace arrivalsim {

/// The name of an IANA time zone.
[[nodiscard]] Form<std::string> zone_form();

/// The keys that say how to read a timetable's `file`. They stand beside it.
[[nodiscard]] std::vector<Key<TimetableOptions>> timetable_keys(Operation operation);

/// Gives both timetables the `timezone` and `day_starts` that either states, and refuses a difference. Each
/// was read from the map beside it.
void share_day_keys(const Field& arrival_map, TimetableOptions& arrivals, const Field& departure_map,
                    TimetableOptions& departures);

/// Refuses those keys of `map` that contradict each other, or the categories in `options`.
void check_timetable_keys(const Field& map, const TimetableOptions& options);

}  // namespace arrivalsim
