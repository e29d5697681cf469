#include <fmt/core.h>

#include "cli/result_text.hpp"
#include "cli/run_flags.hpp"
#include "cli/terminal.hpp"

namespace arrivalsim {
namespace {

ExitStatus run(const Arguments& arguments) {
  const RunOptions options = read_run_options(arguments);
  ScenarioFile file = read_scenario(arguments.text("SCENARIO"), read_overrides(arguments));
  for (const std::string& warning : file.warnings) print_warning(warning);
  const Study study = study_of(std::move(file));
  const std::filesystem::path out = read_out(arguments, study.scenario.name, options);
  const RunOutcome outcome = run_with_progress(study, out, options, "days");
  if (options.shard) {
    fmt::print("Shard {}/{}, {} of {} days, is in {}\n", options.shard->index, options.shard->count,
               outcome.days, study.scenario.days, shell_word(out.string()));
  } else {
    print_run(out);
  }
  return done;
}

}  // namespace

Command run_command() {
  return {"run", "Simulate a scenario and compare its policies, into results/NAME by default",
          "arrivalsim run hub.yaml --days 1000 --policies fcfs,swap,exact", run_parameters(), run};
}

}  // namespace arrivalsim
