#include "analysis/studies/experiment.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "cli/flags/shared_flags.hpp"
#include "cli/text/terminal.hpp"
#include "scenarios/instances/generator.hpp"
#include "scenarios/instances/instance_file.hpp"
#include "scheduler/problem/objective.hpp"

namespace arrivalsim {
namespace {

void add_columns(const ExperimentResult& result, Table& table) {
  const ExperimentSetting& setting = result.setting;
  const std::size_t column = (setting.aircraft == 40 ? 2 : 0) + static_cast<std::size_t>(setting.objective);
  std::size_t row = 0;
  const auto add = [&](const std::string& name, const std::string& ours, const std::string& published) {
    if (row == table.size()) table.push_back({name});
    table[row].push_back(ours);
    if (setting.aircraft == 17 || setting.aircraft == 40) table[row].push_back(published);
    ++row;
  };
  add(fmt::format("{} aircraft", setting.aircraft), std::string(objective_name(setting.objective)), "paper");
  for (const PaperFigure& figure : paper_figures) {
    const std::optional<Estimate>& estimate = result.*figure.estimate;
    std::string ours = estimate ? fmt::format("{:.2f}", estimate->value) : "-";
    if (estimate && estimate->margin) ours += fmt::format(" ± {:.2f}", *estimate->margin);
    add(figure.name, ours, figure.published[column]);
  }
  add("proven", fmt::format("{} of {}", result.proven, setting.instances), "");
  add("exact, median ms", fmt::format("{:.2f}", 1000 * result.exact_median_seconds), "");
}

void print_experiments(const std::vector<ExperimentResult>& results) {
  Table table;
  for (auto result = results.begin(); result != results.end(); ++result) {
    add_columns(*result, table);
    if (result + 1 != results.end() && result[1].setting.aircraft == result->setting.aircraft) continue;
    print_table(std::exchange(table, {}));
    fmt::print("\n");
  }
  fmt::print("Shares and gains are in percent, and shifts in places. ± gives the 95% interval.\n");
}

ExitStatus experiment_from_flags(const Arguments& arguments) {
  ExperimentRequest request;
  request.instances = arguments.whole("--instances", 1, 1'000'000).value_or(request.instances);
  request.seed = read_seed(arguments).value_or(request.seed);
  if (const auto size = arguments.whole("--aircraft", fewest_generated_aircraft, max_aircraft))
    request.sizes = {*size};
  if (const auto objective = read_objective(arguments)) request.objectives = {*objective};
  request.jobs = read_jobs(arguments);

  const std::vector<ExperimentResult> results = experiment(request, terminal_listener());
  if (arguments.has("--json")) {
    fmt::print("{}", json_text(experiment_json(results)));
  } else {
    print_experiments(results);
  }
  return done;
}

}  // namespace

Command experiment_command() {
  return {"experiment",
          "Repeat the experiment of Kulida, Lebedev and Egorov, beside their figures",
          "arrivalsim experiment --aircraft 17 --objective squared --instances 100",
          {{"--aircraft", "N", "Aircraft in an instance (default: 17 and 40)"},
           objective_parameter("The objective (default: both)"),
           {"--instances", "N", "Instances in each experiment (default: 500)"},
           {"--seed", "N", "Seed of the random streams (default: 1)"},
           jobs_parameter(),
           {"--json", "", "Print JSON"}},
          experiment_from_flags};
}

}  // namespace arrivalsim
