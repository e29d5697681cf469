#include "analysis/studies/compare.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "analysis/comparison/compared_runs.hpp"
#include "analysis/comparison/comparison_folder.hpp"
#include "analysis/report/report.hpp"
#include "analysis/statistics/result_warnings.hpp"
#include "analysis/store/run_folder.hpp"
#include "analysis/studies/precision.hpp"
#include "analysis/studies/run.hpp"
#include "analysis/workers/interruption.hpp"
#include "scheduler/problem/errors.hpp"

namespace arrivalsim {
namespace {

constexpr std::size_t most_compared = 100;

/// The scenarios of a comparison. Each is read whenever it is needed, so that one timetable is in memory at a
/// time.
class ComparedScenarios {
 public:
  ComparedScenarios(const RunRequest& request, const std::vector<std::filesystem::path>& later,
                    bool same_demand)
      : paths_(later), overrides_(request.overrides) {
    if (later.empty() || later.size() >= most_compared)
      throw InputError({}, fmt::format("compare takes from 2 to {} scenarios", most_compared));
    paths_.insert(paths_.begin(), request.scenario);
    if (same_demand) demand_of_ = without_listed_flights(read(0).scenario);
  }

  [[nodiscard]] std::size_t size() const { return paths_.size(); }

  [[nodiscard]] ScenarioFile read(std::size_t index) const {
    const std::filesystem::path& file = paths_[index];
    try {
      return demand_of_ ? read_with_demand_of(*demand_of_, file, overrides_, source_)
                        : read_scenario(file, overrides_, source_);
    } catch (const InputError& error) {
      // A flag's own message does not say for which scenario it failed.
      if (!error.fault().place.is_flag) throw;
      throw error.adding(fmt::format(" (in {})", file.string()));
    }
  }

 private:
  std::vector<std::filesystem::path> paths_;
  std::vector<Override> overrides_;
  std::optional<Scenario> demand_of_;
  FileSource source_ = files_that_can_be_read_again();
};

/// Runs each scenario for the days that its outline has.
void run_compared(const ComparedScenarios& scenarios, const std::vector<ScenarioOutline>& outlines,
                  const RunRequest& request, const Listener& listener) {
  for (std::size_t index = 0; index < scenarios.size(); ++index) {
    ScenarioFile file = scenarios.read(index);
    if (!outlines[index].describes(file))
      throw InputError({outlines[index].file_name},
                       "it or its timetable changed during the comparison; run that again");
    file.scenario.days = outlines[index].scenario.days;
    RunRequest one = request;
    one.out = request.out.value_or("") / compared_folder(index);
    one.precision.reset();
    run(file, one, listener.within(fmt::format("scenario {}/{}", index + 1, scenarios.size())));
  }
}

/// Extends all the runs in rounds, the first of at least `days`, until every change is precise enough or each
/// run has its scenario's own number of days.
ComparedRuns compare_to_precision(const ComparedScenarios& scenarios, std::vector<ScenarioOutline> files,
                                  RunRequest request, std::size_t days, Listener listener) {
  const double precision = request.precision.value_or(0);
  std::vector<PrecisionGoal> goals;
  std::vector<std::size_t> caps;
  for (const ScenarioOutline& file : files) {
    days = std::max(days,
                    goals.emplace_back(precision, file.scenario, file.varies_between_repeats).next_stop(0));
    caps.push_back(file.scenario.days);
  }
  for (;; request.resume = true, listener.inform = Listener().inform) {
    bool can_grow = false;
    std::optional<std::size_t> too_short;
    for (std::size_t index = 0; index < files.size(); ++index) {
      files[index].scenario.days = std::min(caps[index], goals[index].next_stop(days));
      can_grow = can_grow || files[index].scenario.days < caps[index];
      if (caps[index] < goals[index].next_stop(0)) too_short = index;
    }
    run_compared(scenarios, files, request, listener);
    ComparedRuns compared = compare_runs(request.out.value_or(""), files);
    const double excess = compared.widest_margin / precision;
    if (excess > 1 && can_grow) {
      // A margin shrinks with the root of the days, but an early one is too unsure to leap by.
      days = static_cast<std::size_t>(
          std::ceil(static_cast<double>(days) * std::clamp(excess * excess, 1.15, 4.0)));
      continue;
    }
    if (excess > 1 || too_short) {
      const std::size_t index = too_short.value_or(0);
      Json& warnings = compared.json["warnings"];
      warnings.insert(warnings.begin(), goals[index].shortfall(caps[index]));
      ++compared.own_warnings;
    }
    return compared;
  }
}

}  // namespace

Results compare(const RunRequest& request, const std::vector<std::filesystem::path>& later, bool same_demand,
                const Listener& listener) {
  // Check every scenario, and every folder that is to be resumed, before the first runs.
  request.check();
  const ComparedScenarios scenarios(request, later, same_demand);
  std::vector<ScenarioOutline> files;
  std::filesystem::path out;
  std::vector<std::filesystem::path> inputs;
  std::set<std::string> told, told_as_stored;
  std::size_t days_under_way = 0;
  for (std::size_t index = 0; index < scenarios.size(); ++index) {
    ScenarioFile file = scenarios.read(index);
    if (index == 0) out = request.folder_for(file.scenario.name, "-compared");
    for (const Message& warning : file.warnings) {
      if (told.insert(warning.text()).second) listener.warn(warning);
    }
    told_as_stored.insert(file.warnings_to_store.begin(), file.warnings_to_store.end());
    inputs.insert(inputs.end(), file.inputs.begin(), file.inputs.end());
    std::optional<Checkpoint> to_resume;
    if (request.resume) to_resume = first_checkpoint(file, request.landings, request.shard);
    files.emplace_back(std::move(file));
    if (index > 0) check_comparable(files.front(), files.back());
    check_one_currency(files);
    if (!to_resume) continue;
    if (const auto stored = find_resumable(out / compared_folder(index), *to_resume))
      days_under_way = std::max(days_under_way, stored->checkpoint.days);
  }

  // Run them. The guard spans them all, so that a Ctrl-C at the very end of one stops the next.
  const InterruptionGuard guard;
  const ComparisonFolder folder(out, files.size(), inputs, request.resume, request.shard.has_value());
  RunRequest inside = request;
  inside.out = out;
  if (!request.precision) run_compared(scenarios, files, inside, listener);
  if (request.shard) return {.folder = out, .summary = nullptr, .points = files.size()};
  ComparedRuns compared = request.precision
                              ? compare_to_precision(scenarios, files, inside, days_under_way, listener)
                              : compare_runs(out, files);

  // Report.
  folder.write_results(compared.json, comparison_page(compared.json));
  std::vector<std::string> caveats = compared.json["warnings"];
  caveats.resize(compared.own_warnings);
  std::ranges::move(gather_warnings(compared.json["scenarios"], told_as_stored), std::back_inserter(caveats));
  return {.folder = out, .summary = std::move(compared.json), .caveats = std::move(caveats)};
}

}  // namespace arrivalsim
