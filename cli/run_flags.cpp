#include "cli/run_flags.hpp"

#include <fmt/format.h>

#include "analysis/workers.hpp"
#include "cli/terminal.hpp"
#include "scenarios/spelling.hpp"
#include "scenarios/yaml_text.hpp"
#include "sim/input_error.hpp"

namespace arrivalsim {
namespace {

constexpr std::size_t most_jobs = 1000;
constexpr std::size_t most_shards = 100'000;

Shard read_shard(const std::string& text) {
  const std::size_t slash = text.find('/');
  if (slash == std::string::npos)
    throw InputError(fmt::format("--shard: found {}; expected K/N, such as 1/4", in_quotes(text)));
  const Arguments parts({{"--shard K", {text.substr(0, slash)}}, {"--shard N", {text.substr(slash + 1)}}});
  const std::size_t count = parts.whole("--shard N", 1, most_shards).value_or(1);
  return {parts.whole("--shard K", 1, count).value_or(1), count};
}

/// A scenario's name is free text, and must not lead out of results/.
std::string folder_name(std::string name) {
  constexpr std::size_t longest = 100;
  for (char& letter : name) {
    const auto byte = static_cast<unsigned char>(letter);
    if (byte < 0x80 && std::isalnum(byte) == 0 &&
        std::string_view("-_. ").find(letter) == std::string_view::npos)
      letter = '_';
  }
  while (name.size() > longest) {
    while ((name.back() & 0xC0) == 0x80) name.pop_back();
    name.pop_back();
  }
  return name.empty() || name.starts_with('.') ? '_' + name : name;
}

}  // namespace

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
    throw InputError(fmt::format("{}: found {}; expected key.path=value, such as planning.freeze=5min", flag,
                                 in_quotes(text)));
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
  if (arguments.has("--policies")) {
    std::vector<std::string> names = split_list(arguments.text("--policies"));
    for (std::string& name : names) name = yaml_text(name);
    overrides.push_back({"policies", fmt::format("[{}]", fmt::join(names, ", ")), "--policies"});
  }
  for (const std::string& text : arguments.all("--set")) overrides.push_back(read_assignment(text, "--set"));
  for (const char* key : {"days", "seed"}) {
    const std::string flag = std::string("--") + key;
    if (arguments.has(flag)) overrides.push_back({key, arguments.text(flag), flag});
  }
  return overrides;
}

RunOptions read_run_options(const Arguments& arguments) {
  RunOptions options;
  options.jobs = read_jobs(arguments);
  options.landings = arguments.has("--landings");
  options.resume = arguments.has("--resume");
  options.precision = arguments.seconds("--precision");
  if (arguments.has("--shard")) options.shard = read_shard(arguments.text("--shard"));
  if (options.shard && options.precision) {
    throw InputError(
        "--precision: cannot be combined with --shard, because no shard knows when the whole is precise "
        "enough");
  }
  return options;
}

std::filesystem::path read_out(const Arguments& arguments, const std::string& name, const RunOptions& options,
                               const std::string& suffix) {
  const std::string shard =
      options.shard ? fmt::format("-shard-{}-of-{}", options.shard->index, options.shard->count) : "";
  return arguments.text("--out", "results/" + folder_name(name) + suffix + shard);
}

Study study_of(ScenarioFile file) {
  return {std::move(file.scenario), std::move(file.definition), std::move(file.timetable_bytes),
          std::move(file.inputs)};
}

void warn_once(const std::vector<std::string>& warnings, std::set<std::string>& shown) {
  for (const std::string& warning : warnings) {
    if (shown.insert(warning).second) print_warning(warning);
  }
}

RunOutcome run_with_progress(const Study& study, const std::filesystem::path& out, RunOptions options,
                             const std::string& label) {
  RunOutcome outcome;
  {
    ProgressBar bar(label);
    options.progress = std::ref(bar);
    outcome = run_study(study, out, options);
  }
  if (outcome.resumed_days > 0)
    fmt::print(stderr, "{}: resumed after {} days\n", printable(out.string()), outcome.resumed_days);
  if (outcome.missed_precision) {
    const std::string cause =
        outcome.days < fewest_days_for_precision
            ? fmt::format("--precision needs at least {}", fewest_days_for_precision)
            : "an interval is still wider than --precision, and halving it takes four times the days";
    print_warning(fmt::format("{}: stopped at the cap of {} days, but {}; raise --days and add --resume",
                              out.string(), outcome.days, cause));
  }
  return outcome;
}

}  // namespace arrivalsim
