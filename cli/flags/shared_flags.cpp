#include "cli/flags/shared_flags.hpp"

#include <fmt/format.h>

#include <limits>

#include "analysis/workers/worker_pool.hpp"
#include "scenarios/text/spelling.hpp"
#include "scheduler/problem/errors.hpp"
#include "scheduler/problem/objective.hpp"

namespace arrivalsim {
namespace {

constexpr std::size_t most_jobs = 1000;
constexpr std::size_t most_shards = 100'000;

Shard read_shard(const std::string& text) {
  const std::size_t slash = text.find('/');
  if (slash == std::string::npos)
    throw InputError(flag_place("--shard"),
                     fmt::format("found {}; expected K/N, such as 1/4", in_quotes(text)));
  const Arguments parts({{"--shard K", {text.substr(0, slash)}}, {"--shard N", {text.substr(slash + 1)}}});
  const std::size_t count = parts.whole("--shard N", 1, most_shards).value_or(1);
  return {parts.whole("--shard K", 1, count).value_or(1), count};
}

}  // namespace

Parameter objective_parameter(const std::string& help) {
  return {"--objective", fmt::to_string(fmt::join(objective_names, "|")), help};
}

std::optional<Objective> read_objective(const Arguments& arguments) {
  const auto chosen = arguments.choice("--objective", {objective_names.begin(), objective_names.end()});
  return chosen ? std::optional(static_cast<Objective>(*chosen)) : std::nullopt;
}

std::optional<std::uint64_t> read_seed(const Arguments& arguments) {
  return arguments.whole("--seed", 0, std::numeric_limits<std::uint64_t>::max());
}

Parameter jobs_parameter() { return {"--jobs", "N", "Worker processes (default: the cores it may use)"}; }

std::size_t read_jobs(const Arguments& arguments) {
  return arguments.whole("--jobs", 1, most_jobs).value_or(std::min(most_jobs, usable_cores()));
}

std::vector<Parameter> scenario_parameters() {
  return {{"SCENARIO", "", "The scenario's YAML file"},
          {"--days", "N", "Days to simulate"},
          {"--seed", "N", "Seed of the random streams"},
          {"--policies", "A,B", "Policies to compare; the first is the baseline"},
          {"--set", "KEY.PATH=VALUE", "Change a scenario key; the value is YAML (repeatable)", true}};
}

std::vector<Parameter> run_parameters(const std::vector<Parameter>& own) {
  std::vector<Parameter> parameters = scenario_parameters();
  parameters.insert(parameters.begin() + 1, own.begin(), own.end());
  parameters.insert(parameters.end(),
                    {{"--out", "DIR", "Folder for the results"},
                     jobs_parameter(),
                     {"--landings", "", "Also write landings.csv, a row per policy and flight"},
                     {"--precision", "DURATION",
                      "Stop once every change in mean delay is known to +/- this; --days is the cap"},
                     {"--shard", "K/N", "Simulate only share K of N, for merge"},
                     {"--resume", "", "Go on from the days that the folder holds"}});
  return parameters;
}

Override read_assignment(const std::string& text, const std::string& flag) {
  const std::size_t sign = text.find('=');
  if (sign == std::string::npos || sign == 0) {
    throw InputError(
        flag_place(flag),
        fmt::format("found {}; expected key.path=value, such as planning.freeze=5min", in_quotes(text)));
  }
  return {std::string(trimmed(std::string_view(text).substr(0, sign))), text.substr(sign + 1), flag};
}

std::vector<std::string> split_list(std::string_view text) {
  std::vector<std::string> items;
  int depth = 0;
  char quote = 0;
  std::size_t begin = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char letter = text[at];
    if (quote != 0) {
      if (letter == '\\' && quote == '"') ++at;
      if (letter == quote) quote = 0;
    } else if ((letter == '"' || letter == '\'') &&
               (at == 0 || std::isalnum(static_cast<unsigned char>(text[at - 1])) == 0)) {
      quote = letter;
    } else if (letter == '[' || letter == '{') {
      ++depth;
    } else if (letter == ']' || letter == '}') {
      --depth;
    } else if (letter == ',' && depth == 0) {
      items.emplace_back(trimmed(text.substr(begin, at - begin)));
      begin = at + 1;
    }
  }
  items.emplace_back(trimmed(text.substr(begin)));
  return items;
}

std::vector<Override> read_overrides(const Arguments& arguments) {
  std::vector<Override> overrides;
  if (arguments.has("--policies"))
    overrides.push_back(policies_override(split_list(arguments.text("--policies"))));
  for (const std::string& text : arguments.all("--set")) overrides.push_back(read_assignment(text, "--set"));
  for (const char* key : {"days", "seed"}) {
    const std::string flag = std::string("--") + key;
    if (arguments.has(flag)) overrides.push_back({key, arguments.text(flag), flag});
  }
  return overrides;
}

RunRequest read_run_request(const Arguments& arguments) {
  RunRequest request;
  request.scenario = arguments.text("SCENARIO");
  request.overrides = read_overrides(arguments);
  if (arguments.has("--out")) request.out = arguments.text("--out");
  request.jobs = read_jobs(arguments);
  request.landings = arguments.has("--landings");
  request.resume = arguments.has("--resume");
  if (arguments.has("--shard")) request.shard = read_shard(arguments.text("--shard"));
  request.precision = arguments.seconds("--precision");
  return request;
}

}  // namespace arrivalsim
