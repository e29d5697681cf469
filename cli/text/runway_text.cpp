#include "cli/text/runway_text.hpp"

#include <fmt/format.h>

#include "cli/text/weather_text.hpp"
#include "scenarios/text/day_time.hpp"
#include "scenarios/text/duration.hpp"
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

void print_separation(const Scenario& scenario) {
  const Separation& separation = scenario.separation;
  const Stretch stretch = mean_stretch_in_a_queue(scenario);
  const CategoryMix mix = category_mix(scenario);
  fmt::print("\nSeparation in seconds{}\n", scenario.weather ? ", before conditions and weather"
                                            : scenario.conditions == Conditions{} ? ""
                                                                                  : ", before conditions");
  print_table(gap_table(separation, mix, "of traffic", [&](CategoryIndex leader, CategoryIndex follower) {
    return gap_between(separation, leader, follower);
  }));
  fmt::print("\nFirst-come capacity: {:.1f} landings an hour, {}\n", landing_capacity(scenario),
             scenario.airfield.has_several_runways() ? "on all runways together, with no departures"
                                                     : "on a runway for arrivals only");
  if (stretch != Stretch{} || scenario.weather) {
    fmt::print(
        "Capacities are at the mean stretch of {}{}{}. A period's load is a share of the {:.1f} with none.\n",
        stretch.factor(), scenario.conditions.pressure ? " in a long queue" : "",
        scenario.weather ? ", in the mean headwind and clear air, with no runway closed by wind" : "",
        landing_capacity_by_the_rules(scenario));
  }
  if (!separation.obeys_triangle_inequality())
    fmt::print(
        "That counts neighbours only. This table breaks the triangle inequality, so fewer may land.\n");
}

void print_arrival_demand(const Scenario& scenario) {
  Table table{{"  hour", "demand", "capacity", "load"}};
  for (const auto& [hour, flights] : hourly_demand(scenario, Operation::arrival)) {
    const double capacity = hourly_capacity(scenario, hour);
    table.push_back({"  " + hour_text(hour), fmt::format("{:.1f}", flights), fmt::format("{:.1f}", capacity),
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
    table.push_back({"  " + hour_text(hour), fmt::format("{:.1f}", arrivals),
                     fmt::format("{:.1f}", departures), fmt::format("{:.1f}", movements),
                     movements > 0 ? fmt::format("{:.2f}", (arrivals + departures) / movements) : "closed"});
  }
  fmt::print("\nDemand: {:.1f} arrivals and {:.1f} departures a day\n",
             daily_demand(scenario, Operation::arrival), daily_demand(scenario, Operation::departure));
  print_table(table);
  if (scenario.airfield.has_several_runways())
    fmt::print(
        "These are for the airport as a whole, so its fullest runway sets them. Overflow is not counted.\n");
  fmt::print(
      "Capacity is movements in first-come order at that hour's mix, counting neighbours only and no event.\n"
      "An arrival's load in the scenario is a share of the arrivals-only capacity, not of this one.\n");
}

std::string role_text(RunwayRole role) {
  return role == RunwayRole::both   ? "arrivals and departures"
         : role == RunwayRole::none ? "not in use"
                                    : std::string(role_name(role));
}

std::string runway_text(const Scenario& scenario, const AirportRunway& runway) {
  std::string text = fmt::format("{}: {}", runway.name, role_text(runway.use));
  if (!runway.names.empty()) text += fmt::format("; called {}", fmt::join(runway.names, ", "));
  std::vector<std::string_view> names;
  for (const CategoryIndex category : runway.categories)
    names.emplace_back(category_name(scenario.separation, category));
  if (!names.empty()) text += fmt::format("; only {}", fmt::join(names, ", "));
  for (const Operation operation : both_operations) {
    names.clear();
    for (const RouteNumber route : runway.routes[operation])
      names.push_back(scenario.route_name({operation, {}, route}));
    if (!names.empty())
      text += fmt::format("; {} only by {}", plural_name(operation), fmt::join(names, ", "));
  }
  if (runway.extra_time > Seconds{0}) text += fmt::format("; {} further", duration_text(runway.extra_time));
  if (runway.overflow)
    text += fmt::format("; takes an arrival that would wait over {}", duration_text(*runway.overflow));
  if (const auto& [heading, max_tailwind, max_crosswind] = runway.wind; heading) {
    text += fmt::format("; heading {:g}° up to a tailwind of {:g} kt", *heading, max_tailwind);
    if (max_crosswind) text += fmt::format("; closed in a crosswind of over {:g} kt", *max_crosswind);
  }
  return text;
}

std::string link_text(const Airfield& airfield, const RunwayLink& link) {
  constexpr ByOperation<const char*> movements{{"landing", "take-off"}};
  std::vector<std::string> gaps;
  for (const Operation leader : both_operations) {
    for (const Operation follower : both_operations) {
      if (const std::optional<LinkGap>& gap = link.gaps[leader][follower])
        gaps.push_back(fmt::format("{} to {} {}", movements[leader], movements[follower],
                                   gap->is_same ? "as on one runway" : duration_text(gap->fixed)));
    }
  }
  if (gaps.empty()) gaps.emplace_back("no gap");
  return fmt::format("{} and {}: {}", airfield.runways[link.runways[0]].name,
                     airfield.runways[link.runways[1]].name, fmt::join(gaps, ", "));
}

std::string mode_text(const Airfield& airfield, const RunwayMode& mode) {
  using namespace std::chrono_literals;
  std::vector<std::string> uses;
  for (std::size_t runway = 0; runway < airfield.runways.size(); ++runway) {
    if (const std::optional<RunwayRole> role = mode.use[runway])
      uses.push_back(fmt::format("{} {}", airfield.runways[runway].name, role_text(*role)));
  }
  std::vector<std::string> when;
  if (!mode.when || mode.to - mode.from < 24h)
    when.push_back(fmt::format("{} to {} each day", day_time_text(mode.from),
                               day_time_text(mode.to > 24h ? mode.to - 24h : mode.to)));
  if (mode.when) when.push_back(weather_condition_text(*mode.when));
  return fmt::format("{}: {}", fmt::join(when, ", "), fmt::join(uses, "; "));
}

}  // namespace

void add_airfield_rows(const Scenario& scenario, Table& table) {
  const Airfield& airfield = scenario.airfield;
  if (!airfield.is_named()) return;
  for (const AirportRunway& runway : airfield.runways)
    table.push_back({"Runway", runway_text(scenario, runway)});
  for (const RunwayLink& link : airfield.links) table.push_back({"Between", link_text(airfield, link)});
  for (const RunwayMode& mode : airfield.modes) table.push_back({"Mode", mode_text(airfield, mode)});
}

std::string runway_list(const Airfield& airfield, RunwaySet runways) {
  std::vector<std::string> names;
  for (std::size_t runway = 0; runway < airfield.runways.size(); ++runway) {
    if (runways[runway]) names.push_back(airfield.runways[runway].name);
  }
  return fmt::to_string(fmt::join(names, ", "));
}

void print_runway(const Scenario& scenario) {
  print_separation(scenario);
  if (!scenario.departures) return print_arrival_demand(scenario);
  print_departure_rules(scenario.separation, *scenario.departures);
  print_mixed_demand(scenario, *scenario.departures);
}

}  // namespace arrivalsim
