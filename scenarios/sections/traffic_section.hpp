#pragma once

#include <optional>
#include <string>
#include <vector>

#include "scenarios/sections/period_section.hpp"
#include "scenarios/sections/separation_section.hpp"
#include "scenarios/timetable/timetable_options.hpp"
#include "sim/model/scenario.hpp"

namespace arrivalsim {

/// What the resolved scenario calls its timetable, which is the name of the copy in a result folder.
inline constexpr const char* timetable_copy_name = "timetable.csv";

/// `traffic`, which either generates flights or names a timetable's `file`.
struct TrafficSection {
  std::optional<std::string> file;
  TimetableOptions timetable;
  GeneratedTraffic generated;
  std::vector<StatedPeriod> periods;
  /// What the simulation needs. With a `file`, its `source` is left for the caller to read.
  Traffic traffic;
};

[[nodiscard]] Form<TrafficSection> traffic_form();

/// Fills in what depends on the separation. `section` was read from `field`.
void complete_traffic(const Field& field, const SeparationSection& separation, TrafficSection& section);

/// Refuses `traffic`, read from `field`, if it passes the limits on arrivals an hour or flights a day.
void check_demand(const Field& field, const Traffic& traffic);

}  // namespace arrivalsim
