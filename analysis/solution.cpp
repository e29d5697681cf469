#include "analysis/solution.hpp"

#include <algorithm>
#include <limits>
#include <nlohmann/json.hpp>

#include "analysis/experiment.hpp"
#include "analysis/summary.hpp"
#include "scheduler/conflict.hpp"
#include "scheduler/intensity.hpp"
#include "scheduler/registry.hpp"
#include "scheduler/timing.hpp"

namespace arrivalsim {
namespace {

constexpr std::int64_t default_proof_work = 20'000'000'000;
constexpr std::int64_t default_search_work = 2'000'000'000;
constexpr int closing_timings = 4;
constexpr std::int64_t conflict_work = 200'000'000;

Json cost_json(std::optional<Cost> cost, std::int64_t scale) {
  if (!cost) return {};
  if (*cost % scale == 0 && *cost / scale <= std::numeric_limits<std::int64_t>::max())
    return static_cast<std::int64_t>(*cost / scale);
  return static_cast<double>(*cost) / static_cast<double>(scale);
}

}  // namespace

Json solve_instance(const Instance& instance, const std::vector<std::string>& ids, std::int64_t cost_scale,
                    const SolveRequest& request) {
  const auto start = Budget::Clock::now();
  Timer first_come;
  const Intensity intensity = classify(instance, first_come_order(instance), first_come);
  const bool first_come_lands = intensity != Intensity::super_intensive;

  // A timing cannot be cut short, so the policy stops early enough for the few that end its work.
  std::optional<Budget::Clock::time_point> deadline = request.deadline;
  if (deadline) *deadline -= closing_timings * (Budget::Clock::now() - start);
  const auto policy = make_policy(request.policy, {request.seed});
  const std::int64_t usual_work = policy->seeks_proof() ? default_proof_work : default_search_work;
  Budget budget(request.work.value_or(deadline ? Budget::unlimited : usual_work), deadline);
  Proposal proposal{first_come_order(instance), false, {}};
  std::optional<Schedule> schedule = first_come_lands ? std::optional(first_come.schedule()) : std::nullopt;
  if (budget.in_time(1)) {
    policy->sequence(instance, budget, proposal);
    if (!std::ranges::is_sorted(proposal.order)) schedule = best_times(instance, proposal.order);
  }
  const std::chrono::duration<double> taken = Budget::Clock::now() - start;

  const std::vector<std::string>& categories = instance.separation.categories();
  Json aircraft = Json::array();
  for (std::size_t index = 0; index < ids.size(); ++index) {
    const Aircraft& next = instance.aircraft[index];
    aircraft.push_back(
        {{"id", ids[index]},
         {"category", categories[next.category]},
         {"earliest", next.earliest.count()},
         {"target", next.target.count()},
         {"latest", next.latest.count()},
         {"fcfs_time", first_come_lands ? Json(first_come.schedule().times[index].count()) : Json()},
         {"time", nullptr}});
  }
  Json landings = Json::array();
  for (std::size_t place = 0; schedule && place < ids.size(); ++place) {
    const std::size_t index = proposal.order[place];
    const Aircraft& next = instance.aircraft[index];
    aircraft[index]["time"] = schedule->times[place].count();
    landings.push_back({{"id", ids[index]},
                        {"time", schedule->times[place].count()},
                        {"category", categories[next.category]},
                        {"target", next.target.count()},
                        {"deviation", (schedule->times[place] - next.target).count()},
                        {"shift", static_cast<std::int64_t>(place) - static_cast<std::int64_t>(index)}});
  }
  Json conflict = Json::array();
  if (!schedule) {
    Budget cheap(conflict_work, request.deadline);
    for (const std::size_t index : find_conflict(instance, cheap)) conflict.push_back(ids[index]);
  }

  const bool proven = proposal.proven || !conflict.empty();
  const char* const status =
      schedule ? (proven ? "optimal" : "feasible") : (proven ? "infeasible" : "unknown");
  return {{"format_version", format_version},
          {"status", status},
          {"policy", request.policy},
          {"objective", objective_name(instance.objective)},
          {"cost", cost_json(schedule ? std::optional(schedule->cost) : std::nullopt, cost_scale)},
          {"fcfs_cost", cost_json(first_come_lands ? std::optional(first_come.schedule().cost) : std::nullopt,
                                  cost_scale)},
          {"lower_bound", cost_json(conflict.empty() ? proposal.lower_bound : std::nullopt, cost_scale)},
          {"intensity", intensity_names[static_cast<std::size_t>(intensity)]},
          {"max_shift", schedule ? Json(largest_shift(proposal.order)) : Json()},
          {"shift_limit", instance.max_shift ? Json(*instance.max_shift) : Json()},
          {"seconds", taken.count()},
          {"landings", landings},
          {"conflict", conflict},
          {"categories", categories},
          {"aircraft", aircraft}};
}

}  // namespace arrivalsim
