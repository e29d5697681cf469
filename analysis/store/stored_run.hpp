#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "analysis/store/checkpoint.hpp"

namespace arrivalsim {

/// The days that a folder holds, from any release. Resuming takes up one of these, and merging several.
struct StoredRun {
  /// Reads the folder's checkpoint. Throws InputError.
  explicit StoredRun(std::filesystem::path folder);

  /// Says how this run differs from the `wanted` one, other than in days and shard, or is empty. Scenarios
  /// are compared by meaning: `wanted_restated` is the other's scenario with today's keys and defaults.
  [[nodiscard]] std::string difference(const Checkpoint& wanted, const std::string& wanted_restated) const;

  /// Finds the folder's CSV files, under their own names or their unfinished ones. Throws InputError unless
  /// they start with the rows that the checkpoint describes.
  void find_tables();

  /// The folder's copies of timetables and weather, by name, with the checksums that they should have.
  [[nodiscard]] std::map<std::string, Checksum> copies() const;

  /// Throws InputError unless the folder's copies of the scenario and its files are as they were
  /// written.
  void verify_inputs() const;

  std::filesystem::path folder;
  Checkpoint checkpoint;
  Counts counts;
  /// The stored scenario, written again with today's keys and defaults.
  std::string restated;
  /// Set by `find_tables`.
  std::filesystem::path days_file;
  ByOperation<std::filesystem::path> flight_files;
};

}  // namespace arrivalsim
