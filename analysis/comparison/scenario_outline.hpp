#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "analysis/store/files.hpp"
#include "scenarios/loaded_scenario.hpp"

namespace arrivalsim {

/// Checksums of one operation's flights on one day, in first-come order.
struct FlightChecksums {
  Checksum targets, categories;
  /// With its category for a flight that has no type. Nothing if none has one.
  std::optional<Checksum> types;
  /// Of the places of the flights on each route, by its name.
  std::map<std::string, Checksum> routes;
};

/// All that a comparison needs of one scenario. It is small, so that only one timetable is in memory at a
/// time.
struct ScenarioOutline {
  struct FileOutline {
    Checksum bytes;
    /// As "412 flights, 2019-03-01 to 2019-03-02".
    std::string text;
  };

  explicit ScenarioOutline(ScenarioFile file);

  /// Whether `file` has the same keys and files as when this was made.
  [[nodiscard]] bool describes(const ScenarioFile& file) const;

  std::string file_name;
  InputPlace currency_place;
  /// As `restate_definition` gives it.
  std::string definition;
  /// Without its timetables' flights. Ask the two members below what depends on those.
  Scenario scenario;
  /// Whether it has some demand of each operation.
  ByOperation<bool> flies{};
  bool varies_between_repeats = false;
  ByOperation<std::optional<FileOutline>> timetables;
  std::optional<FileOutline> weather;
  /// Of its first days: one pass over any dates, and enough to tell whether generated days come from the same
  /// draws.
  std::vector<ByOperation<FlightChecksums>> days;
};

}  // namespace arrivalsim
