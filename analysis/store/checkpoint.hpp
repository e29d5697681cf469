#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <utility>

#include "analysis/statistics/statistics.hpp"
#include "analysis/store/files.hpp"
#include "analysis/store/release.hpp"

namespace arrivalsim {

/// Days [first, end), counted from 1.
struct DayRange {
  std::size_t first = 1;
  std::size_t end = 1;

  [[nodiscard]] std::size_t size() const { return end - first; }
};

/// Share `index` of `count`, from 1. Each is one block of consecutive days.
struct Shard {
  std::size_t index = 1;
  std::size_t count = 1;

  [[nodiscard]] DayRange days_of(std::size_t days) const {
    return {1 + days * (index - 1) / count, 1 + days * index / count};
  }
  bool operator==(const Shard&) const = default;
};

inline constexpr const char* checkpoint_name = "checkpoint.json";
inline constexpr const char* scenario_copy_name = "scenario.yaml";

/// Which run a folder holds, and how far it has come. With the `Counts` that are stored beside it in
/// checkpoint.json, and with days.csv, it is all that resuming and merging need.
struct Checkpoint {
  /// The scenario without its `days`, as the release that wrote the folder stated it.
  std::string definition;
  /// Of no bytes for an operation that has none.
  ByOperation<Checksum> timetables;
  /// The same for the file of weather.
  Checksum weather;
  std::optional<Shard> shard;
  /// Of the whole run, not the shard.
  std::size_t days = 0;

  /// The scenario's `warnings_to_store`. Some are of how it was stated, which `definition` does not show.
  std::vector<std::string> warnings;

  std::size_t days_done = 0;
  /// The oldest `model_revision` that simulated any of those days.
  int model = model_revision;
  /// Of the rows of those days. The files may go on past them.
  Checksum days_csv;
  /// landings.csv and takeoffs.csv, where the run has them.
  ByOperation<std::optional<Checksum>> flight_tables;

  [[nodiscard]] bool lists_flights() const { return flight_tables[Operation::arrival].has_value(); }
  [[nodiscard]] DayRange range() const { return shard.value_or(Shard{}).days_of(days); }

  /// The content of scenario.yaml.
  [[nodiscard]] std::string scenario_text() const {
    return definition + "days: " + std::to_string(days) + '\n';
  }
};

void write_checkpoint(const std::filesystem::path& folder, const Checkpoint& checkpoint,
                      const Counts& counts);

/// Throws InputError if the folder has none, a damaged one, or one from a newer release.
[[nodiscard]] std::pair<Checkpoint, Counts> read_checkpoint(const std::filesystem::path& folder);

}  // namespace arrivalsim
