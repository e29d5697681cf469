#include "analysis/capacity.hpp"

#include <fmt/core.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "analysis/json.hpp"
#include "cli/run_flags.hpp"
#include "cli/terminal.hpp"
#include "scenarios/decimal.hpp"
#include "scenarios/spelling.hpp"
#include "scenarios/yaml_text.hpp"
#include "sim/input_error.hpp"

namespace arrivalsim {
namespace {

constexpr std::size_t fewest_timetable_days = 100;
constexpr std::array<const char*, 3> limit_names{"mean_delay", "diversions", "highest_scale"};

CapacityLimits read_limits(const Arguments& arguments) {
  CapacityLimits limits;
  limits.mean_delay = arguments.seconds("--max-mean-delay").value_or(0);
  const std::string text = arguments.text("--max-diverted", "1%");
  const auto percent =
      text.ends_with('%') || text == "0" ? parse_real(text.substr(0, text.find('%'))) : std::nullopt;
  if (!percent || *percent < 0 || *percent >= 100) {
    throw InputError(fmt::format("--max-diverted: found {}; expected a percentage under 100%, such as 0.5%",
                                 in_quotes(text)));
  }
  limits.diverted_share = *percent / 100;
  return limits;
}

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

void print_capacities(const Json& results, const CapacityLimits& limits) {
  const auto ranged = [](const Json& value, const Json& interval, int decimals) {
    const auto number = [&](const Json& json) {
      return fmt::format("{:.{}f}", json.get<double>(), decimals);
    };
    return number(value) +
           (interval.is_null() ? "" : fmt::format(" ({} to {})", number(interval[0]), number(interval[1])));
  };
  fmt::print("{}: the most traffic with a mean delay of at most {:g} s and at most {:g}% diverted\n\n",
             printable(results["scenario"].get<std::string>()), limits.mean_delay,
             100 * limits.diverted_share);
  Table table{{"policy", "scale", "landings an hour", "peak hour", "diverted", "days", "limited by"}};
  for (const Json& policy : results["policies"]) {
    table.push_back({policy["name"], ranged(policy["scale"], policy["scale_ci95"], 3),
                     ranged(policy["landings_per_hour"], policy["landings_per_hour_ci95"], 1),
                     ranged(policy["peak_landings_per_hour"], {}, 1),
                     fmt::format("{:.2f}%", 100 * policy["diverted_share"].get<double>()),
                     policy["days"].dump(), policy["limited_by"]});
  }
  print_table(table);
  fmt::print(
      "\nBrackets give 95% intervals. The runway serves arrivals only: one shared with departures lands far "
      "fewer.\n");
}

ExitStatus capacity(const Arguments& arguments) {
  RunOptions options = read_run_options(arguments);
  for (const char* flag : {"--shard", "--resume"}) {
    if (!arguments.has(flag)) continue;
    throw InputError(
        fmt::format("{}: capacity's search runs in one piece; use a sweep of traffic.scale instead", flag));
  }
  if (options.landings && !arguments.has("--out"))
    throw InputError("--landings: capacity writes files only with --out");
  for (const Override& given : read_overrides(arguments)) {
    if (folded(given.path) == "traffic.scale")
      throw InputError("--set: traffic.scale: this is what capacity finds; leave it out");
  }
  const CapacityLimits limits = read_limits(arguments);
  const auto read_at = [&](double scale, std::vector<Override> more) {
    std::vector<Override> overrides = read_overrides(arguments);
    overrides.insert(overrides.end(), more.begin(), more.end());
    overrides.push_back({"traffic.scale", yaml_number(scale), "capacity"});
    return read_scenario(arguments.text("SCENARIO"), overrides);
  };
  // Any scale but 1 makes a timetable random, so that its dates are worth repeating.
  const ScenarioFile file = read_at(1e-6, {});
  for (const std::string& warning : file.warnings) print_warning(warning);
  Scenario scenario = file.scenario;
  if (std::isinf(highest_scale(scenario.traffic)))
    throw InputError(arguments.text("SCENARIO") + ": traffic: there is no demand to scale");
  if (const auto* dates = std::get_if<Timetable>(&scenario.traffic.source);
      dates != nullptr && !arguments.has("--days") && scenario.days == dates->size()) {
    scenario.days *= (fewest_timetable_days + dates->size() - 1) / dates->size();
  }

  OutputFolder::Names names{"capacity.json"};
  const auto folder_of = [](std::size_t policy) { return "policy-" + std::to_string(policy + 1); };
  for (std::size_t policy = 0; policy < scenario.policies.size(); ++policy) names.insert(folder_of(policy));
  std::optional<OutputFolder> out;
  if (arguments.has("--out")) out.emplace(arguments.text("--out"), names, file.inputs);

  Json results{{"format_version", format_version},
               {"scenario", scenario.name},
               {"seed", scenario.seed},
               {"max_mean_delay", limits.mean_delay},
               {"max_diverted_share", limits.diverted_share},
               {"runway", "arrivals only"}};
  std::vector<Capacity> found;
  for (const PolicyChoice& policy : scenario.policies) {
    ProgressBar bar("days, " + policy.name);
    options.progress = std::ref(bar);
    found.push_back(find_capacity(scenario, found.size(), limits, options));
    results["policies"].push_back(capacity_json(policy.name, found.back()));
  }
  if (out) {
    out->clear();
    options.precision.reset();
    for (std::size_t policy = 0; policy < found.size(); ++policy) {
      const Override days{"days", std::to_string(std::max<std::size_t>(1, found[policy].days)), "capacity"};
      run_with_progress(study_of(read_at(found[policy].scale, {days})), *out / folder_of(policy), options,
                        "days");
    }
    write_whole_file(*out / "capacity.json", json_text(results));
  }
  if (arguments.has("--json")) {
    fmt::print("{}", json_text(results));
  } else {
    print_capacities(results, limits);
  }
  return done;
}

}  // namespace

Command capacity_command() {
  return {"capacity", "Find, for each policy, the most traffic that keeps a mean delay",
          "arrivalsim capacity hub.yaml --max-mean-delay 4min",
          run_parameters({{"--max-mean-delay", "DURATION", "The mean delay to keep", false, true},
                          {"--max-diverted", "PERCENT", "The share of flights that may divert (default: 1%)"},
                          {"--json", "", "Print JSON"}}),
          capacity};
}

}  // namespace arrivalsim
