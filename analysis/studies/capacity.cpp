#include "analysis/studies/capacity.hpp"

#include <fmt/core.h>

#include <cmath>

#include "analysis/report/report.hpp"
#include "analysis/statistics/airfield_summary.hpp"
#include "analysis/statistics/leading_delay.hpp"
#include "analysis/statistics/result_warnings.hpp"
#include "analysis/statistics/weather_summary.hpp"
#include "analysis/store/migrations.hpp"
#include "analysis/store/output_folder.hpp"
#include "analysis/studies/run.hpp"
#include "analysis/workers/interruption.hpp"
#include "scenarios/scenario_file.hpp"
#include "scenarios/text/spelling.hpp"
#include "scenarios/yaml/yaml_text.hpp"
#include "scheduler/problem/errors.hpp"
#include "sim/model/demand.hpp"

namespace arrivalsim {
namespace {

constexpr std::size_t fewest_timetable_days = 100;
constexpr std::array limit_names{"mean_delay",    "diversions", "highest_scale",       "departure_delay",
                                 "cancellations", "peak_delay", "departure_peak_delay"};

void check_capacity_request(const RunRequest& request, const CapacityLimits& limits) {
  if (std::min({limits.mean_delay[Operation::arrival], limits.mean_delay[Operation::departure],
                limits.peak_delay}) == no_limit)
    throw InputError({}, "capacity needs a limit: give --max-mean-delay, --max-peak-delay, or both");
  if (request.landings && !request.out)
    throw InputError(flag_place("--landings"), "capacity writes files only with --out");
}

RunRequest at_scale(RunRequest request, const char* key, double scale) {
  request.overrides.push_back({key, yaml_number(scale), "capacity"});
  return request;
}

/// Reads the scenario with the scale that will be searched at a trickle, so that the file's own cannot be too
/// high. Any scale but 1 also makes a timetable random, so that its dates are worth repeating.
ScenarioFile read_for_search(const RunRequest& request) {
  constexpr double trickle = 1e-6;
  ScenarioFile file =
      read_scenario(request.scenario, at_scale(request, key_of_capacity(true), trickle).overrides);
  const char* const key = key_of_capacity(file.scenario.departures.has_value());
  for (const Override& given : request.overrides) {
    if (folded(given.path) == key)
      throw InputError(flag_place("--set", key), "this is what capacity finds; leave it out");
  }
  return file.scenario.departures
             ? file
             : read_scenario(request.scenario, at_scale(request, key, trickle).overrides);
}

void check_demand_to_scale(const RunRequest& request, const Scenario& scenario, const CapacityLimits& limits,
                           bool with_envelope) {
  const bool arrives = daily_demand(scenario, Operation::arrival) > 0;
  const bool departs = daily_demand(scenario, Operation::departure) > 0;
  const std::string file = request.scenario.string();
  if (!arrives && !departs) throw InputError({file, 0, "traffic"}, "there is no demand to scale");
  if (with_envelope && !(arrives && departs)) {
    throw InputError(flag_place("--envelope"),
                     fmt::format("trades arrivals against departures, but {} has no {}", file,
                                 arrives ? "departures" : "arrivals"));
  }
  if (!scenario.departures &&
      limits.mean_delay[Operation::departure] != limits.mean_delay[Operation::arrival])
    throw InputError(flag_place("--max-departure-delay"), fmt::format("{} has no departures", file));
}

std::string policy_folder(std::size_t policy) { return "policy-" + std::to_string(policy + 1); }

Json capacity_json(const std::string& name, const Capacity& capacity, bool has_departures) {
  // A rate's interval is in proportion to the scale's.
  const auto interval_of = [&](double rate) {
    Json interval;
    if (!capacity.scale_interval) return interval;
    for (const double scale : *capacity.scale_interval) interval.push_back(rate * scale / capacity.scale);
    return interval;
  };
  const auto& [arrivals, departures] = capacity.at_scale.operations.values;
  Json json{{"name", name},
            {"scale", capacity.scale},
            {"scale_ci95", capacity.scale_interval ? Json(*capacity.scale_interval) : Json()},
            {"landings_per_hour", arrivals.per_hour},
            {"landings_per_hour_ci95", interval_of(arrivals.per_hour)},
            {"peak_landings_per_hour", arrivals.peak_per_hour},
            {"mean_delay", to_json(arrivals.mean_delay)},
            {"diverted_share", arrivals.lost_share},
            {"limited_by", limit_names[static_cast<std::size_t>(capacity.limited_by)]},
            {"days", capacity.at_scale.days}};
  if (has_departures) {
    json.update({{"movements_per_hour", arrivals.per_hour + departures.per_hour},
                 {"movements_per_hour_ci95", interval_of(arrivals.per_hour + departures.per_hour)},
                 {"peak_movements_per_hour", capacity.at_scale.peak_movements_per_hour},
                 {"departures_per_hour", departures.per_hour},
                 {"departure_mean_delay", to_json(departures.mean_delay)},
                 {"cancelled_share", departures.lost_share}});
  }
  for (const Operation operation : both_operations) {
    if (operation == Operation::departure && !has_departures) continue;
    const std::string prefix = operation == Operation::departure ? "departure_" : "";
    const ScaleFigures::OfOperation& own = capacity.at_scale.operations[operation];
    json[prefix + "worst_hour"] = to_json(own.worst_hour);
    json[prefix + "peak_delay"] = to_json(own.worst_hour_delay);
    json[prefix + "mean_with_diversions"] = to_json(own.mean_with_losses);
  }
  json["reason"] = capacity.reason.empty() ? Json() : Json(capacity.reason);
  if (!capacity.at_scale.by_runway.empty()) json["by_runway"] = Json::parse(capacity.at_scale.by_runway);
  return json;
}

Json limit_json(double limit) { return limit == no_limit ? Json() : Json(limit); }

std::vector<std::string> capacity_doubts(const Scenario& scenario, const std::vector<Capacity>& found) {
  std::vector<std::string> doubts;
  std::size_t fewest_days = max_days;
  for (std::size_t policy = 0; policy < found.size(); ++policy) {
    if (found[policy].scale > 0) fewest_days = std::min(fewest_days, found[policy].at_scale.days);
    if (const ScaleFigures& figures = found[policy].at_scale; figures.unproven_ticks > 0) {
      doubts.push_back(
          fmt::format("{}: at that scale it proved its order best at {} of {} ticks, and at the rest reached "
                      "its limit of work "
                      "and took the best that it had; a higher effort may prove more",
                      scenario.policies[policy].name, figures.ticks - figures.unproven_ticks, figures.ticks));
    }
    for (const Operation operation : both_operations) {
      const ScaleFigures::OfOperation& own = found[policy].at_scale.operations[operation];
      if (!own.mean_delay || !own.mean_with_losses || !losses_weigh(own.mean_delay, *own.mean_with_losses))
        continue;
      doubts.push_back(
          fmt::format("{}: the limits on delay leave out the {:.2f}% of {} that are {}; with them the mean "
                      "is {:.0f} s and not "
                      "{:.0f} s; a lower --max-diverted allows fewer",
                      scenario.policies[policy].name, 100 * own.lost_share, plural_name(operation),
                      scenario.flow_control ? "cancelled" : operation_fields[operation].lost,
                      *own.mean_with_losses, *own.mean_delay));
    }
  }
  std::ranges::move(warnings_of_rare_events(scenario, fewest_days == max_days ? scenario.days : fewest_days),
                    std::back_inserter(doubts));
  return doubts;
}

Json envelope_point_json(const Capacity& point) {
  const auto& [arrivals, departures] = point.at_scale.operations.values;
  return {{"arrivals_per_hour", arrivals.per_shared_hour},
          {"departures_per_hour", departures.per_shared_hour},
          {"mean_delay", to_json(arrivals.mean_delay)},
          {"departure_mean_delay", to_json(departures.mean_delay)},
          {"limited_by", limit_names[static_cast<std::size_t>(point.limited_by)]}};
}

}  // namespace

Json capacity(const RunRequest& request, const CapacityLimits& limits, bool with_envelope,
              const Listener& listener) {
  // Read.
  check_capacity_request(request, limits);
  ScenarioFile file = read_for_search(request);
  listener.tell_of(file);
  Scenario& scenario = file.scenario;
  const bool has_departures = scenario.departures.has_value();
  check_demand_to_scale(request, scenario, limits, with_envelope);
  if (!request.has_flag("--days") && scenario.days == days_in_a_pass(scenario))
    scenario.days *= (fewest_timetable_days + scenario.days - 1) / scenario.days;

  OutputFolder::Names names{capacity_name};
  if (with_envelope) names.insert(report_name);
  for (std::size_t policy = 0; policy < scenario.policies.size(); ++policy)
    names.insert(policy_folder(policy));
  std::optional<OutputFolder> out;
  if (request.out) out.emplace(*request.out, names, file.inputs);

  // Search. The guard spans every probe, so that a Ctrl-C at the very end of one stops the next.
  const InterruptionGuard guard;
  Json answer{{"format_version", answer_format},
              {"scenario", scenario.name},
              {"seed", scenario.seed},
              {"max_mean_delay", limit_json(limits.mean_delay[Operation::arrival])},
              {"max_diverted_share", limits.lost_share},
              {"runway", has_departures ? "arrivals and departures" : "arrivals only"}};
  std::vector<Capacity> found;
  for (const PolicyChoice& policy : scenario.policies) {
    found.push_back(find_capacity(scenario, found.size(), limits, request, listener));
    answer["policies"].push_back(capacity_json(policy.name, found.back(), has_departures));
    if (!with_envelope) continue;
    Json& entry = answer["policies"].back();
    for (const Capacity& point :
         find_envelope(scenario, found.size() - 1, found.back(), limits, request, listener))
      entry["envelope"].push_back(envelope_point_json(point));
    entry["envelope_at_own_mix"] = envelope_point_json(found.back());
  }
  if (has_departures) answer["max_departure_delay"] = limit_json(limits.mean_delay[Operation::departure]);
  answer["max_peak_delay"] = limit_json(limits.peak_delay);
  if (scenario.airfield.is_named()) answer.update(airfield_json(scenario));
  answer.update(weather_and_flow_json(scenario));
  answer["warnings"] = file.warnings_to_store;
  for (const std::string& doubt : capacity_doubts(scenario, found)) {
    answer["warnings"].push_back(doubt);
    listener.warn({.cause = doubt});
  }
  if (!out) return answer;

  // Write a run at each policy's scale, and the answer.
  out->clear();
  for (std::size_t policy = 0; policy < found.size(); ++policy) {
    RunRequest kept = at_scale(request, key_of_capacity(has_departures), found[policy].scale);
    kept.overrides.push_back(
        {"days", std::to_string(std::max<std::size_t>(1, found[policy].at_scale.days)), "capacity"});
    kept.out = *out / policy_folder(policy);
    kept.precision.reset();
    run(read_scenario(kept.scenario, kept.overrides), kept, listener);
  }
  write_whole_file(*out / capacity_name, json_text(answer));
  if (with_envelope) write_whole_file(*out / report_name, envelope_report(*request.out));
  return answer;
}

std::string envelope_report(const std::filesystem::path& folder) {
  const std::filesystem::path file = folder / capacity_name;
  const Json answer = read_answer(file);
  if (!answer.contains("/policies/0/envelope"_json_pointer)) {
    throw InputError(
        {file.string()},
        "it has no envelope to draw; give capacity --envelope, or report on one of the runs beside it");
  }
  // As text too, because a script's numbers cannot hold every seed.
  return report_page_for("envelope", {{"answer", answer}, {"seed", answer.value("seed", Json()).dump()}});
}

}  // namespace arrivalsim
