#include "cli/text/capacity_text.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "cli/text/terminal.hpp"

namespace arrivalsim {
namespace {

std::string ranged(const Json& value, const Json& interval, int decimals) {
  const auto number = [&](const Json& json) { return fmt::format("{:.{}f}", json.get<double>(), decimals); };
  return number(value) +
         (interval.is_null() ? "" : fmt::format(" ({} to {})", number(interval[0]), number(interval[1])));
}

std::string rate_text(const Json& rate) { return ranged(rate, {}, 1); }

std::string share_text(const Json& share) { return fmt::format("{:.2f}%", 100 * share.get<double>()); }

void print_arrivals_only(const Json& answer) {
  fmt::print("a mean delay of at most {:g} s and at most {:g}% diverted\n\n",
             answer["max_mean_delay"].get<double>(), 100 * answer["max_diverted_share"].get<double>());
  Table table{{"policy", "scale", "landings an hour", "peak hour", "diverted", "days", "limited by"}};
  for (const Json& policy : answer["policies"]) {
    table.push_back({policy["name"], ranged(policy["scale"], policy["scale_ci95"], 3),
                     ranged(policy["landings_per_hour"], policy["landings_per_hour_ci95"], 1),
                     rate_text(policy["peak_landings_per_hour"]), share_text(policy["diverted_share"]),
                     policy["days"].dump(), policy["limited_by"]});
  }
  print_table(table);
  fmt::print(
      "\nBrackets give 95% intervals. The runway serves arrivals only: one shared with departures lands far "
      "fewer.\n");
}

void print_both_operations(const Json& answer) {
  fmt::print(
      "a mean delay of at most {:g} s for arrivals and {:g} s for departures, and at most {:g}% diverted or "
      "cancelled\n\n",
      answer["max_mean_delay"].get<double>(), answer["max_departure_delay"].get<double>(),
      100 * answer["max_diverted_share"].get<double>());
  Table table{{"policy", "scale", "movements an hour", "landings", "take-offs", "peak hour", "diverted",
               "cancelled", "days", "limited by"}};
  for (const Json& policy : answer["policies"]) {
    table.push_back({policy["name"], ranged(policy["scale"], policy["scale_ci95"], 3),
                     ranged(policy["movements_per_hour"], policy["movements_per_hour_ci95"], 1),
                     rate_text(policy["landings_per_hour"]), rate_text(policy["departures_per_hour"]),
                     rate_text(policy["peak_movements_per_hour"]), share_text(policy["diverted_share"]),
                     share_text(policy["cancelled_share"]), policy["days"].dump(), policy["limited_by"]});
  }
  print_table(table);
  fmt::print("\nBrackets give 95% intervals. Rates are means over the hours that have demand.\n");
}

void print_envelope(const Json& policies) {
  fmt::print("\nThe envelope, as arrivals + departures an hour in the hours that have both\n\n");
  const std::size_t points = policies[0]["envelope"].size();
  Table table{{"share of arrivals"}};
  for (std::size_t point = 0; point < points; ++point)
    table.push_back(
        {fmt::format("{:g}%", 100 * static_cast<double>(point) / static_cast<double>(points - 1))});
  for (const Json& policy : policies) {
    table.front().push_back(policy["name"]);
    for (std::size_t point = 0; point < points; ++point) {
      const Json& rates = policy["envelope"][point];
      table[point + 1].push_back(fmt::format("{} + {:>4}", rate_text(rates["arrivals_per_hour"]),
                                             rate_text(rates["departures_per_hour"])));
    }
  }
  print_table(table);
  fmt::print("\n");
}

}  // namespace

void print_capacities(const Json& answer) {
  fmt::print("{}: the most traffic with ", printable(answer["scenario"].get<std::string>()));
  if (!answer.contains("max_departure_delay")) return print_arrivals_only(answer);
  print_both_operations(answer);
  if (answer["policies"][0].contains("envelope")) print_envelope(answer["policies"]);
}

}  // namespace arrivalsim
