#pragma once

#include "analysis/checkpoint.hpp"
#include "analysis/output_folder.hpp"

namespace arrivalsim {

/// A scenario, with what a folder needs to stand alone.
struct Study {
  Scenario scenario;
  /// Its YAML, complete but for `days`.
  std::string definition;
  std::optional<std::string> timetable;
  /// Files that must survive.
  std::vector<std::filesystem::path> inputs;

  [[nodiscard]] std::string scenario_text(std::size_t days) const {
    return definition + "days: " + std::to_string(days) + '\n';
  }
};

/// The files of one run or shard, from its first day to its report. Whenever the process is killed, the
/// folder holds a checkpoint to resume from, and a summary only if it is of all the days.
class RunFolder {
 public:
  /// Locks the folder and writes nothing yet. `study` must outlive it. Throws as OutputFolder does.
  RunFolder(const std::filesystem::path& path, const Study& study, bool with_landings,
            std::optional<Shard> shard);

  /// Removes an earlier run's files and starts from no days.
  void start();

  /// Takes up the days that the folder holds, or starts if it holds no run. Throws InputError, having
  /// changed nothing, if they are of another run, damaged, or more than are wanted.
  void resume();

  /// Throws as `resume` would for the folder at `path`, if it holds a run.
  static void check_resumable(const std::filesystem::path& path, const Checkpoint& wanted);

  /// The checkpoint of a run that has yet to start.
  [[nodiscard]] static Checkpoint describe(const Study& study, bool with_landings,
                                           std::optional<Shard> shard);

  /// Add the same days to `statistics` and here.
  [[nodiscard]] Statistics& statistics() { return statistics_; }
  void append_days(std::string_view rows) { days_csv_->append(rows); }
  void append_landings(std::string_view rows);

  [[nodiscard]] DayRange days_left() const;

  void save();

  /// Writes the results of the days added, or for a shard just its share of them.
  void finish(std::size_t jobs, std::chrono::duration<double> wall_time);

 private:
  void open_tables();
  void write_scenario(std::size_t days) const;

  std::filesystem::path path_;
  const Study& study_;
  Checkpoint checkpoint_;
  OutputFolder folder_;
  Statistics statistics_;
  std::unique_ptr<GrowingFile> days_csv_, landings_csv_;
};

}  // namespace arrivalsim
