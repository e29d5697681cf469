#include "cli/text/runway_text.hpp"

#include <fmt/format.h>

#include "cli/text/terminal.hpp"
#include "sim/model/demand.hpp"

namespace arrivalsim {
namespace {

/// A row for each leader, with the gap that `cell` gives to each follower, and then the leader's share.
Table gap_table(const Separation& names, const CategoryMix& mix, const char* share_heading,
                const std::function<Seconds(CategoryIndex, CategoryIndex)>& cell) {
  Table table{{"  leader \\ follower"}};
  for (const CategoryIndex leader : category_indices(names)) {
    table.front().push_back(category_name(names, leader));
    std::vector<std::string> row{"  " + category_name(names, leader)};
    for (const CategoryIndex follower : category_indices(names))
      row.push_back(std::to_string(cell(leader, follower).count()));
    row.push_back(fmt::format("{:.1f}%", 100 * mix[leader]));
    table.push_back(row);
  }
  table.front().emplace_back(share_heading);
  return table;
}

void print_separation(const Separation& separation, Stretch stretch, const CategoryMix& mix) {
  fmt::print("\nSeparation in seconds{}\n", stretch == Stretch{} ? "" : ", before conditions");
  print_table(gap_table(separation, mix, "of traffic", [&](CategoryIndex leader, CategoryIndex follower) {
    return gap_between(separation, leader, follower);
  }));
  fmt::print("\nFirst-come capacity: {:.1f} landings an hour, on a runway for arrivals only\n",
             stretch.of(separation).first_come_capacity(mix));
  if (stretch != Stretch{}) {
    fmt::print(
        "Capacities are at the mean stretch of {}. A period's load is a share of the {:.1f} with none.\n",
        stretch.factor(), separation.first_come_capacity(mix));
  }
  if (!separation.obeys_triangle_inequality())
    fmt::print(
        "That counts neighbours only. This table breaks the triangle inequality, so fewer may land.\n");
}

void print_arrival_demand(const Scenario& scenario) {
  Table table{{"  hour", "demand", "capacity", "load"}};
  for (const auto& [hour, flights] : hourly_demand(scenario, Operation::arrival)) {
    const double capacity = hourly_capacity(scenario, hour);
    table.push_back({fmt::format("  {:02}:00", hour), fmt::format("{:.1f}", flights),
                     fmt::format("{:.1f}", capacity),
                     capacity > 0 ? fmt::format("{:.2f}", flights / capacity) : "closed"});
  }
  fmt::print("\nDemand: {:.1f} flights a day\n", daily_demand(scenario, Operation::arrival));
  print_table(table);
}

void print_departure_rules(const Separation& names, const Departures& departures) {
  const DepartureRules& rules = departures.rules;
  fmt::print("\nWake spacing between take-offs, in seconds\n");
  print_table(
      gap_table(names, category_mix(departures.traffic, names.size()), "of departures",
                [&](CategoryIndex leader, CategoryIndex follower) { return rules.wake[leader][follower]; }));
  std::vector<std::string> after_landing;
  for (const CategoryIndex leader : category_indices(names))
    after_landing.push_back(
        fmt::format("{} {} s", category_name(names, leader), rules.after_landing[leader].count()));
  fmt::print("\n");
  print_table({{"Between take-offs", fmt::format("at least {} s on one route, and {} s on different ones",
                                                 rules.same_route.count(), rules.diverging.count())},
               {"Before a landing", fmt::format("{} s", rules.before_landing.count())},
               {"After a landing", fmt::to_string(fmt::join(after_landing, ", "))}},
              2);
}

void print_mixed_demand(const Scenario& scenario, const Departures& rules) {
  std::map<std::int64_t, ByOperation<double>> hours;
  for (const Operation operation : both_operations) {
    for (const auto& [hour, flights] : hourly_demand(scenario, operation)) hours[hour][operation] = flights;
  }
  Table table{{"  hour", "arrivals", "departures", "capacity", "load"}};
  for (const auto& [hour, flights] : hours) {
    const auto [arrivals, departures] = flights.values;
    if (arrivals + departures == 0) continue;
    const double movements = mixed_capacity(scenario, rules, hour, departures / (arrivals + departures));
    table.push_back({fmt::format("  {:02}:00", hour), fmt::format("{:.1f}", arrivals),
                     fmt::format("{:.1f}", departures), fmt::format("{:.1f}", movements),
                     fmt::format("{:.2f}", (arrivals + departures) / movements)});
  }
  fmt::print("\nDemand: {:.1f} arrivals and {:.1f} departures a day\n",
             daily_demand(scenario, Operation::arrival), daily_demand(scenario, Operation::departure));
  print_table(table);
  fmt::print(
      "Capacity is movements in first-come order at that hour's mix, counting neighbours only and no event.\n"
      "An arrival's load in the scenario is a share of the arrivals-only capacity, not of this one.\n");
}

}  // namespace

void print_runway(const Scenario& scenario) {
  const CategoryMix mix = category_mix(scenario);
  print_separation(scenario.separation, mean_stretch(scenario), mix);
  if (!scenario.departures) return print_arrival_demand(scenario);
  print_departure_rules(scenario.separation, *scenario.departures);
  print_mixed_demand(scenario, *scenario.departures);
}

}  // namespace arrivalsim
