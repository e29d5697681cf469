#include "analysis/studies/capacity.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "cli/flags/shared_flags.hpp"
#include "cli/text/terminal.hpp"
#include "scenarios/text/decimal.hpp"
#include "scenarios/text/spelling.hpp"
#include "sim/model/input_error.hpp"

namespace arrivalsim {
namespace {

CapacityLimits read_limits(const Arguments& arguments) {
  CapacityLimits limits;
  limits.mean_delay = arguments.seconds("--max-mean-delay").value_or(0);
  const std::string text = arguments.text("--max-diverted", "1%");
  const auto percent =
      text.ends_with('%') || text == "0" ? parse_real(text.substr(0, text.find('%'))) : std::nullopt;
  if (!percent || *percent < 0 || *percent >= 100) {
    throw InputError(fmt::format("--max-diverted: found {}; expected a percentage under 100%, such as 0.5%",
                                 in_quotes(text)));
  }
  limits.diverted_share = *percent / 100;
  return limits;
}

void print_capacities(const Json& results, const CapacityLimits& limits) {
  const auto ranged = [](const Json& value, const Json& interval, int decimals) {
    const auto number = [&](const Json& json) {
      return fmt::format("{:.{}f}", json.get<double>(), decimals);
    };
    return number(value) +
           (interval.is_null() ? "" : fmt::format(" ({} to {})", number(interval[0]), number(interval[1])));
  };
  fmt::print("{}: the most traffic with a mean delay of at most {:g} s and at most {:g}% diverted\n\n",
             printable(results["scenario"].get<std::string>()), limits.mean_delay,
             100 * limits.diverted_share);
  Table table{{"policy", "scale", "landings an hour", "peak hour", "diverted", "days", "limited by"}};
  for (const Json& policy : results["policies"]) {
    table.push_back({policy["name"], ranged(policy["scale"], policy["scale_ci95"], 3),
                     ranged(policy["landings_per_hour"], policy["landings_per_hour_ci95"], 1),
                     ranged(policy["peak_landings_per_hour"], {}, 1),
                     fmt::format("{:.2f}%", 100 * policy["diverted_share"].get<double>()),
                     policy["days"].dump(), policy["limited_by"]});
  }
  print_table(table);
  fmt::print(
      "\nBrackets give 95% intervals. The runway serves arrivals only: one shared with departures lands far "
      "fewer.\n");
}

ExitStatus capacity_from_flags(const Arguments& arguments) {
  const RunRequest request = read_run_request(arguments);
  const CapacityLimits limits = read_limits(arguments);
  const Json results = capacity(request, limits, terminal_listener());
  if (arguments.has("--json")) {
    fmt::print("{}", json_text(results));
  } else {
    print_capacities(results, limits);
  }
  return done;
}

}  // namespace

Command capacity_command() {
  return {"capacity", "Find, for each policy, the most traffic that keeps a mean delay",
          "arrivalsim capacity hub.yaml --max-mean-delay 4min",
          run_parameters({{"--max-mean-delay", "DURATION", "The mean delay to keep", false, true},
                          {"--max-diverted", "PERCENT", "The share of flights that may divert (default: 1%)"},
                          {"--json", "", "Print JSON"}}),
          capacity_from_flags};
}

}  // namespace arrivalsim
