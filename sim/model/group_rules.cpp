#include "sim/model/group_rules.hpp"

#include <algorithm>
#include <set>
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
    found[runway] = scenario.airfield.ever_serves(runway, operation) &&
                    (may_be_listed || routes.empty() || std::ranges::find(routes, route) != routes.end());
  }
  return found;
}

}  // namespace

GroupRules::GroupRules(const Scenario& scenario, std::vector<RunwayNumber> runways)
    : scenario_(&scenario),
      kinds_(planning_table(scenario)),
      table_(kinds_.empty_instance(), scenario.airfield, std::move(runways)),
      arrival_routes_(scenario.airspace ? scenario.airspace->routes.size() : 0),
      spacing_(both_operations.size() * table_.runways().size()),
      empty_(table_.instance()) {
  empty_.objective = scenario.planning.objective;
  empty_.keeps_route_order = scenario.keeps_route_order();
  for (const CategoryIndex category : category_indices(empty_.separation)) {
    const MovementKind kind = kind_of(category);
    terms_.push_back({scenario.window_of(kind.operation), scenario.weight_of(kind),
                      scenario.airfield.runways[runway_of(category)].extra_time});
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

void GroupRules::hold_behind_go_around(CategoryIndex arrival, Seconds time, const SpacedTable* table,
                                       RunwayUse& runways) const {
  for (const CategoryIndex category : category_indices(empty_.separation)) {
    if (lanes().operation(category) != Operation::departure) continue;
    const Spacing& spacing = spacing_of(category, table != nullptr ? table->spacing : spacing_);
    const Seconds on_one_runway = takeoff_gap(
        *scenario_, kinds_.gap_behind_go_around(table_.kind_of(arrival), table_.kind_of(category)),
        spacing.low_visibility);
    runways.hold(category, time + spacing.stretch.of(scenario_->airfield.gap(
                                      runway_of(arrival), Operation::departure, runway_of(category),
                                      Operation::departure, on_one_runway)));
  }
}

Seconds GroupRules::gap_under(const GroupSpacing& spacing, CategoryIndex leader,
                              CategoryIndex follower) const {
  const Spacing& own = spacing_of(follower, spacing);
  Seconds gap = gap_between(kinds_.separation(), table_.kind_of(leader), table_.kind_of(follower));
  if (const Operation operation = lanes().operation(follower); operation == lanes().operation(leader)) {
    gap = operation == Operation::departure
              ? takeoff_gap(*scenario_, gap, own.low_visibility)
              : landing_gap(*scenario_, kind_of(leader).category, kind_of(follower).category, own.knots(),
                            own.low_visibility);
  }
  return own.stretch.of(table_.gap_given(scenario_->airfield, leader, follower, gap));
}

Separation GroupRules::table_under(const GroupSpacing& spacing) const {
  return table_.table_of(std::bind_front(&GroupRules::gap_under, this, std::cref(spacing)));
}

void GroupRules::find_spacing(const DaySpacing& day, Seconds now, Seconds time, std::size_t waiting,
                              GroupSpacing& spacing) const {
  spacing.clear();
  for (const RunwayNumber runway : runways()) {
    for (const Operation operation : both_operations)
      spacing.push_back(day.at(runway, operation, now, time, waiting));
  }
}

Separation GroupRules::least_table(const DaySpacing& day) const {
  std::set<GroupSpacing> tightest;
  GroupSpacing spacing;
  for (std::size_t spell = 0; spell < std::max<std::size_t>(1, day.weather.size()); ++spell) {
    find_spacing(day, {}, day.weather.empty() ? Seconds{0} : day.weather[spell].from, 0, spacing);
    for (const LaneIndex lane : before(LaneIndex{spacing.size()}))
      spacing[as_size(lane)].stretch =
          day.least_stretch(runways()[arrivalsim::runway_of(lane)], operation_of(lane));
    tightest.insert(spacing);
  }
  return table_.table_of([&](CategoryIndex leader, CategoryIndex follower) {
    Seconds least = Seconds::max();
    for (const GroupSpacing& one : tightest) least = std::min(least, gap_under(one, leader, follower));
    return least;
  });
}

void GroupRules::begin_day(const DaySpacing& day) {
  GroupSpacing spacing;
  if (!day.varies()) find_spacing(day, {}, {}, 0, spacing);
  if (!day.varies() && spacing == spacing_) return;
  empty_.separation = day.varies() ? least_table(day) : table_under(spacing);
  spacing_ = std::move(spacing);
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
