#include "cli/text/capacity_text.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "cli/text/by_runway_text.hpp"
#include "cli/text/terminal.hpp"
#include "scenarios/text/day_time.hpp"

namespace arrivalsim {
namespace {

std::string ranged(const Json& value, const Json& interval, int decimals) {
  const auto number = [&](const Json& json) { return fmt::format("{:.{}f}", json.get<double>(), decimals); };
  return number(value) +
         (interval.is_null() ? "" : fmt::format(" ({} to {})", number(interval[0]), number(interval[1])));
}

std::string rate_text(const Json& rate) { return ranged(rate, {}, 1); }

std::string share_text(const Json& share) { return fmt::format("{:.2f}%", 100 * share.get<double>()); }

const char* lost_arrivals_word(const Json& answer) {
  return answer.contains("flow_control") ? "lost" : "diverted";
}

std::string limits_text(const Json& answer) {
  const bool has_departures = answer.contains("max_departure_delay");
  std::vector<std::string> delays;
  for (const auto& [key, whose] : {std::pair{"max_mean_delay", has_departures ? " for arrivals" : ""},
                                   std::pair{"max_departure_delay", " for departures"},
                                   std::pair{"max_peak_delay", " in the worst hour"}}) {
    if (const Json limit = answer.value(key, Json()); !limit.is_null())
      delays.push_back(fmt::format("{:g} s{}", limit.get<double>(), whose));
  }
  return fmt::format("a mean delay of at most {}{} and at most {:g}% diverted{}", fmt::join(delays, " and "),
                     delays.size() > 1 ? "," : "", 100 * answer["max_diverted_share"].get<double>(),
                     has_departures || answer.contains("flow_control") ? " or cancelled" : "");
}

/// `prefix` is that of the operation's fields.
std::string worst_hour_text(const Json& policy, const std::string& prefix) {
  const Json& hour = policy[prefix + "worst_hour"];
  if (hour.is_null()) return "-";
  return fmt::format("{:.0f} s at {}", policy[prefix + "peak_delay"].get<double>(),
                     hour_text(hour.get<std::int64_t>()));
}

/// `cells` gives the figures of a policy that has an answer, for the `headings` between its scale and its
/// limit.
void print_policies(const Json& policies, const std::vector<std::string>& headings,
                    const std::function<std::vector<std::string>(const Json&)>& cells) {
  Table table{{"policy", "scale"}};
  table.front().insert(table.front().end(), headings.begin(), headings.end());
  table.front().insert(table.front().end(), {"days", "limited by"});
  std::string reasons;
  for (const Json& policy : policies) {
    std::vector<std::string>& row = table.emplace_back(std::vector<std::string>{policy["name"]});
    if (policy["reason"].is_null()) {
      row.push_back(ranged(policy["scale"], policy["scale_ci95"], policy["scale"] < 0.01 ? 5 : 3));
      std::ranges::move(cells(policy), std::back_inserter(row));
      row.push_back(policy["days"].dump());
    } else {
      row.emplace_back("none");
      row.resize(table.front().size() - 1, "-");
      reasons += fmt::format("{}: no demand is found to keep the limits: {}\n", printable(row.front()),
                             policy["reason"].get<std::string>());
    }
    row.push_back(policy["limited_by"]);
  }
  print_table(table);
  if (!reasons.empty()) fmt::print("\n{}", reasons);
}

void print_arrivals_only(const Json& answer) {
  print_policies(answer["policies"],
                 {"landings an hour", "peak hour", "worst hour's delay", lost_arrivals_word(answer)},
                 [](const Json& policy) -> std::vector<std::string> {
                   return {ranged(policy["landings_per_hour"], policy["landings_per_hour_ci95"], 1),
                           rate_text(policy["peak_landings_per_hour"]), worst_hour_text(policy, ""),
                           share_text(policy["diverted_share"])};
                 });
  fmt::print(
      "\nBrackets give 95% intervals. There are arrivals only: a runway shared with departures lands far "
      "fewer.\n");
}

void print_both_operations(const Json& answer) {
  print_policies(answer["policies"],
                 {"movements an hour", "landings", "take-offs", "peak hour", "worst hour, arrivals",
                  "departures", lost_arrivals_word(answer), "cancelled"},
                 [](const Json& policy) -> std::vector<std::string> {
                   return {ranged(policy["movements_per_hour"], policy["movements_per_hour_ci95"], 1),
                           rate_text(policy["landings_per_hour"]),
                           rate_text(policy["departures_per_hour"]),
                           rate_text(policy["peak_movements_per_hour"]),
                           worst_hour_text(policy, ""),
                           worst_hour_text(policy, "departure_"),
                           share_text(policy["diverted_share"]),
                           share_text(policy["cancelled_share"])};
                 });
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
  fmt::print("{}: the most traffic with {}\n\n", printable(answer["scenario"].get<std::string>()),
             limits_text(answer));
  (answer.contains("max_departure_delay") ? print_both_operations : print_arrivals_only)(answer);
  if (answer.value("runways", Json()).size() > 1) {
    fmt::print("The rates are for the airport as a whole. At those scales:\n\n");
    std::vector<RunwayRows> by_runway;
    for (const Json& policy : answer["policies"])
      by_runway.push_back({{policy["name"]}, policy, policy["days"]});
    print_by_runway({"policy"}, by_runway);
  }
  if (answer["policies"][0].contains("envelope")) print_envelope(answer["policies"]);
}

}  // namespace arrivalsim
