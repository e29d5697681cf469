#include "analysis/run_folder.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "analysis/report.hpp"
#include "analysis/summary.hpp"
#include "analysis/tables.hpp"
#include "sim/input_error.hpp"

namespace arrivalsim {
namespace {

namespace fs = std::filesystem;

OutputFolder::Names names_for(const Study& study, const Checkpoint& checkpoint) {
  OutputFolder::Names names{checkpoint_name, "days.csv", "scenario.yaml", "run.json"};
  if (!checkpoint.shard) names.insert({"summary.json", "report.html"});
  if (checkpoint.landings_csv) names.insert("landings.csv");
  if (study.timetable) names.insert("timetable.csv");
  return names;
}

std::string shard_text(const std::optional<Shard>& shard) {
  return shard ? fmt::format("shard {}/{}", shard->index, shard->count) : "a whole run";
}

}  // namespace

Checkpoint RunFolder::describe(const Study& study, bool with_landings, std::optional<Shard> shard) {
  Checkpoint checkpoint;
  checkpoint.definition = study.definition;
  if (study.timetable) checkpoint.timetable = checksum_of(*study.timetable);
  checkpoint.shard = shard;
  checkpoint.days = study.scenario.days;
  if (with_landings) checkpoint.landings_csv = Checksum{};
  return checkpoint;
}

RunFolder::RunFolder(const fs::path& path, const Study& study, bool with_landings, std::optional<Shard> shard)
    : path_(path),
      study_(study),
      checkpoint_(describe(study, with_landings, shard)),
      folder_(path, names_for(study, checkpoint_), study.inputs),
      statistics_(study.scenario) {}

void RunFolder::write_scenario(std::size_t days) const {
  write_whole_file(folder_ / "scenario.yaml", study_.scenario_text(days));
}

void RunFolder::open_tables() {
  days_csv_ = std::make_unique<GrowingFile>(folder_ / "days.csv", checkpoint_.days_csv);
  if (checkpoint_.landings_csv)
    landings_csv_ = std::make_unique<GrowingFile>(folder_ / "landings.csv", *checkpoint_.landings_csv);
  if (study_.timetable) write_whole_file(folder_ / "timetable.csv", *study_.timetable);
  write_scenario(checkpoint_.days);
}

void RunFolder::start() {
  folder_.clear();
  open_tables();
  append_days(days_header);
  append_landings(landings_header);
  save();
}

void RunFolder::check_resumable(const fs::path& path, const Checkpoint& wanted) {
  if (!fs::exists(path / checkpoint_name)) return;
  const Checkpoint stored = read_checkpoint(path);
  std::string cause = difference(stored, wanted);
  if (cause.empty() && stored.shard != wanted.shard) {
    cause = fmt::format("it holds {}, not {}", shard_text(stored.shard), shard_text(wanted.shard));
  }
  if (cause.empty() && stored.shard && stored.days != wanted.days) {
    cause = fmt::format("it is a shard of {} days, not {}; merge the shards, and extend the merged run",
                        stored.days, wanted.days);
  }
  if (cause.empty() && stored.days_done > wanted.days) {
    cause = fmt::format("it holds {} days, more than the {} asked for", stored.days_done, wanted.days);
  }
  if (!cause.empty()) {
    throw InputError(
        fmt::format("{}: cannot resume: {}. Leave out --resume to start afresh", path.string(), cause));
  }
}

void RunFolder::resume() {
  check_resumable(path_, checkpoint_);
  folder_.check_resumable();
  if (!fs::exists(folder_ / checkpoint_name)) return start();
  const Checkpoint stored = read_checkpoint(path_);
  verify_tables(path_, stored);
  add_stored_days(path_, study_.scenario, statistics_);
  checkpoint_.days_csv = stored.days_csv;
  checkpoint_.landings_csv = stored.landings_csv;

  folder_.clear({checkpoint_name, "days.csv", "landings.csv", "scenario.yaml", "timetable.csv"});
  fs::rename(stored_table(path_, "days.csv"), unfinished(folder_ / "days.csv"));
  if (stored.landings_csv)
    fs::rename(stored_table(path_, "landings.csv"), unfinished(folder_ / "landings.csv"));
  open_tables();
}

void RunFolder::append_landings(std::string_view rows) {
  if (landings_csv_) landings_csv_->append(rows);
}

DayRange RunFolder::days_left() const {
  return {checkpoint_.range().first + statistics_.days.days(), checkpoint_.range().end};
}

void RunFolder::save() {
  checkpoint_.days_done = statistics_.days.days();
  checkpoint_.days_csv = days_csv_->sync();
  if (landings_csv_) checkpoint_.landings_csv = landings_csv_->sync();
  write_checkpoint(path_, checkpoint_, statistics_);
}

void RunFolder::finish(std::size_t jobs, std::chrono::duration<double> wall_time) {
  const Scenario& scenario = study_.scenario;
  if (!checkpoint_.shard && statistics_.days.days() != checkpoint_.days) {
    checkpoint_.days = statistics_.days.days();
    write_scenario(checkpoint_.days);
  }
  save();
  days_csv_->publish();
  if (landings_csv_) landings_csv_->publish();

  Json policies = Json::array();
  for (std::size_t policy = 0; policy < scenario.policies.size(); ++policy) {
    const double seconds = std::chrono::duration<double>(statistics_.planning_time[policy]).count();
    const auto ticks = static_cast<double>(statistics_.days.total(policy).ticks);
    policies.push_back({{"name", scenario.policies[policy].name},
                        {"planning_seconds", seconds},
                        {"planning_seconds_per_tick", ticks > 0 ? Json(seconds / ticks) : Json()}});
  }
  write_whole_file(folder_ / "run.json", json_text({{"format_version", format_version},
                                                    {"version", program_version()},
                                                    {"jobs", jobs},
                                                    {"wall_seconds", wall_time.count()},
                                                    {"policies", policies}}));
  if (checkpoint_.shard) return;
  const Json summary = summarise(scenario, study_.scenario_text(checkpoint_.days), statistics_);
  write_whole_file(folder_ / "report.html", run_report(summary, folder_ / "days.csv"));
  write_whole_file(folder_ / "summary.json", json_text(summary));
}

}  // namespace arrivalsim
