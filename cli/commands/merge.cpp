#include "analysis/merge.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "analysis/sweep.hpp"
#include "cli/result_text.hpp"
#include "cli/run_flags.hpp"
#include "sim/input_error.hpp"

namespace arrivalsim {
namespace {

namespace fs = std::filesystem;
using Folders = std::vector<fs::path>;

/// The files by which an output folder can tell that it would overwrite one of `shards`.
Folders checkpoints_of(Folders shards) {
  for (fs::path& shard : shards) shard /= checkpoint_name;
  return shards;
}

void merge_run(const Folders& shards, const fs::path& out) {
  Study study = study_of(read_scenario(shards.front() / "scenario.yaml"));
  study.inputs = checkpoints_of(shards);
  merge_shards(shards, study, out);
}

void merge_sweep(const Folders& folders, const fs::path& out) {
  const SweepPlan plan = read_sweep_plan(folders.front());
  for (const fs::path& folder : folders) {
    if (read_sweep_plan(folder) != plan) {
      throw InputError(fmt::format("{}: from another run than {}: it varies other keys or values",
                                   folder.string(), folders.front().string()));
    }
  }
  std::vector<Folders> points;
  Folders inputs;
  for (const fs::path& folder : folders) inputs.push_back(folder / sweep_name);
  for (std::size_t point = 0; point < plan.points.size(); ++point) {
    Folders shards = folders;
    for (fs::path& shard : shards) shard /= SweepPlan::folder(point);
    points.push_back(check_shards(shards));
  }
  write_sweep(plan, out, inputs, false, false,
              [&](std::size_t point, const fs::path& folder) { merge_run(points[point], folder); });
}

ExitStatus merge(const Arguments& arguments) {
  const std::vector<std::string> names = arguments.all("DIR");
  const Folders folders(names.begin(), names.end());
  const fs::path out = arguments.text("--out");
  if (std::ranges::any_of(folders, [](const fs::path& folder) { return fs::exists(folder / sweep_name); })) {
    merge_sweep(folders, out);
    print_sweep(out);
  } else {
    merge_run(check_shards(folders), out);
    print_run(out);
  }
  return done;
}

}  // namespace

Command merge_command() {
  return {"merge",
          "Join the shards of one run or sweep",
          "arrivalsim merge results/hub-shard-* --out results/hub",
          {{"DIR", "", "The shards' folders, in any order", true},
           {"--out", "DIR", "Folder for the results", false, true}},
          merge};
}

}  // namespace arrivalsim
