#include "analysis/experiment.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "analysis/bytes.hpp"
#include "analysis/workers.hpp"
#include "scheduler/generator.hpp"
#include "scheduler/registry.hpp"
#include "scheduler/timing.hpp"
#include "sim/input_error.hpp"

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
  const Cost cost = best_times(instance, proposal.order).value_or(Schedule{}).cost;
  return {static_cast<double>(cost), static_cast<double>(largest_shift(proposal.order)), taken.count(),
          proposal.proven};
}

Trial try_instance(const ExperimentSetting& setting, std::size_t number) {
  RandomStream random{setting.seed, number};
  const auto instance = generate_instance(setting.aircraft, setting.objective, Intensity::intensive, random);
  if (!instance) return {};
  return {true, solve("fcfs", *instance), solve("swap", *instance), solve("exact", *instance)};
}

}  // namespace

std::size_t largest_shift(const Order& order) {
  std::size_t largest = 0;
  for (std::size_t place = 0; place < order.size(); ++place) {
    largest = std::max(largest, std::max(place, order[place]) - std::min(place, order[place]));
  }
  return largest;
}

ExperimentResult run_experiment(const ExperimentSetting& setting, std::size_t jobs,
                                const std::function<void(std::size_t, std::size_t)>& progress) {
  ExperimentResult result;
  Moments efficiency(1);
  Moments figures(5);
  std::vector<double> seconds;
  const WorkerMain worker_main = [&](const auto& serve) {
    serve([&](std::size_t task, std::string& bytes) { put(bytes, try_instance(setting, task + 1)); });
  };
  run_in_workers(setting.instances, jobs, worker_main, [&](std::string_view bytes) {
    const Trial trial = take<Trial>(bytes);
    if (!trial.drawn) {
      throw InputError(fmt::format("--aircraft: intensive instances of {} aircraft hardly occur; try fewer",
                                   setting.aircraft));
    }
    const double first_come = trial.fcfs.cost;
    const auto gain = [&](const Solved& solved) {
      return first_come > 0 ? 100 * (first_come - solved.cost) / first_come : 0;
    };
    if (first_come > trial.exact.cost)
      efficiency.add({100 * (first_come - trial.swap.cost) / (first_come - trial.exact.cost)});
    figures.add({trial.swap.cost == trial.exact.cost ? 100.0 : 0.0, gain(trial.swap), gain(trial.exact),
                 trial.swap.shift, trial.exact.shift});
    result.proven += trial.exact.proven ? 1 : 0;
    seconds.push_back(trial.exact.seconds);
    if (progress) progress(seconds.size(), setting.instances);
    return true;
  });
  result.efficiency = efficiency.mean(0);
  result.optimal_share = figures.mean(0);
  result.swap_gain = figures.mean(1);
  result.exact_gain = figures.mean(2);
  result.swap_max_shift = figures.mean(3);
  result.exact_max_shift = figures.mean(4);
  std::ranges::sort(seconds);
  result.exact_median_seconds = (seconds[(seconds.size() - 1) / 2] + seconds[seconds.size() / 2]) / 2;
  result.exact_max_seconds = seconds.back();
  return result;
}

}  // namespace arrivalsim
