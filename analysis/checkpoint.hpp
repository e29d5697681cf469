#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "analysis/files.hpp"
#include "analysis/statistics.hpp"

namespace arrivalsim {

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

/// How far the run in a folder has come. With days.csv and the counts stored beside it in
/// checkpoint.json, it is all that resuming and merging need.
struct Checkpoint {
  /// Of the program that wrote it.
  std::string version;
  /// What is being run: the scenario without its `days`, and its timetable.
  std::string definition;
  Checksum timetable;
  std::optional<Shard> shard;
  /// Of the whole run, not the shard.
  std::size_t days = 0;

  std::size_t days_done = 0;
  /// Of the rows of those days. The files may go on past them.
  Checksum days_csv;
  std::optional<Checksum> landings_csv;

  [[nodiscard]] DayRange range() const { return shard.value_or(Shard{}).days_of(days); }
};

void write_checkpoint(const std::filesystem::path& folder, const Checkpoint& checkpoint,
                      Statistics& statistics);

/// Throws InputError if the folder has none, or a damaged one.
[[nodiscard]] Checkpoint read_checkpoint(const std::filesystem::path& folder);

/// Where a folder's CSV file of that name is now: under its own name or its unfinished one.
[[nodiscard]] std::filesystem::path stored_table(const std::filesystem::path& folder, const char* name);

/// Throws InputError unless the folder's CSV files start with the rows that `checkpoint` describes.
void verify_tables(const std::filesystem::path& folder, const Checkpoint& checkpoint);

/// Adds the days that are done in a verified folder of `scenario` to `statistics`.
void add_stored_days(const std::filesystem::path& folder, const Scenario& scenario, Statistics& statistics);

/// Says how the runs of two checkpoints differ, other than in days and shard, or is empty.
[[nodiscard]] std::string difference(const Checkpoint& stored, const Checkpoint& wanted);

}  // namespace arrivalsim
