#include "analysis/experiment.hpp"

#include <fmt/core.h>

#include <limits>
#include <nlohmann/json.hpp>

#include "analysis/summary.hpp"
#include "cli/run_flags.hpp"
#include "cli/terminal.hpp"
#include "scenarios/instance_file.hpp"
#include "scheduler/generator.hpp"

namespace arrivalsim {
namespace {

struct Figure {
  const char* name;
  std::optional<Estimate> ExperimentResult::*estimate;
  /// As Kulida, Lebedev and Egorov print it: at 17 aircraft and then at 40, absolute and then squared.
  std::array<const char*, 4> published;
};

constexpr auto figures = std::to_array<Figure>({
    {"efficiency", &ExperimentResult::efficiency, {"78.7", "82.7", "-", "-"}},
    {"optimal_share", &ExperimentResult::optimal_share, {"30.2", "51.8", "-", "-"}},
    {"swap_gain", &ExperimentResult::swap_gain, {"-", "-", "28.33", "37.77"}},
    {"exact_gain", &ExperimentResult::exact_gain, {"-", "-", "unsolved", "unsolved"}},
    {"swap_max_shift", &ExperimentResult::swap_max_shift, {"2.04", "1.65", "about 2", "about 2"}},
    {"exact_max_shift", &ExperimentResult::exact_max_shift, {"3.36", "2.01", "-", "-"}},
});

Json result_json(const ExperimentSetting& setting, const ExperimentResult& result) {
  Json json{{"format_version", format_version},
            {"aircraft", setting.aircraft},
            {"objective", objective_name(setting.objective)},
            {"seed", setting.seed},
            {"instances", setting.instances},
            {"proven", result.proven}};
  for (const Figure& figure : figures) {
    json[figure.name] = value_json(result.*figure.estimate);
    json[std::string(figure.name) + "_ci95"] = interval_json(result.*figure.estimate);
  }
  json["exact_median_seconds"] = result.exact_median_seconds;
  json["exact_max_seconds"] = result.exact_max_seconds;
  return json;
}

void add_columns(const ExperimentSetting& setting, const ExperimentResult& result, Table& table) {
  const std::size_t column = (setting.aircraft == 40 ? 2 : 0) + static_cast<std::size_t>(setting.objective);
  std::size_t row = 0;
  const auto add = [&](const std::string& name, const std::string& ours, const std::string& published) {
    if (row == table.size()) table.push_back({name});
    table[row].push_back(ours);
    if (setting.aircraft == 17 || setting.aircraft == 40) table[row].push_back(published);
    ++row;
  };
  add(fmt::format("{} aircraft", setting.aircraft), objective_name(setting.objective), "paper");
  for (const Figure& figure : figures) {
    const std::optional<Estimate>& estimate = result.*figure.estimate;
    std::string ours = estimate ? fmt::format("{:.2f}", estimate->value) : "-";
    if (estimate && estimate->margin) ours += fmt::format(" ± {:.2f}", *estimate->margin);
    add(figure.name, ours, figure.published[column]);
  }
  add("proven", fmt::format("{} of {}", result.proven, setting.instances), "");
  add("exact, median ms", fmt::format("{:.2f}", 1000 * result.exact_median_seconds), "");
}

ExitStatus experiment(const Arguments& arguments) {
  ExperimentSetting setting;
  setting.instances = arguments.whole("--instances", 1, 1'000'000).value_or(setting.instances);
  setting.seed =
      arguments.whole("--seed", 0, std::numeric_limits<std::uint64_t>::max()).value_or(setting.seed);
  std::vector<std::size_t> sizes{17, 40};
  if (const auto size = arguments.whole("--aircraft", fewest_generated_aircraft, max_aircraft))
    sizes = {*size};
  std::vector<Objective> objectives{Objective::absolute, Objective::squared};
  if (const auto objective = arguments.choice("--objective", {"absolute", "squared"}))
    objectives = {objectives[*objective]};
  const std::size_t jobs = read_jobs(arguments);

  Json results = Json::array();
  for (const std::size_t size : sizes) {
    Table table;
    for (const Objective objective : objectives) {
      setting.aircraft = size;
      setting.objective = objective;
      ProgressBar bar(fmt::format("{} aircraft, {}", size, objective_name(objective)));
      const ExperimentResult result = run_experiment(setting, jobs, std::ref(bar));
      results.push_back(result_json(setting, result));
      add_columns(setting, result, table);
    }
    if (arguments.has("--json")) continue;
    print_table(table);
    fmt::print("\n");
  }
  if (arguments.has("--json")) {
    fmt::print("{}", json_text(results.size() == 1
                                   ? results.front()
                                   : Json{{"format_version", format_version}, {"experiments", results}}));
  } else {
    fmt::print("Shares and gains are in percent, and shifts in places. ± gives the 95% interval.\n");
  }
  return done;
}

}  // namespace

Command experiment_command() {
  return {"experiment",
          "Repeat the experiment of Kulida, Lebedev and Egorov, beside their figures",
          "arrivalsim experiment --aircraft 17 --objective squared --instances 100",
          {{"--aircraft", "N", "Aircraft in an instance (default: 17 and 40)"},
           {"--objective", "absolute|squared", "The objective (default: both)"},
           {"--instances", "N", "Instances in each experiment (default: 500)"},
           {"--seed", "N", "Seed of the random streams (default: 1)"},
           jobs_parameter(),
           {"--json", "", "Print JSON"}},
          experiment};
}

}  // namespace arrivalsim
