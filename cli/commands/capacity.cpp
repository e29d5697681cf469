#include "analysis/studies/capacity.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "analysis/store/output_folder.hpp"
#include "cli/flags/shared_flags.hpp"
#include "cli/text/capacity_text.hpp"
#include "cli/text/front_end.hpp"
#include "cli/text/result_text.hpp"
#include "cli/text/terminal.hpp"
#include "scenarios/text/decimal.hpp"
#include "scenarios/text/spelling.hpp"
#include "scheduler/problem/errors.hpp"

namespace arrivalsim {
namespace {

CapacityLimits read_limits(const Arguments& arguments) {
  CapacityLimits limits;
  const double mean_delay = arguments.seconds("--max-mean-delay").value_or(no_limit);
  limits.peak_delay = arguments.seconds("--max-peak-delay").value_or(no_limit);
  limits.mean_delay = {{mean_delay, arguments.seconds("--max-departure-delay").value_or(mean_delay)}};
  const std::string text = arguments.text("--max-diverted", "1%");
  const auto percent =
      text.ends_with('%') || text == "0" ? parse_real(text.substr(0, text.find('%'))) : std::nullopt;
  if (!percent || *percent < 0 || *percent >= 100) {
    throw InputError(
        flag_place("--max-diverted"),
        fmt::format("found {}; expected a percentage under 100%, such as 0.5%", in_quotes(text)));
  }
  limits.lost_share = *percent / 100;
  return limits;
}

ExitStatus capacity_from_flags(const Arguments& arguments) {
  const RunRequest request = read_run_request(arguments);
  const CapacityLimits limits = read_limits(arguments);
  const Json results = capacity(request, limits, arguments.has("--envelope"), terminal_listener());
  hand_over(results);
  if (arguments.has("--json")) {
    fmt::print("{}", json_text(results));
  } else {
    print_capacities(results);
    if (arguments.has("--envelope") && request.out) print_report_path(*request.out / report_name);
    if (arguments.has("--envelope") && !request.out) fmt::print("Add --out FOLDER for the picture.\n");
  }
  const auto has_answer = [](const Json& policy) { return policy["reason"].is_null(); };
  if (std::ranges::any_of(results["policies"], has_answer)) return done;
  print_error({.cause = "no demand is found to keep the limits: " +
                        results["policies"][0]["reason"].get<std::string>()});
  return no_answer;
}

}  // namespace

Command capacity_command() {
  const std::string in_one_piece = "capacity's search runs in one piece; use a sweep of the scale instead";
  const std::map<std::string, std::string> lacked{{"--shard", in_one_piece}, {"--resume", in_one_piece}};
  std::vector<Parameter> parameters = run_parameters(
      {{"--max-mean-delay", "DURATION", "The mean delay to keep; give this limit, the next, or both"},
       {"--max-peak-delay", "DURATION", "The mean delay to keep in the worst clock hour"},
       {"--max-departure-delay", "DURATION", "The mean delay for departures (default: that of the arrivals)"},
       {"--max-diverted", "PERCENT", "The share of flights that may divert, or be cancelled (default: 1%)"},
       {"--envelope", "", "Also find the most departures an hour against the arrivals an hour"},
       {"--json", "", "Print JSON"}});
  std::erase_if(parameters, [&](const Parameter& parameter) { return lacked.contains(parameter.name); });
  return {"capacity",
          "Find, for each policy, the most traffic that keeps a mean delay",
          "arrivalsim capacity hub.yaml --max-mean-delay 4min",
          parameters,
          capacity_from_flags,
          lacked};
}

}  // namespace arrivalsim
