#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "scenarios/loaded_scenario.hpp"
#include "scenarios/scenario_overrides.hpp"

namespace arrivalsim {

/// Throws InputError. Overrides apply in order.
[[nodiscard]] ScenarioFile read_scenario(const std::filesystem::path& file,
                                         const std::vector<Override>& overrides = {});

/// The same, with the scenario and its timetable taken from `source` in place of the disk.
[[nodiscard]] ScenarioFile read_scenario(const std::filesystem::path& file,
                                         const std::vector<Override>& overrides, const FileSource& source);

/// The same as the first, but its timetables may hold actual times, which those above refuse.
[[nodiscard]] ScenarioFile read_observed_scenario(const std::filesystem::path& file,
                                                  const std::vector<Override>& overrides);

/// The same as the second, but each load becomes a rate, at the capacity of `first`.
[[nodiscard]] ScenarioFile read_with_demand_of(const Scenario& first, const std::filesystem::path& file,
                                               const std::vector<Override>& overrides,
                                               const FileSource& source);

/// Reads from the disk, for a study that reads a scenario more than once. It keeps what comes from a pipe.
[[nodiscard]] FileSource files_that_can_be_read_again();

/// What a stored `definition` says, without its timetables' flights, and without its policies, which may be
/// a user's own. Throws InputError, naming `origin`.
[[nodiscard]] Scenario settings_in_definition(const std::string& definition, const std::string& origin);

/// The `definition` that this release gives to one that any release wrote, so with every newer key at its
/// default, and with one name for a timetable of any format. Two definitions mean the same if this gives the
/// same for both. Throws InputError, naming `origin`.
[[nodiscard]] std::string restate_definition(const std::string& definition, const std::string& origin,
                                             const std::vector<Override>& overrides = {});

/// The name of the copy of that operation's timetable, in a stored `definition` that has one.
[[nodiscard]] std::string timetable_in_definition(const std::string& definition, const std::string& origin,
                                                  Operation operation);

/// The same for its file of weather.
[[nodiscard]] std::string weather_in_definition(const std::string& definition, const std::string& origin);

}  // namespace arrivalsim
