#include "analysis/store/run_folder.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "analysis/appraisal/delay_bill.hpp"
#include "analysis/appraisal/who_pays.hpp"
#include "analysis/statistics/result_warnings.hpp"
#include "analysis/statistics/summary.hpp"
#include "analysis/store/csv_rows.hpp"
#include "analysis/store/migrations.hpp"
#include "analysis/store/model_changes.hpp"
#include "analysis/store/tables.hpp"
#include "scenarios/scenario_file.hpp"
#include "scheduler/problem/errors.hpp"

namespace arrivalsim {
namespace {

namespace fs = std::filesystem;
using namespace std::chrono_literals;

constexpr auto least_time_between_saves = 250ms;

OutputFolder::Names names_for(const ScenarioFile& file, const Checkpoint& checkpoint) {
  OutputFolder::Names names{checkpoint_name, days_name, scenario_copy_name, "run.json"};
  if (!checkpoint.shard) names.insert({summary_name, report_name});
  for (const Operation operation : both_operations) {
    if (checkpoint.flight_tables[operation]) names.insert(flight_table_names[operation]);
  }
  for (const auto& [name, bytes] : file.copies()) names.insert(name);
  return names;
}

std::string shard_text(const std::optional<Shard>& shard) {
  return shard ? fmt::format("shard {}/{}", shard->index, shard->count) : "a whole run";
}

bool starts_with(const fs::path& file, std::string_view header) {
  return scan_file(file, header.size()) == checksum_of(header);
}

std::unique_ptr<GrowingFile> new_table(const fs::path& file, std::string_view header) {
  auto table = std::make_unique<GrowingFile>(file);
  table->append(header);
  return table;
}

/// A table as this release writes it.
struct TableForm {
  std::string header;
  /// Writes the row of an older table, whose missing cells are empty.
  std::function<std::string(RowsByName::Cells)> older_row;
};

TableForm days_form(const Scenario& scenario) {
  return {days_header(),
          [&scenario](RowsByName::Cells cells) { return completed_days_row(scenario, cells); }};
}

TableForm flights_form(const Scenario& scenario, Operation operation) {
  return {std::string(flight_table_headers[operation]), [&scenario, operation](RowsByName::Cells cells) {
            return completed_flight_row(scenario, operation, cells);
          }};
}

/// Appends the rows of a `stored` table to one of today's `form`.
void copy_rows(const fs::path& stored, const Checksum& rows, const TableForm& form, GrowingFile& table) {
  const std::string& header = form.header;
  if (starts_with(stored, header)) {
    scan_file(stored, rows.bytes, [&, unskipped = header.size()](std::string_view piece) mutable {
      const std::size_t skipped = std::min(unskipped, piece.size());
      unskipped -= skipped;
      table.append(piece.substr(skipped));
    });
    return;
  }
  RowsByName reader(stored.string(), header,
                    [&](RowsByName::Cells cells) { table.append(form.older_row(cells)); });
  scan_file(stored, rows.bytes, [&](std::string_view piece) { reader.read(piece); });
}

/// Opens `file` to grow on from its `stored` form. One with an older header is copied, and stays under the
/// name `file` until a checkpoint describes the copy.
std::unique_ptr<GrowingFile> reopen_table(const fs::path& file, const fs::path& stored, const Checksum& rows,
                                          const TableForm& form) {
  if (starts_with(stored, form.header)) {
    rename_durably(stored, unfinished(file));
    return std::make_unique<GrowingFile>(file, rows);
  }
  rename_durably(stored, file);
  std::unique_ptr<GrowingFile> table = new_table(file, form.header);
  copy_rows(file, rows, form, *table);
  return table;
}

}  // namespace

Checkpoint first_checkpoint(const ScenarioFile& file, bool with_landings, std::optional<Shard> shard) {
  Checkpoint checkpoint;
  checkpoint.definition = file.definition;
  checkpoint.shard = shard;
  checkpoint.days = file.scenario.days;
  checkpoint.warnings = file.warnings_to_store;
  if (file.weather) checkpoint.weather = checksum_of(file.weather->bytes);
  for (const Operation operation : both_operations) {
    if (const auto& timetable = file.timetables[operation])
      checkpoint.timetables[operation] = checksum_of(timetable->bytes);
    if (with_landings && file.scenario.traffic_of(operation) != nullptr)
      checkpoint.flight_tables[operation] = Checksum{};
  }
  return checkpoint;
}

std::optional<StoredRun> find_resumable(const fs::path& path, const Checkpoint& wanted) {
  if (!fs::exists(path / checkpoint_name)) return std::nullopt;
  StoredRun run(path);
  const Checkpoint& stored = run.checkpoint;
  // Prices change no day, so a run may be resumed to give it others.
  const std::vector<Override> unpriced{{"costs", "null", "--resume"}};
  run.restated = restate_definition(stored.definition, scenario_copy_name, unpriced);
  std::string cause =
      run.difference(wanted, restate_definition(wanted.definition, scenario_copy_name, unpriced));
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
  if (cause.empty()) return run;
  throw InputError({path.string()},
                   fmt::format("cannot resume: {}. Leave out --resume to start afresh", cause));
}

RunFolder::RunFolder(const fs::path& path, const ScenarioFile& file, Checkpoint first)
    : path_(path),
      file_(file),
      checkpoint_(std::move(first)),
      folder_(path, names_for(file, checkpoint_), file.inputs),
      next_save_(opened_ + least_time_between_saves) {}

void RunFolder::write_inputs() const {
  for (const auto& [name, bytes] : file_.copies()) write_whole_file(folder_ / name, bytes);
  write_whole_file(folder_ / scenario_copy_name, checkpoint_.scenario_text());
}

void RunFolder::start(const Statistics& statistics) {
  folder_.clear();
  days_csv_ = new_table(folder_ / days_name, days_header());
  for (const Operation operation : both_operations) {
    if (checkpoint_.flight_tables[operation])
      flight_tables_[operation] =
          new_table(folder_ / flight_table_names[operation], flight_table_headers[operation]);
  }
  write_inputs();
  save(statistics);
}

void RunFolder::fold_rows(const StoredRun& stored, Statistics& statistics) {
  std::vector<std::string> names;
  for (const PolicyChoice& policy : file_.scenario.policies) names.push_back(policy.name);
  read_days(stored.days_file, stored.checkpoint.days_csv.bytes, names,
            [&](std::span<const DayRow> rows) { statistics.days.add(rows); });
  if (stored.checkpoint.days_done > 0)
    checkpoint_.model = std::min(checkpoint_.model, stored.checkpoint.model);
}

void RunFolder::resume(Statistics& statistics) {
  std::optional<StoredRun> stored = find_resumable(path_, checkpoint_);
  // The same file may have been copied under another extension.
  OutputFolder::Names replaced;
  if (stored) {
    for (const auto& [name, checksum] : stored->copies()) replaced.insert(name);
  }
  folder_.check_resumable(replaced);
  if (!stored || stored->checkpoint.days_done == 0) return start(statistics);
  stored->find_tables();
  fold_rows(*stored, statistics);
  statistics.counts.add(stored->counts);

  OutputFolder::Names kept{checkpoint_name, days_name, scenario_copy_name};
  for (const Operation operation : both_operations) kept.insert(flight_table_names[operation]);
  for (const auto& [name, bytes] : file_.copies()) kept.insert(name);
  folder_.clear(kept);
  const Checkpoint& before = stored->checkpoint;
  days_csv_ =
      reopen_table(folder_ / days_name, stored->days_file, before.days_csv, days_form(file_.scenario));
  for (const Operation operation : both_operations) {
    if (const std::optional<Checksum>& rows = before.flight_tables[operation]) {
      flight_tables_[operation] =
          reopen_table(folder_ / flight_table_names[operation], stored->flight_files[operation], *rows,
                       flights_form(file_.scenario, operation));
    }
  }
  write_inputs();
  save(statistics);
  fs::remove(folder_ / days_name);
  for (const Operation operation : both_operations) {
    if (flight_tables_[operation]) fs::remove(folder_ / flight_table_names[operation]);
  }
}

void RunFolder::append(const StoredRun& shard, Statistics& statistics) {
  fold_rows(shard, statistics);
  copy_rows(shard.days_file, shard.checkpoint.days_csv, days_form(file_.scenario), *days_csv_);
  for (const Operation operation : both_operations) {
    if (const std::optional<Checksum>& rows = shard.checkpoint.flight_tables[operation])
      copy_rows(shard.flight_files[operation], *rows, flights_form(file_.scenario, operation),
                *flight_tables_[operation]);
  }
}

void RunFolder::append(const DayRecord& day) {
  days_csv_->append(days_rows(file_.scenario, day));
  for (const Operation operation : both_operations) {
    if (flight_tables_[operation]) flight_tables_[operation]->append(day.flight_rows[operation]);
  }
}

DayRange RunFolder::days_left(const Statistics& statistics) const {
  return {checkpoint_.range().first + statistics.days.days(), checkpoint_.range().end};
}

void RunFolder::save(const Statistics& statistics) {
  checkpoint_.days_done = statistics.days.days();
  checkpoint_.days_csv = days_csv_->sync();
  for (const Operation operation : both_operations) {
    if (flight_tables_[operation]) checkpoint_.flight_tables[operation] = flight_tables_[operation]->sync();
  }
  write_checkpoint(path_, checkpoint_, statistics.counts);
}

void RunFolder::save_if_due(const Statistics& statistics) {
  const Clock::time_point start = Clock::now();
  if (start < next_save_) return;
  save(statistics);
  next_save_ =
      Clock::now() + std::max<Clock::duration>(least_time_between_saves, 100 * (Clock::now() - start));
}

void RunFolder::finish(const Statistics& statistics, std::size_t jobs) {
  const std::chrono::duration<double> wall_time = Clock::now() - opened_;
  if (!checkpoint_.shard && statistics.days.days() != checkpoint_.days) {
    checkpoint_.days = statistics.days.days();
    write_inputs();
  }
  save(statistics);
  days_csv_->publish();
  for (const std::unique_ptr<GrowingFile>& table : flight_tables_.values) {
    if (table) table->publish();
  }

  Json policies = Json::array();
  for (std::size_t policy = 0; policy < file_.scenario.policies.size(); ++policy) {
    const double seconds =
        std::chrono::duration<double>(statistics.counts.policies[policy].planning_time).count();
    const auto ticks = static_cast<double>(statistics.days.total(policy, "ticks").value_or(0));
    policies.push_back({{"name", file_.scenario.policies[policy].name},
                        {"planning_seconds", seconds},
                        {"planning_seconds_per_tick", ticks > 0 ? Json(seconds / ticks) : Json()}});
  }
  write_whole_file(folder_ / "run.json", json_text({{"format_version", folder_format},
                                                    {"version", program_version()},
                                                    {"jobs", jobs},
                                                    {"wall_seconds", wall_time.count()},
                                                    {"policies", policies}}));
}

Json RunFolder::summary(const Statistics& statistics, const std::vector<std::string>& more_warnings) const {
  Json json{{"format_version", folder_format}, {"version", program_version()}};
  json.update(summarise(file_.scenario, statistics));
  json["scenario_yaml"] = checkpoint_.scenario_text();
  json["model_changes"] = model_changes_since(checkpoint_.model, file_, json);
  if (file_.scenario.departures)
    json["departure_rules"] = departure_rules_json(file_.scenario.departures->rules);
  add_delay_with_losses(file_.scenario, statistics.days, json);
  Json& warnings = json["warnings"] = checkpoint_.warnings;
  for (const auto& more : {warnings_of_rare_events(file_.scenario, statistics.days.days()),
                           warnings_of_bad_days(file_.scenario, statistics), more_warnings}) {
    for (const std::string& warning : more) warnings.push_back(warning);
  }
  add_warnings_of_figures(json);
  if (file_.scenario.costs) json["costs"] = costs_json(*file_.scenario.costs);
  add_bills(statistics.days, json);
  add_who_pays(json);
  return json;
}

void RunFolder::write_results(const Json& summary, const std::string& report) const {
  write_whole_file(folder_ / report_name, report);
  write_whole_file(folder_ / summary_name, json_text(summary));
}

}  // namespace arrivalsim
