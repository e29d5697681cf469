#include "cli/text/fuel_text.hpp"

#include <fmt/core.h>

#include "cli/text/operation_text.hpp"
#include "cli/text/terminal.hpp"

namespace arrivalsim {
namespace {

/// Tonnes would hide a small airport's figures, and tenths of a kilogram mean nothing.
std::string kilograms_text(const Json& figures, const char* value, const char* interval, bool with_sign) {
  if (figures.value(value, Json()).is_null()) return "-";
  const double number = figures[value];
  std::string text = with_sign ? fmt::format("{:+.0f}", number) : fmt::format("{:.0f}", number);
  if (!figures[interval].is_null())
    text += fmt::format(" ± {:.0f}", figures[interval][1].get<double>() - number);
  return text;
}

void print_stacks(const Json& policies) {
  Table table{{"policy", "route", "mean delay, s", "held, %", "longest stack", "days overflowing"}};
  for (const Json& policy : policies) {
    for (const Json& route : policy["by_route"]) {
      table.push_back({policy["name"], route["route"], with_margin(route["mean_delay"], {}, false),
                       with_margin(route["held_share"], {}, false, 100), whole_text(route["longest_stack"]),
                       whole_text(route.value("overflow_days", Json()))});
    }
  }
  print_table(table, 2);
  fmt::print("\n");
}

}  // namespace

void print_fuel_and_airspace(const Json& summary) {
  const Json& policies = summary["policies"];
  const bool has_fuel = !policies[0]["fuel_per_day"].is_null();
  const bool has_airspace = summary.contains("airspace");
  if (!has_fuel && !has_airspace) return;
  Table table{{"policy"}};
  if (has_airspace)
    table.front().insert(table.front().end(), {"speed control, s", "vectoring, s", "holding, s"});
  if (has_fuel)
    table.front().insert(table.front().end(), {"delay's fuel, kg a day", "change", "CO2, kg a day"});
  for (std::size_t index = 0; index < policies.size(); ++index) {
    const Json& policy = policies[index];
    std::vector<std::string>& row = table.emplace_back(std::vector<std::string>{policy["name"]});
    for (const char* part : {"speed_control", "vectoring", "holding"}) {
      if (has_airspace) row.push_back(with_margin(policy["delay_parts"][part], {}, false));
    }
    if (!has_fuel) continue;
    row.push_back(kilograms_text(policy, "fuel_per_day", "fuel_per_day_ci95", false));
    row.push_back(index == 0
                      ? "baseline"
                      : kilograms_text(summary["comparisons"][index - 1], "fuel_change", "fuel_ci95", true));
    row.push_back(kilograms_text(policy, "co2_per_day", "co2_per_day_ci95", false));
  }
  print_table(table);
  fmt::print("\n");
  if (has_airspace) print_stacks(policies);
}

void print_compared_fuel(const Json& comparison) {
  Table table{{"policy", "scenario", "change in fuel, kg a day", "in CO2"}};
  for (const Json& pair : comparison["comparisons"]) {
    if (pair["fuel_change"].is_null()) continue;
    table.push_back({pair["policy"], pair["scenario"], kilograms_text(pair, "fuel_change", "fuel_ci95", true),
                     kilograms_text(pair, "co2_change", "co2_ci95", true)});
  }
  if (table.size() == 1) return;
  print_table(table, 2);
  fmt::print("\n");
}

}  // namespace arrivalsim
