#include "analysis/studies/sweep.hpp"

#include <fmt/core.h>

#include "cli/flags/shared_flags.hpp"
#include "cli/text/front_end.hpp"
#include "cli/text/result_text.hpp"
#include "cli/text/terminal.hpp"

namespace arrivalsim {
namespace {

ExitStatus sweep_from_flags(const Arguments& arguments) {
  const RunRequest request = read_run_request(arguments);
  std::vector<VariedKey> varied;
  for (const std::string& text : arguments.all("--vary")) {
    const Override assignment = read_assignment(text, "--vary");
    varied.push_back({assignment.path, split_list(assignment.value)});
  }
  const Results results = sweep(request, varied, arguments.has("--same-demand"), terminal_listener());
  hand_over(results.summary);
  if (request.shard) {
    fmt::print("Shard {}/{} of {} points is in {}\n", request.shard->index, request.shard->count,
               results.points, shell_word(results.folder.string()));
  } else {
    print_results(results);
  }
  return done;
}

}  // namespace

Command sweep_command() {
  return {"sweep", "Run a scenario once for each value of some keys, into results/NAME-sweep by default",
          "arrivalsim sweep hub.yaml --vary traffic.scale=0.9,1,1.1 --vary planning.freeze=5min,10min",
          run_parameters(
              {{"--vary", "KEY.PATH=A,B", "A key and its values; several give every combination", true, true},
               {"--same-demand", "", "Hold the rates, by taking each load at the first point's capacity"}}),
          sweep_from_flags};
}

}  // namespace arrivalsim
