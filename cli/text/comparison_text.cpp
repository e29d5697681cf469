#include "cli/text/comparison_text.hpp"

#include <fmt/core.h>

#include "cli/text/bill_text.hpp"
#include "cli/text/by_runway_text.hpp"
#include "cli/text/fuel_text.hpp"
#include "cli/text/operation_text.hpp"
#include "cli/text/terminal.hpp"

namespace arrivalsim {
namespace {

void print_differences(const Json& first, const Json& later) {
  const OperationText departures{Operation::departure};
  const bool has_one_more_operation = departures.is_in(first) != departures.is_in(later);
  const std::string pairing = later["pairing"];
  fmt::print(
      "{} against {}, {} {}, {}\n", printable(later["name"].get<std::string>()),
      printable(first["name"].get<std::string>()), later["days"].dump(), later["days"] == 1 ? "day" : "days",
      pairing == "same_flights" ? (has_one_more_operation ? "on the same arrivals" : "on the same flights")
      : pairing == "same_times" ? "on the same targets with other aircraft"
                                : "on other traffic");
  const auto shown = [](const Json& value) {
    return value.is_null() ? "none" : printable(value.get<std::string>());
  };
  for (const Json& difference : later["differences"])
    fmt::print("  {}: {} → {}\n", shown(difference["key"]), shown(difference["first"]),
               shown(difference["later"]));
  fmt::print("{}\n", later["differences"].empty() ? "  Nothing differs.\n" : "");
}

/// The scenarios of one policy stand together.
void print_changes(const Json& comparison, const OperationText& operation) {
  const Json& scenarios = comparison["scenarios"];
  std::vector<std::string> policies;
  for (const Json& scenario : scenarios) {
    for (const Json& policy : scenario["policies"]) {
      if (std::ranges::count(policies, policy["name"].get<std::string>()) == 0)
        policies.push_back(policy["name"]);
    }
  }
  Table table{{"policy", "scenario"}};
  std::ranges::move(operation.delay_headings(), std::back_inserter(table.front()));
  for (const std::string& name : policies) {
    for (const Json& scenario : scenarios) {
      const auto policy =
          std::ranges::find_if(scenario["policies"], [&](const Json& own) { return own["name"] == name; });
      if (policy == scenario["policies"].end() || !operation.is_in(scenario)) continue;
      const auto pair = std::ranges::find_if(comparison["comparisons"], [&](const Json& one) {
        return one["policy"] == name && one["scenario"] == scenario["name"];
      });
      std::vector<std::string>& row = table.emplace_back(std::vector<std::string>{name, scenario["name"]});
      std::ranges::move(
          operation.delay_cells(*policy, pair == comparison["comparisons"].end() ? nullptr : &*pair,
                                &scenario == &scenarios.front() ? "baseline" : "-"),
          std::back_inserter(row));
    }
  }
  print_table(table, 2);
}

}  // namespace

void print_comparison(const Json& comparison) {
  const Json& scenarios = comparison["scenarios"];
  print_rankings(comparison);
  print_who_pays_in_comparison(comparison);
  for (std::size_t index = 1; index < scenarios.size(); ++index)
    print_differences(scenarios.front(), scenarios[index]);
  const std::vector<OperationText> operations = operations_in(scenarios, comparison["comparisons"]);
  for (const OperationText& operation : operations) {
    if (any_has_departures(scenarios)) fmt::print("{}\n", operation.title());
    print_changes(comparison, operation);
    fmt::print("\n");
  }
  print_legend(scenarios, operations);
  std::vector<RunwayRows> by_runway;
  for (const Json& scenario : scenarios) {
    for (const Json& policy : scenario["policies"])
      by_runway.push_back({{scenario["name"], policy["name"]}, policy, scenario["days"]});
  }
  print_by_runway({"scenario", "policy"}, by_runway);
  print_compared_fuel(comparison);
}

}  // namespace arrivalsim
