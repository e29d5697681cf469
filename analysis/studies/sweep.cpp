#include "analysis/studies/sweep.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "analysis/report/report.hpp"
#include "analysis/store/run_folder.hpp"
#include "analysis/store/sweep_folder.hpp"
#include "analysis/studies/run.hpp"
#include "analysis/workers/interruption.hpp"
#include "scenarios/text/spelling.hpp"
#include "sim/model/input_error.hpp"

namespace arrivalsim {
namespace {

constexpr std::size_t most_points = 10'000;

SweepPlan plan_points(const RunRequest& request, const std::vector<VariedKey>& varied) {
  SweepPlan plan{{}, {{}}};
  for (const VariedKey& key : varied) {
    const auto refuse = [&](const std::string& cause) {
      throw InputError(fmt::format("--vary: {}: {}", key.path, cause));
    };
    if (std::ranges::count(plan.keys, folded(key.path), folded) > 0) refuse("the key is varied twice");
    if (request.has_flag("--" + folded(key.path))) refuse("its own flag sets it too");
    if (plan.points.size() * key.values.size() > most_points)
      refuse("a sweep can have at most 10,000 points");
    for (const std::string& value : key.values) {
      if (value.empty()) refuse("one of the values is empty");
      if (std::ranges::count(key.values, value) > 1) refuse("the value " + in_quotes(value) + " is repeated");
    }
    plan.keys.push_back(key.path);
    std::vector<std::vector<std::string>> points;
    for (const std::vector<std::string>& point : plan.points) {
      for (const std::string& value : key.values) points.emplace_back(point).push_back(value);
    }
    plan.points = points;
  }
  return plan;
}

RunRequest request_at(const SweepPlan& plan, std::size_t point, RunRequest request) {
  for (std::size_t key = 0; key < plan.keys.size(); ++key)
    request.overrides.push_back({plan.keys[key], plan.points[point][key], "--vary"});
  return request;
}

ScenarioFile read_point(const SweepPlan& plan, std::size_t point, const RunRequest& request) {
  try {
    return read_scenario(request.scenario, request_at(plan, point, request).overrides);
  } catch (const InputError& error) {
    throw InputError(fmt::format("{} (at {})", error.what(), plan.label(point)));
  }
}

}  // namespace

Results sweep(const RunRequest& request, const std::vector<VariedKey>& varied, const Listener& listener) {
  // Check every point before the first runs. Each is read again then, so that only one is held at a time.
  request.check();
  const SweepPlan plan = plan_points(request, varied);
  const std::size_t points = plan.points.size();
  std::filesystem::path out;
  std::set<std::filesystem::path> inputs;
  std::set<std::string> warned;
  for (std::size_t point = 0; point < points; ++point) {
    const ScenarioFile file = read_point(plan, point, request);
    for (const std::string& warning : file.warnings) {
      if (warned.insert(warning).second) listener.warn(warning);
    }
    if (point == 0) out = request.folder_for(file.scenario.name, "-sweep");
    inputs.insert(file.inputs.begin(), file.inputs.end());
    if (request.resume)
      find_resumable(out / SweepPlan::folder(point), first_checkpoint(file, request.landings, request.shard));
  }

  // Run the points. The guard spans them all, so that a Ctrl-C at the very end of one stops the next.
  const InterruptionGuard guard;
  const SweepFolder folder(out, plan, {inputs.begin(), inputs.end()}, request.resume,
                           request.shard.has_value());
  for (std::size_t point = 0; point < points; ++point) {
    RunRequest one = request_at(plan, point, request);
    one.out = out / SweepPlan::folder(point);
    one.warnings_already_given = true;
    Listener inner = listener;
    inner.progress = [&](const std::string& counted, std::size_t done, std::size_t wanted) {
      listener.progress(fmt::format("{}, point {}/{}", counted, point + 1, points), done, wanted);
    };
    run(one, inner);
  }
  if (request.shard) return {.folder = out, .summary = nullptr, .points = points};

  // Report.
  Json results = read_sweep_results(out);
  folder.write_results(results, report_page_for("sweep", results));
  return {out, std::move(results)};
}

}  // namespace arrivalsim
