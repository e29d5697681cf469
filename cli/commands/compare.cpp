#include "analysis/studies/compare.hpp"

#include <fmt/core.h>

#include "cli/flags/shared_flags.hpp"
#include "cli/text/front_end.hpp"
#include "cli/text/result_text.hpp"
#include "cli/text/terminal.hpp"
#include "scheduler/problem/errors.hpp"

namespace arrivalsim {
namespace {

ExitStatus compare_from_flags(const Arguments& arguments) {
  const RunRequest request = read_run_request(arguments);
  if (request.shard && arguments.has("--json"))
    throw InputError(flag_place("--json"), "a shard has no results; merge the shards, and read compare.json");
  const std::vector<std::string> later = arguments.all("LATER");
  const Results results =
      compare(request, {later.begin(), later.end()}, arguments.has("--same-demand"), terminal_listener());
  hand_over(results.summary);
  if (request.shard) {
    fmt::print("Shard {}/{} of {} scenarios is in {}\n", request.shard->index, request.shard->count,
               results.points, shell_word(results.folder.string()));
  } else if (arguments.has("--json")) {
    fmt::print("{}", json_text(results.summary));
    for (const std::string& caveat : results.caveats) print_warning({.cause = caveat});
  } else {
    print_results(results);
  }
  return done;
}

}  // namespace

Command compare_command() {
  return {"compare",
          "Set scenarios against the first, on the same days, into results/NAME-compared by default",
          "arrivalsim compare today.yaml recat.yaml --days 1000",
          run_parameters(
              {{"LATER", "", "One or more scenarios to set against it; the flags apply to all", true},
               {"--same-demand", "", "Hold the rates, by taking each load at the first scenario's capacity"},
               {"--json", "", "Print compare.json"}}),
          compare_from_flags};
}

}  // namespace arrivalsim
