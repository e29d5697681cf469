#include "sim/model/group_rules.hpp"

#include <algorithm>
#include <utility>

namespace arrivalsim {
namespace {

/// Those that a flight on that route may use. A timetable can give it one against the runway's own routes.
RunwaySet runways_of_route(const Scenario& scenario, Operation operation, RouteNumber route) {
  const Traffic* const traffic = scenario.traffic_of(operation);
  const bool may_be_listed = traffic != nullptr && std::holds_alternative<Timetable>(traffic->source);
  RunwaySet found;
  for (std::size_t runway = 0; runway < scenario.airfield.runways.size(); ++runway) {
    const auto& routes = scenario.airfield.runways[runway].routes[operation];
    found[runway] = scenario.airfield.best_access(runway, operation) != Access::none &&
                    (may_be_listed || routes.empty() || std::ranges::find(routes, route) != routes.end());
  }
  return found;
}

}  // namespace

GroupRules::GroupRules(const Scenario& scenario, std::vector<RunwayNumber> runways)
    : airfield_(&scenario.airfield),
      kinds_(planning_table(scenario)),
      table_(kinds_.empty_instance(), scenario.airfield, std::move(runways)),
      arrival_routes_(scenario.airspace ? scenario.airspace->routes.size() : 0),
      empty_(table_.instance()) {
  empty_.objective = scenario.planning.objective;
  empty_.keeps_route_order = scenario.keeps_route_order();
  for (const CategoryIndex category : category_indices(empty_.separation)) {
    const MovementKind kind = kind_of(category);
    terms_.push_back({scenario.window_of(kind.operation), scenario.weight_of(kind),
                      airfield_->runways[runway_of(category)].extra_time});
  }
}

void GroupRules::add_restrictions(const RunwayEvent& event, std::vector<Restriction>& restrictions) const {
  const Restriction& rule = event.restriction;
  const auto is_named = [&](RunwayNumber runway) { return event.runways[runway]; };
  if (rule.only == Operation::departure && !has_departures(empty_)) return;
  const bool is_one_rule = rule.closed || runways().size() == 1 || event.spaces_across_runways();
  if (is_one_rule && std::ranges::all_of(runways(), is_named)) return restrictions.push_back(rule);
  for (std::size_t own = 0; own < runways().size(); ++own) {
    if (is_named(runways()[own])) restrictions.emplace_back(rule).runway = own;
  }
}

void GroupRules::hold_behind_go_around(CategoryIndex arrival, Seconds time, RunwayUse& runways) const {
  for (const CategoryIndex category : category_indices(empty_.separation)) {
    if (lanes().operation(category) != Operation::departure) continue;
    Seconds gap = kinds_.gap_behind_go_around(table_.kind_of(arrival), table_.kind_of(category));
    if (runway_of(category) != runway_of(arrival)) {
      gap =
          airfield_
              ->link_gap(runway_of(arrival), Operation::departure, runway_of(category), Operation::departure)
              .value_or(LinkGap{})
              .given(gap);
    }
    runways.hold(category, time + stretch_.of(gap));
  }
}

void GroupRules::set_stretch(Stretch stretch) {
  if (std::exchange(stretch_, stretch) != stretch)
    empty_.separation = stretch.of(table_.instance().separation);
}

AirportRules::AirportRules(const Scenario& scenario) {
  std::vector<RunwaySet> sharing_a_route;
  for (const RunwayEvent& event : scenario.events) {
    if (event.spaces_across_runways() && event.route)
      sharing_a_route.push_back(
          runways_of_route(scenario, event.restriction.only.value_or(Operation::arrival), *event.route));
  }
  for (std::vector<RunwayNumber>& runways : scenario.airfield.groups(std::move(sharing_a_route))) {
    for (const RunwayNumber runway : runways) group_of[runway] = groups.size();
    groups.emplace_back(scenario, std::move(runways));
  }
}

}  // namespace arrivalsim
