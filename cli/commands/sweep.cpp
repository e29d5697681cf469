#include "analysis/sweep.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "cli/result_text.hpp"
#include "cli/run_flags.hpp"
#include "cli/terminal.hpp"
#include "scenarios/spelling.hpp"
#include "sim/input_error.hpp"

namespace arrivalsim {
namespace {

constexpr std::size_t most_points = 10'000;

/// Every combination, with the last key changing fastest.
SweepPlan read_plan(const Arguments& arguments) {
  SweepPlan plan{{}, {{}}};
  for (const std::string& text : arguments.all("--vary")) {
    const Override varied = read_assignment(text, "--vary");
    const auto refuse = [&](const std::string& cause) {
      throw InputError(fmt::format("--vary: {}: {}", varied.path, cause));
    };
    const std::vector<std::string> values = split_list(varied.value);
    if (std::ranges::count(plan.keys, folded(varied.path), folded) > 0) refuse("the key is varied twice");
    if (arguments.has("--" + folded(varied.path))) refuse("its own flag sets it too");
    if (plan.points.size() * values.size() > most_points) refuse("a sweep can have at most 10,000 points");
    for (const std::string& value : values) {
      if (value.empty()) refuse("one of the values is empty");
      if (std::ranges::count(values, value) > 1) refuse("the value " + in_quotes(value) + " is repeated");
    }
    plan.keys.push_back(varied.path);
    std::vector<std::vector<std::string>> points;
    for (const std::vector<std::string>& point : plan.points) {
      for (const std::string& value : values) points.emplace_back(point).push_back(value);
    }
    plan.points = points;
  }
  return plan;
}

ExitStatus sweep(const Arguments& arguments) {
  const RunOptions options = read_run_options(arguments);
  const SweepPlan plan = read_plan(arguments);
  std::set<std::string> warned;
  const auto read_point = [&](std::size_t point) {
    std::vector<Override> overrides = read_overrides(arguments);
    for (std::size_t key = 0; key < plan.keys.size(); ++key) {
      overrides.push_back({plan.keys[key], plan.points[point][key], "--vary"});
    }
    try {
      ScenarioFile file = read_scenario(arguments.text("SCENARIO"), overrides);
      warn_once(file.warnings, warned);
      return study_of(std::move(file));
    } catch (const InputError& error) {
      throw InputError(fmt::format("{} (at {})", error.what(), plan.label(point)));
    }
  };

  // Every point is checked before the first runs, and read again then, so that only one is held at a time.
  const std::filesystem::path out = read_out(arguments, read_point(0).scenario.name, options, "-sweep");
  std::set<std::filesystem::path> inputs;
  for (std::size_t point = 0; point < plan.points.size(); ++point) {
    const Study study = read_point(point);
    inputs.insert(study.inputs.begin(), study.inputs.end());
    if (!options.resume) continue;
    RunFolder::check_resumable(out / SweepPlan::folder(point),
                               RunFolder::describe(study, options.landings, options.shard));
  }
  write_sweep(plan, out, {inputs.begin(), inputs.end()}, options.resume, options.shard.has_value(),
              [&](std::size_t point, const std::filesystem::path& folder) {
                run_with_progress(read_point(point), folder, options,
                                  fmt::format("days, point {}/{}", point + 1, plan.points.size()));
              });
  if (options.shard) {
    fmt::print("Shard {}/{} of {} points is in {}\n", options.shard->index, options.shard->count,
               plan.points.size(), shell_word(out.string()));
  } else {
    print_sweep(out);
  }
  return done;
}

}  // namespace

Command sweep_command() {
  return {"sweep", "Run a scenario once for each value of some keys, into results/NAME-sweep by default",
          "arrivalsim sweep hub.yaml --vary traffic.scale=0.9,1,1.1 --vary planning.freeze=5min,10min",
          run_parameters({{"--vary", "KEY.PATH=A,B", "A key and its values; several give every combination",
                           true, true}}),
          sweep};
}

}  // namespace arrivalsim
