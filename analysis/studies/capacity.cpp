#include "analysis/studies/capacity.hpp"

#include <fmt/core.h>

#include <cmath>

#include "analysis/store/output_folder.hpp"
#include "analysis/studies/run.hpp"
#include "analysis/workers/interruption.hpp"
#include "scenarios/scenario_file.hpp"
#include "scenarios/text/spelling.hpp"
#include "scenarios/yaml/yaml_text.hpp"
#include "sim/model/input_error.hpp"

namespace arrivalsim {
namespace {

constexpr const char* capacity_name = "capacity.json";
constexpr std::size_t fewest_timetable_days = 100;
constexpr std::array<const char*, 3> limit_names{"mean_delay", "diversions", "highest_scale"};

void check_capacity_request(const RunRequest& request) {
  if (request.shard || request.resume) {
    throw InputError(
        fmt::format("{}: capacity's search runs in one piece; use a sweep of traffic.scale instead",
                    request.shard ? "--shard" : "--resume"));
  }
  if (request.landings && !request.out) throw InputError("--landings: capacity writes files only with --out");
  for (const Override& given : request.overrides) {
    if (folded(given.path) == "traffic.scale")
      throw InputError("--set: traffic.scale: this is what capacity finds; leave it out");
  }
}

RunRequest at_scale(RunRequest request, double scale) {
  request.overrides.push_back({"traffic.scale", yaml_number(scale), "capacity"});
  return request;
}

std::string policy_folder(std::size_t policy) { return "policy-" + std::to_string(policy + 1); }

Json capacity_json(const std::string& name, const Capacity& capacity) {
  Json rate_interval;
  if (capacity.scale_interval) {
    for (const double scale : *capacity.scale_interval)
      rate_interval.push_back(capacity.landings_per_hour * scale / capacity.scale);
  }
  return {{"name", name},
          {"scale", capacity.scale},
          {"scale_ci95", capacity.scale_interval ? Json(*capacity.scale_interval) : Json()},
          {"landings_per_hour", capacity.landings_per_hour},
          {"landings_per_hour_ci95", rate_interval},
          {"peak_landings_per_hour", capacity.peak_landings_per_hour},
          {"mean_delay", to_json(capacity.mean_delay)},
          {"diverted_share", capacity.diverted_share},
          {"limited_by", limit_names[static_cast<std::size_t>(capacity.limited_by)]},
          {"days", capacity.days}};
}

}  // namespace

Json capacity(const RunRequest& request, const CapacityLimits& limits, const Listener& listener) {
  // Read. Any scale but 1 makes a timetable random, so that its dates are worth repeating.
  check_capacity_request(request);
  ScenarioFile file = read_scenario(request.scenario, at_scale(request, 1e-6).overrides);
  std::ranges::for_each(file.warnings, listener.warn);
  Scenario& scenario = file.scenario;
  if (std::isinf(highest_scale(scenario.traffic)))
    throw InputError(request.scenario.string() + ": traffic: there is no demand to scale");
  if (const auto* dates = std::get_if<Timetable>(&scenario.traffic.source);
      dates != nullptr && !request.has_flag("--days") && scenario.days == dates->size()) {
    scenario.days *= (fewest_timetable_days + dates->size() - 1) / dates->size();
  }
  OutputFolder::Names names{capacity_name};
  for (std::size_t policy = 0; policy < scenario.policies.size(); ++policy)
    names.insert(policy_folder(policy));
  std::optional<OutputFolder> out;
  if (request.out) out.emplace(*request.out, names, file.inputs);

  // Search. The guard spans every probe, so that a Ctrl-C at the very end of one stops the next.
  const InterruptionGuard guard;
  Json answer{{"format_version", answer_format},
              {"scenario", scenario.name},
              {"seed", scenario.seed},
              {"max_mean_delay", limits.mean_delay},
              {"max_diverted_share", limits.diverted_share},
              {"runway", "arrivals only"}};
  std::vector<Capacity> found;
  for (const PolicyChoice& policy : scenario.policies) {
    found.push_back(find_capacity(scenario, found.size(), limits, request, listener));
    answer["policies"].push_back(capacity_json(policy.name, found.back()));
  }
  if (!out) return answer;

  // Write a run at each policy's scale, and the answer.
  out->clear();
  for (std::size_t policy = 0; policy < found.size(); ++policy) {
    RunRequest kept = at_scale(request, found[policy].scale);
    kept.overrides.push_back(
        {"days", std::to_string(std::max<std::size_t>(1, found[policy].days)), "capacity"});
    kept.out = *out / policy_folder(policy);
    kept.precision.reset();
    kept.warnings_already_given = true;
    run(kept, listener);
  }
  write_whole_file(*out / capacity_name, json_text(answer));
  return answer;
}

}  // namespace arrivalsim
