#pragma once

#include <chrono>
#include <memory>

#include "analysis/store/output_folder.hpp"
#include "analysis/store/stored_run.hpp"
#include "scenarios/scenario_file.hpp"

namespace arrivalsim {

/// The checkpoint of a run that has yet to start.
[[nodiscard]] Checkpoint first_checkpoint(const ScenarioFile& file, bool with_landings,
                                          std::optional<Shard> shard);

/// The run that the folder at `path` holds, or nothing if it holds none. Throws InputError if `wanted` cannot
/// go on from it: if it is another run, or has more days.
std::optional<StoredRun> find_resumable(const std::filesystem::path& path, const Checkpoint& wanted);

/// The files of one run or shard, from its first day to its report. Whenever the process is killed, the
/// folder holds a checkpoint to resume from, and a summary only if it is of all the days.
///
/// Every `statistics` that it is given must hold the same days as it does.
class RunFolder {
 public:
  /// Creates the folder if need be, and locks it. It changes no results yet. `file` must outlive it. Throws
  /// as OutputFolder does.
  RunFolder(const std::filesystem::path& path, const ScenarioFile& file, Checkpoint first);

  /// Removes an earlier run's files and starts from no days.
  void start(const Statistics& statistics);

  /// Takes up the days that the folder holds, and adds them to `statistics`. It starts afresh if there is no
  /// run. Throws InputError, having changed nothing, if they are damaged or `find_resumable` refuses them.
  void resume(Statistics& statistics);

  /// Appends the days of a shard whose tables have been found, and adds their rows to `statistics`.
  void append(const StoredRun& shard, Statistics& statistics);
  void append(const DayRecord& day);

  [[nodiscard]] DayRange days_left(const Statistics& statistics) const;

  /// Writes a checkpoint.
  void save(const Statistics& statistics);
  /// The same, but seldom enough that it takes a small share of the time.
  void save_if_due(const Statistics& statistics);

  /// Ends the run at the days so far: gives the tables their names, and writes run.json.
  void finish(const Statistics& statistics, std::size_t jobs);

  /// The content of summary.json, for a finished run that is not a shard.
  [[nodiscard]] Json summary(const Statistics& statistics,
                             const std::vector<std::string>& more_warnings = {}) const;

  /// The summary comes last, since it marks the run as whole.
  void write_results(const Json& summary, const std::string& report) const;

 private:
  using Clock = std::chrono::steady_clock;

  void write_inputs() const;
  void fold_rows(const StoredRun& stored, Statistics& statistics);

  std::filesystem::path path_;
  const ScenarioFile& file_;
  Checkpoint checkpoint_;
  OutputFolder folder_;
  std::unique_ptr<GrowingFile> days_csv_;
  /// Null for a table that the run lacks.
  ByOperation<std::unique_ptr<GrowingFile>> flight_tables_;
  Clock::time_point opened_ = Clock::now();
  Clock::time_point next_save_;
};

}  // namespace arrivalsim
