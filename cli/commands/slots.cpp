#include "analysis/studies/slots.hpp"

#include <fmt/core.h>

#include "analysis/store/output_folder.hpp"
#include "cli/flags/shared_flags.hpp"
#include "cli/text/front_end.hpp"
#include "cli/text/result_text.hpp"
#include "cli/text/slots_text.hpp"
#include "cli/text/terminal.hpp"
#include "scenarios/text/duration.hpp"

namespace arrivalsim {
namespace {

using namespace std::chrono_literals;

Seconds read_minutes(const Arguments& arguments, const std::string& flag, Seconds least, Seconds most) {
  const std::string text = arguments.text(flag, "30min");
  const Seconds value = parse_duration(text, flag_place(flag));
  if (value >= least && value <= most && value % 1min == 0s) return value;
  throw InputError(flag_place(flag), fmt::format("found {}; expected whole minutes from {} to {}",
                                                 in_quotes(text), duration_text(least), duration_text(most)));
}

ExitStatus slots_from_flags(const Arguments& arguments) {
  const double limit = arguments.seconds("--max-mean-delay").value_or(600);
  const SlotOptions options{
      .wishlist = arguments.has("--wishlist") ? std::optional(arguments.text("--wishlist")) : std::nullopt,
      .limits = {{limit, arguments.seconds("--max-departure-delay").value_or(limit)}},
      .period = read_minutes(arguments, "--per", 5min, 24h),
      .retime = read_minutes(arguments, "--retime", 0s, 12h)};
  if (options.wishlist && options.wishlist->empty())
    throw InputError(flag_place("--wishlist"), "it is empty; name a file");
  const Results results = slots(read_run_request(arguments), options, terminal_listener());
  hand_over(results.summary);
  if (arguments.has("--json")) {
    fmt::print("{}", json_text(results.summary));
  } else {
    print_slots(results.summary);
    fmt::print("\nScenario: {}\n", printable((results.folder / scenario_copy_name).string()));
    print_report_path(results.folder / report_name);
  }
  return done;
}

}  // namespace

Command slots_command() {
  std::vector<Parameter> parameters = scenario_parameters();
  parameters.insert(
      parameters.end(),
      {{"--wishlist", "FILE",
        "A table of requests, with id, arrival, departure and type, to grant in its order"},
       {"--max-mean-delay", "DURATION", "The mean delay to keep in every period (default: 10min)"},
       {"--max-departure-delay", "DURATION", "The same for departures (default: that of the arrivals)"},
       {"--per", "DURATION", "The length of a period (default: 30min)"},
       {"--retime", "DURATION", "How far a request may be moved, in steps of 5min (default: 30min)"},
       {"--out", "DIR", "Folder for the answer, and the schedule with what was granted"},
       jobs_parameter(),
       {"--json", "", "Print slots.json"}});
  const std::string in_one_piece = "each request depends on those before it, so slots runs in one piece";
  return {"slots",
          "Find how many more flights each period of a schedule can take, and which requests to grant",
          "arrivalsim slots summer.yaml --wishlist requests.csv --out summer-slots",
          parameters,
          slots_from_flags,
          {{"--shard", in_one_piece}, {"--resume", in_one_piece}}};
}

}  // namespace arrivalsim
