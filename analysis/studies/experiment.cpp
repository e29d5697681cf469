#include "analysis/studies/experiment.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "analysis/workers/bytes.hpp"
#include "analysis/workers/worker_pool.hpp"
#include "scenarios/instances/generator.hpp"
#include "scheduler/policies/registry.hpp"
#include "scheduler/problem/errors.hpp"
#include "scheduler/problem/objective.hpp"

namespace arrivalsim {
namespace {

constexpr std::int64_t work_per_instance = 20'000'000'000;

struct Solved {
  double cost = 0;
  double shift = 0;
  double seconds = 0;
  bool proven = false;
};

struct Trial {
  bool drawn = false;
  Solved fcfs, swap, exact;
};

Solved solve(const char* policy, const Instance& instance) {
  Budget budget(work_per_instance);
  Proposal proposal;
  const auto start = Budget::Clock::now();
  make_policy(policy)->sequence(instance, budget, proposal);
  const std::chrono::duration<double> taken = Budget::Clock::now() - start;
  // An intensive instance is feasible in first-come order, and no policy does worse than that.
  OrderTiming timing;
  timing.time(instance, proposal.order);
  return {static_cast<double>(timing.cost()), static_cast<double>(largest_shift(instance, proposal.order)),
          taken.count(), proposal.proven};
}

Trial try_instance(const ExperimentSetting& setting, std::size_t number) {
  RandomStream random{setting.seed, number};
  const auto instance = generate_instance(setting.aircraft, setting.objective, Intensity::intensive, random);
  if (!instance) return {};
  return {true, solve("fcfs", *instance), solve("swap", *instance), solve("exact", *instance)};
}

ExperimentResult run_experiment(const ExperimentSetting& setting, std::size_t jobs,
                                const Listener& listener) {
  const std::string counted =
      fmt::format("{} aircraft, {}", setting.aircraft, objective_name(setting.objective));
  ExperimentResult result;
  result.setting = setting;
  Moments efficiency(1);
  Moments means(5);
  std::vector<double> seconds;
  const WorkerMain worker_main = [&](const auto& serve) {
    serve([&](std::size_t task, std::string& bytes) { put(bytes, try_instance(setting, task + 1)); });
  };
  WorkerPool pool(setting.instances, jobs, worker_main);
  while (std::optional<std::string_view> bytes = pool.next()) {
    const Trial trial = take<Trial>(*bytes);
    if (!trial.drawn) {
      throw InputError(
          flag_place("--aircraft"),
          fmt::format("intensive instances of {} aircraft hardly occur; try fewer", setting.aircraft));
    }
    const double first_come = trial.fcfs.cost;
    const auto gain = [&](const Solved& solved) {
      return first_come > 0 ? 100 * (first_come - solved.cost) / first_come : 0;
    };
    if (first_come > trial.exact.cost)
      efficiency.add({100 * (first_come - trial.swap.cost) / (first_come - trial.exact.cost)});
    means.add({trial.swap.cost == trial.exact.cost ? 100.0 : 0.0, gain(trial.swap), gain(trial.exact),
               trial.swap.shift, trial.exact.shift});
    result.proven += trial.exact.proven ? 1 : 0;
    seconds.push_back(trial.exact.seconds);
    listener.progress(counted, seconds.size(), setting.instances);
  }
  result.efficiency = efficiency.mean(0);
  result.optimal_share = means.mean(0);
  result.swap_gain = means.mean(1);
  result.exact_gain = means.mean(2);
  result.swap_max_shift = means.mean(3);
  result.exact_max_shift = means.mean(4);
  std::ranges::sort(seconds);
  result.exact_median_seconds = (seconds[(seconds.size() - 1) / 2] + seconds[seconds.size() / 2]) / 2;
  result.exact_max_seconds = seconds.back();
  return result;
}

Json result_json(const ExperimentResult& result) {
  const ExperimentSetting& setting = result.setting;
  Json json{{"format_version", answer_format},
            {"aircraft", setting.aircraft},
            {"objective", objective_name(setting.objective)},
            {"seed", setting.seed},
            {"instances", setting.instances},
            {"proven", result.proven}};
  for (const PaperFigure& figure : paper_figures) {
    json[figure.name] = value_json(result.*figure.estimate);
    json[std::string(figure.name) + "_ci95"] = interval_json(result.*figure.estimate);
  }
  json["exact_median_seconds"] = result.exact_median_seconds;
  json["exact_max_seconds"] = result.exact_max_seconds;
  return json;
}

}  // namespace

std::vector<ExperimentResult> experiment(const ExperimentRequest& request, const Listener& listener) {
  const InterruptionGuard guard;
  std::vector<ExperimentResult> results;
  for (const std::size_t size : request.sizes) {
    for (const Objective objective : request.objectives)
      results.push_back(
          run_experiment({size, objective, request.instances, request.seed}, request.jobs, listener));
  }
  return results;
}

Json experiment_json(const std::vector<ExperimentResult>& results) {
  Json list = Json::array();
  for (const ExperimentResult& result : results) list.push_back(result_json(result));
  return list.size() == 1 ? list.front() : Json{{"format_version", answer_format}, {"experiments", list}};
}

}  // namespace arrivalsim
