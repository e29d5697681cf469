#include "analysis/studies/merge.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "analysis/comparison/compared_runs.hpp"
#include "analysis/comparison/comparison_folder.hpp"
#include "analysis/report/report.hpp"
#include "analysis/store/run_folder.hpp"
#include "analysis/store/sweep_folder.hpp"
#include "scenarios/sections/policy_section.hpp"
#include "scheduler/problem/errors.hpp"

namespace arrivalsim {
namespace {

namespace fs = std::filesystem;
using Folders = std::vector<fs::path>;

/// The shards of one run in order, with their counts moved into one sum so that memory stays flat.
struct CheckedShards {
  std::vector<StoredRun> shards;
  Counts counts;
};

Shard shard_of(const StoredRun& run) { return run.checkpoint.shard.value_or(Shard{}); }

std::string run_difference(const StoredRun& stored, const StoredRun& wanted) {
  if (shard_of(stored).count != shard_of(wanted).count)
    return fmt::format("it is one of {} shards, not {}", shard_of(stored).count, shard_of(wanted).count);
  if (stored.checkpoint.days != wanted.checkpoint.days)
    return fmt::format("it is of {} days, not {}", stored.checkpoint.days, wanted.checkpoint.days);
  return stored.difference(wanted.checkpoint, wanted.restated);
}

void check_contents(StoredRun& shard) {
  const Checkpoint& checkpoint = shard.checkpoint;
  if (checkpoint.days_done < checkpoint.range().size()) {
    throw InputError({shard.folder.string()},
                     fmt::format("shard {}/{} is unfinished, at {} of {} days; run it again with --resume",
                                 shard_of(shard).index, shard_of(shard).count, checkpoint.days_done,
                                 checkpoint.range().size()));
  }
  shard.find_tables();
  shard.verify_inputs();
}

/// Adds to `faults` unless `found` is each shard of one run, once.
void check_complete(const std::vector<StoredRun>& found, std::vector<std::string>& faults) {
  // The run that most of the shards belong to is the one meant. A few candidates are enough to find it.
  const StoredRun& meant = *std::ranges::max_element(
      std::span(found).first(std::min<std::size_t>(found.size(), 8)), {}, [&](const StoredRun& one) {
        return std::ranges::count_if(
            found, [&](const StoredRun& other) { return run_difference(other, one).empty(); });
      });
  const std::size_t count = shard_of(meant).count;
  std::map<std::size_t, fs::path> by_index;
  for (const StoredRun& next : found) {
    if (const std::string cause = run_difference(next, meant); !cause.empty()) {
      faults.push_back(fmt::format("{}: from another run than {}: {}", next.folder.string(),
                                   meant.folder.string(), cause));
    } else if (const auto [known, is_new] = by_index.emplace(shard_of(next).index, next.folder); !is_new) {
      faults.push_back(fmt::format("{}: shard {}/{} is repeated; {} holds it too", next.folder.string(),
                                   known->first, count, known->second.string()));
    }
  }
  for (std::size_t index = 1; index <= count; ++index) {
    if (!by_index.contains(index)) faults.push_back(fmt::format("shard {}/{} is missing", index, count));
  }
}

CheckedShards check_shards(const Folders& folders) {
  CheckedShards checked;
  std::vector<std::string> faults;
  for (const fs::path& folder : folders) {
    try {
      StoredRun shard(folder);
      if (!shard.checkpoint.shard) throw InputError({folder.string()}, "this is a whole run, not a shard");
      Counts counts = std::exchange(shard.counts, {});
      if (checked.shards.empty()) {
        checked.counts = std::move(counts);
      } else if (shard.restated == checked.shards.front().restated) {
        checked.counts.add(counts);
      }
      check_contents(checked.shards.emplace_back(std::move(shard)));
    } catch (const InputError& error) {
      faults.emplace_back(error.what());
    }
  }
  if (!checked.shards.empty()) check_complete(checked.shards, faults);
  if (!faults.empty()) {
    Fault refusal{.cause = "cannot merge:"};
    for (const std::string& fault : faults) refusal.details.push_back({.cause = "  " + fault});
    throw InputError(std::move(refusal));
  }
  std::ranges::sort(checked.shards, {}, [](const StoredRun& shard) { return shard_of(shard).index; });
  return checked;
}

Folders each_with(Folders folders, const std::string& name) {
  for (fs::path& folder : folders) folder /= name;
  return folders;
}

Results with_all_warnings(const fs::path& out, const Json& results) {
  return {.folder = out, .summary = results, .caveats = results["warnings"]};
}

Results merge_run(const Folders& folders, const fs::path& out) {
  const auto [shards, counts] = check_shards(folders);
  ScenarioFile file = read_scenario(shards.front().folder / scenario_copy_name);
  file.inputs =
      each_with(folders, checkpoint_name);  // By these the folder can tell that it is one of the shards.
  // A shard from an earlier release has stored none.
  const auto warned =
      std::ranges::find_if(shards, [](const StoredRun& shard) { return !shard.checkpoint.warnings.empty(); });
  if (warned != shards.end()) file.warnings_to_store = warned->checkpoint.warnings;

  RunFolder folder(out, file,
                   first_checkpoint(file, shards.front().checkpoint.lists_flights(), std::nullopt));
  Statistics statistics(file.scenario);
  folder.start(statistics);
  for (const StoredRun& shard : shards) folder.append(shard, statistics);
  statistics.counts.add(counts);
  folder.finish(statistics, 1);

  Json summary = folder.summary(statistics);
  folder.write_results(summary, run_report(summary, out));
  return with_all_warnings(out, summary);
}

Results merge_sweep(const Folders& folders, const fs::path& out) {
  const SweepPlan plan = read_sweep_plan(folders.front());
  for (const fs::path& folder : folders) {
    if (read_sweep_plan(folder) != plan) {
      throw InputError(
          {folder.string()},
          fmt::format("from another run than {}: it varies other keys or values", folders.front().string()));
    }
  }
  // Check every point before the first is written. Each is read again then, so that only one is held at a
  // time.
  for (std::size_t point = 0; point < plan.points.size(); ++point)
    check_shards(each_with(folders, SweepPlan::folder(point)));

  const SweepFolder folder(out, plan, each_with(folders, sweep_name), false, false);
  for (std::size_t point = 0; point < plan.points.size(); ++point)
    merge_run(each_with(folders, SweepPlan::folder(point)), out / SweepPlan::folder(point));

  Json results = read_sweep_results(out);
  folder.write_results(results, report_page_for("sweep", results));
  return with_all_warnings(out, results);
}

Results merge_comparison(const Folders& folders, const fs::path& out) {
  const std::size_t count = count_compared(folders.front());
  for (const fs::path& folder : folders) {
    if (count_compared(folder) != count) {
      throw InputError({folder.string()},
                       fmt::format("from another run than {}: it compares another number of scenarios",
                                   folders.front().string()));
    }
  }
  std::vector<ScenarioOutline> files;
  for (std::size_t index = 0; index < count; ++index) {
    const CheckedShards checked = check_shards(each_with(folders, compared_folder(index)));
    files.emplace_back(read_scenario(checked.shards.front().folder / scenario_copy_name));
  }

  const ComparisonFolder folder(out, count, each_with(folders, comparison_name), false, false);
  for (std::size_t index = 0; index < count; ++index)
    merge_run(each_with(folders, compared_folder(index)), out / compared_folder(index));

  const Json results = compare_runs(out, files).json;
  folder.write_results(results, comparison_page(results));
  return with_all_warnings(out, results);
}

}  // namespace

Results merge(const Folders& shards, const fs::path& out) {
  if (shards.empty()) throw InputError({}, "cannot merge: no shard is given");
  const ForeignPolicies no_day_is_flown;
  const auto some_hold = [&](const char* name) {
    return std::ranges::any_of(shards, [&](const fs::path& shard) { return fs::exists(shard / name); });
  };
  if (some_hold(sweep_name)) return merge_sweep(shards, out);
  return some_hold(comparison_name) && !some_hold(checkpoint_name) ? merge_comparison(shards, out)
                                                                   : merge_run(shards, out);
}

}  // namespace arrivalsim
