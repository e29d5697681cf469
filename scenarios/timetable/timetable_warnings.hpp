#pragma once

#include <string>
#include <vector>

#include "scenarios/timetable/timetable_days.hpp"

namespace arrivalsim {

/// The ways in which `days`, though read rightly, would give misleading delays: rounded times, a stub
/// of a day at either end, a cut between days in dense traffic, and flights listed twice.
/// `days` holds at least one day. No warning names the file.
[[nodiscard]] std::vector<std::string> misleading_data(const std::vector<DatedDay>& days,
                                                       const TimetableOptions& options);

}  // namespace arrivalsim
