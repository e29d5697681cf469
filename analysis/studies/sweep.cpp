#include "analysis/studies/sweep.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "analysis/report/report.hpp"
#include "analysis/statistics/result_warnings.hpp"
#include "analysis/store/run_folder.hpp"
#include "analysis/store/sweep_folder.hpp"
#include "analysis/studies/run.hpp"
#include "analysis/workers/interruption.hpp"
#include "scenarios/text/spelling.hpp"
#include "scheduler/problem/errors.hpp"
#include "sim/model/demand.hpp"

namespace arrivalsim {
namespace {

constexpr std::size_t most_points = 10'000;

SweepPlan plan_points(const RunRequest& request, const std::vector<VariedKey>& varied) {
  SweepPlan plan{{}, {{}}};
  for (const VariedKey& key : varied) {
    const auto refuse = [&](const std::string& cause) {
      throw InputError(flag_place("--vary", key.path), cause);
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

ScenarioFile read_point(const SweepPlan& plan, std::size_t point, const RunRequest& request,
                        const FileSource& source, const Scenario* demand_of) {
  std::vector<Override> overrides = request.overrides;
  for (std::size_t key = 0; key < plan.keys.size(); ++key)
    overrides.push_back({plan.keys[key], plan.points[point][key], "--vary"});
  try {
    return demand_of != nullptr ? read_with_demand_of(*demand_of, request.scenario, overrides, source)
                                : read_scenario(request.scenario, overrides, source);
  } catch (const InputError& error) {
    throw error.adding(fmt::format(" (at {})", plan.label(point)));
  }
}

}  // namespace

Results sweep(const RunRequest& request, const std::vector<VariedKey>& varied, bool same_demand,
              const Listener& listener) {
  // Check every point before the first runs. Each is read again then, so that one is held at a time.
  request.check();
  SweepPlan plan = plan_points(request, varied);
  plan.same_demand = same_demand;
  const std::size_t points = plan.points.size();
  const FileSource source = files_that_can_be_read_again();
  const Scenario first = without_listed_flights(read_point(plan, 0, request, source, nullptr).scenario);
  const Scenario* const demand_of = same_demand ? &first : nullptr;
  const std::filesystem::path out = request.folder_for(first.name, "-sweep");
  std::set<std::filesystem::path> inputs;
  std::set<std::string> warned;
  double most_moved = 0;
  std::optional<std::string> currency;
  for (std::size_t point = 0; point < points; ++point) {
    const ScenarioFile file = read_point(plan, point, request, source, demand_of);
    for (std::size_t index = 0; index < file.warnings.size(); ++index) {
      if (warned.insert(file.warnings_to_store[index]).second) listener.warn(file.warnings[index]);
    }
    if (const auto moved = demand_moved_by_capacity(first, file.scenario);
        moved && std::abs(*moved) >= most_moved) {
      most_moved = std::abs(*moved);
      plan.warnings = {moved_demand_warning(*moved, "at " + SweepPlan::folder(point), "point")};
    }
    if (const std::optional<Costs>& costs = file.scenario.costs) {
      if (!currency) currency = folded(costs->currency);
      if (currency != folded(costs->currency))
        throw InputError(file.currency_place, "the points of a sweep must share one currency");
    }
    inputs.insert(file.inputs.begin(), file.inputs.end());
    if (request.resume)
      find_resumable(out / SweepPlan::folder(point), first_checkpoint(file, request.landings, request.shard));
  }

  for (const std::string& warning : plan.warnings) listener.warn({.cause = warning});

  // Run the points. The guard spans them all, so that a Ctrl-C at the very end of one stops the next.
  const InterruptionGuard guard;
  const SweepFolder folder(out, plan, {inputs.begin(), inputs.end()}, request.resume,
                           request.shard.has_value());
  for (std::size_t point = 0; point < points; ++point) {
    RunRequest one = request;
    one.out = out / SweepPlan::folder(point);
    run(read_point(plan, point, request, source, demand_of), one,
        listener.within(fmt::format("point {}/{}", point + 1, points)));
  }
  if (request.shard) return {.folder = out, .summary = nullptr, .points = points};

  // Report.
  Json results = read_sweep_results(out);
  folder.write_results(results, report_page_for("sweep", results));
  std::vector<std::string> caveats = gather_warnings(results["points"], warned);
  return {.folder = out, .summary = std::move(results), .caveats = std::move(caveats)};
}

}  // namespace arrivalsim
