#include "analysis/studies/run.hpp"

#include <fmt/core.h>

#include "cli/flags/shared_flags.hpp"
#include "cli/text/front_end.hpp"
#include "cli/text/result_text.hpp"
#include "cli/text/terminal.hpp"

namespace arrivalsim {
namespace {

ExitStatus run_from_flags(const Arguments& arguments) {
  const RunRequest request = read_run_request(arguments);
  const Results results = run(request, terminal_listener());
  hand_over(results.summary);
  if (request.shard) {
    fmt::print("Shard {}/{}, {} of {} days, is in {}\n", request.shard->index, request.shard->count,
               results.shard_days, results.all_days, shell_word(results.folder.string()));
  } else {
    print_results(results);
  }
  return done;
}

}  // namespace

Command run_command() {
  return {"run", "Simulate a scenario and compare its policies, into results/NAME by default",
          "arrivalsim run hub.yaml --days 1000 --policies fcfs,swap,exact", run_parameters(), run_from_flags};
}

}  // namespace arrivalsim
