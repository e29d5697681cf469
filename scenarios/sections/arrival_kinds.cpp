#include "scenarios/sections/arrival_kinds.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace arrivalsim {
namespace {

/// The narrower kinds come first, so that each arrival's first is its own.
std::vector<ArrivalKind> list_arrival_kinds(const Scenario& scenario) {
  std::set<RouteNumber> routes;
  for (const RunwayEvent& event : scenario.events) {
    if (event.route && event.restriction.only == Operation::arrival) routes.insert(*event.route);
  }
  if (routes.empty() && scenario.arrival_weights.empty()) return {};

  std::set<std::pair<FuelClass, CategoryIndex>, std::greater<>> aircraft;
  for (const auto& [category, fuel_class] : aircraft_flown(scenario.traffic)) {
    const bool weighs_its_own = scenario.weight_of({Operation::arrival, category, 0, fuel_class}) !=
                                scenario.weight_of({Operation::arrival, category});
    aircraft.emplace(weighs_its_own ? fuel_class : FuelClass::unknown, category);
  }
  std::vector<ArrivalKind> kinds;
  for (const RouteNumber route : routes) {
    for (const auto& [fuel_class, category] : aircraft) kinds.push_back({category, route, fuel_class});
  }
  for (const auto& [fuel_class, category] : aircraft) {
    if (fuel_class != FuelClass::unknown) kinds.push_back({category, std::nullopt, fuel_class});
  }
  return kinds;
}

}  // namespace

std::optional<Warning> settle_arrival_kinds(const Field& root, Scenario& scenario) {
  const std::size_t room = max_categories - movement_table(scenario).separation().size();
  std::optional<Warning> warning;
  scenario.arrival_kinds = list_arrival_kinds(scenario);
  if (scenario.arrival_kinds.size() > room && !scenario.arrival_weights.empty()) {
    for (auto& weights : scenario.arrival_weights)
      weights.values.fill(std::int64_t{weights[FuelClass::unknown]});
    scenario.arrival_kinds = list_arrival_kinds(scenario);
    warning = warning_at(
        root.require("planning").require("weights"),
        fmt::format("these go by wake category and not by aircraft type, since there is room for only {} "
                    "categories and kinds of departure; give routes that start alike one name",
                    max_categories));
  }
  if (scenario.arrival_kinds.size() > room) {
    root.require("events").fail(fmt::format(
        "those for arrival routes concern {} pairs of category and route, but there is room for {}; name "
        "fewer routes",
        scenario.arrival_kinds.size(), room));
  }

  const MovementTable table = planning_table(scenario);
  for (RunwayEvent& event : scenario.events) {
    Restriction& rule = event.restriction;
    if (event.route && rule.only) rule.categories = table.categories_of_route(*rule.only, *event.route);
  }
  return warning;
}

}  // namespace arrivalsim
