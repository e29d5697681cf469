#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "scenarios/sections/period_section.hpp"
#include "scenarios/sections/separation_section.hpp"
#include "scenarios/timetable/timetable_options.hpp"
#include "scenarios/yaml/key_table.hpp"
#include "sim/model/scenario.hpp"

namespace arrivalsim {

/// The path of a file that a result folder keeps a copy of. It is written as the `copy_name` of that path.
[[nodiscard]] Form<std::string> path_form(
    const std::function<std::string(const std::filesystem::path&)>& copy_name);

/// As ".xlsx" or ".csv.gz", in lower case. It is empty unless it is safe in the name of such a copy.
[[nodiscard]] std::string plain_extension(const std::filesystem::path& file);

/// What the resolved scenario calls a timetable that was read from `file`, which is the name of its copy in a
/// result folder: timetable.csv or departure-timetable.csv, or with the extension of a file that is no plain
/// text table.
[[nodiscard]] std::string timetable_copy_name(Operation operation, const std::filesystem::path& file = {});

/// `traffic`, or the same keys in `departures`. It either generates flights or names a timetable's `file`.
struct TrafficSection {
  std::optional<std::string> file;
  TimetableOptions timetable;
  Process process{};
  /// Departures may have none, until the arrivals are known.
  std::optional<StatedMix> mix;
  std::vector<StatedPeriod> periods;
  Seconds taxi{0};
  /// What the simulation needs. With a `file`, its `source` is left for the caller to read.
  Traffic traffic;
};

[[nodiscard]] KeyTable<TrafficSection> traffic_keys(Operation operation);

/// Fills in what depends on the separation. `section` was read from `field`. A load is a share of what the
/// runways of `airport` can land. With `demand_of`, each load becomes a rate, at the capacity of that
/// scenario.
void complete_traffic(const Field& field, const SeparationSection& separation, TrafficSection& section,
                      const Scenario* airport = nullptr, const Scenario* demand_of = nullptr);

/// Refuses `traffic`, read from `field`, if it passes the limits on flights an hour or a day. The scenario's
/// `overall_scale` may have been read from `overall_field`.
void check_demand(const Field& field, const Traffic& traffic, const std::optional<Field>& overall_field,
                  double overall_scale);

}  // namespace arrivalsim
