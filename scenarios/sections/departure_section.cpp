#include "scenarios/sections/departure_section.hpp"

#include <cmath>
#include <numeric>
#include <set>

namespace arrivalsim {
namespace {

using namespace std::chrono_literals;
using Routes = decltype(DepartureRuleSection::routes);

constexpr ListLimit route_limit{"routes", 1'000};
constexpr std::int64_t million = 1'000'000;
constexpr Seconds usual_occupancy = 60s;
constexpr Seconds cancellation_penalty = 45min;

/// A map from names to weights, or a list of names that weigh the same.
Form<Routes> routes_form() {
  const Form<Routes> weighed = form::by_name(form::number(0, 1e9));
  const auto read = [=](const Field& field, Routes& routes, const Names& categories) {
    if (field.node().kind == YamlNode::Kind::list) {
      for (const Field& item : field.items(route_limit)) routes.emplace_back(item.name(), 1);
      std::ranges::stable_sort(routes, {}, [](const auto& route) { return folded(route.first); });
    } else {
      weighed.read(field, routes, categories);
    }
    if (routes.size() > route_limit.most)
      field.fail(fmt::format("has more than {} routes", route_limit.most));
    std::set<std::string> seen;
    for (auto& [name, weight] : routes) {
      name = std::string(trimmed(name));
      if (!seen.insert(folded(name)).second) field.fail("repeated route " + in_quotes(name));
    }
    if (std::ranges::none_of(routes, [](const auto& route) { return route.second > 0; }))
      field.fail("needs a route with a weight above 0");
  };
  return {read, weighed.write,
          fmt::format(R"("anyOf": [{{{}}}, {{{}}}])", weighed.schema,
                      form::list(form::name(), 1, route_limit).schema)};
}

KeyTable<SpacingSection> spacing_keys() {
  const Form<Seconds> gap = form::duration(0s, 1h);
  return {{
              Key("same_route", &SpacingSection::same_route, gap, "Between two take-offs on one route.")
                  .by_default("110s"),
              Key("diverging", &SpacingSection::diverging, gap, "Between two take-offs on different routes.")
                  .by_default("60s"),
              Key("before_landing", &SpacingSection::before_landing, gap, "From a take-off to a landing.")
                  .by_default("55s"),
              Key("after_landing", &SpacingSection::after_landing, form::for_some_categories(gap),
                  "From a landing to a take-off, by the landing's category. Default: its occupancy, or 60s "
                  "for a table in seconds."),
              Key("wake", &SpacingSection::wake, form::for_some_categories(form::for_some_categories(gap)),
                  "Between two take-offs, by the category of the leader and then of the follower. Default: "
                  "the scheme's."),
          },
          {.layout = Layout::block}};
}

}  // namespace

KeyTable<DepartureRuleSection> departure_rule_keys() {
  using Section = DepartureRuleSection;
  return {{
      Key("routes", &Section::routes, routes_form(),
          "Weights by route, or a list of routes that weigh the same.")
          .by_default("[left, right]"),
      Key("weight", &Section::weight, form::number(0, 1000),
          "Of a departure's term in the cost; an arrival's is 1.")
          .by_default("0.5"),
      Key("spacing", &Section::spacing, spacing_keys().form(),
          "The least time between a take-off and other movements.")
          .by_default("{}"),
  }};
}

DepartureRules DepartureRuleSection::rules(const SeparationSection& separation) const {
  const std::size_t categories = separation.table.size();
  const std::optional<SeparationPreset>& preset = separation.preset;
  DepartureRules rules{{}, spacing.same_route, spacing.diverging, {}, spacing.before_landing, {}};
  for (const auto& route : routes) rules.routes.push_back(route.first);

  rules.wake.assign(categories, ByCategory<Seconds>(categories));
  if (preset) rules.wake = preset->takeoff_wake;
  for (const auto& [leader, row] : spacing.wake) {
    for (const auto& [follower, gap] : row) rules.wake[leader][follower] = gap;
  }
  rules.after_landing.assign(categories, usual_occupancy);
  if (preset && preset->approach) rules.after_landing = preset->approach->occupancy;
  for (const auto& [leader, gap] : spacing.after_landing) rules.after_landing[leader] = gap;
  return rules;
}

std::int64_t DepartureRuleSection::weight_in_millionths() const { return std::llround(weight * million); }

Form<DepartureSection> departures_form() {
  const KeyTable<TrafficSection> flights = traffic_keys(Operation::departure);
  KeyTable<DepartureSection> table{{}, flights.rules};
  table.add(&DepartureSection::flights, flights.keys);
  table.keys.push_back(Key("max_delay", &DepartureSection::max_delay, form::duration(0s, max_time),
                           "How late it may leave before it is cancelled.")
                           .by_default("3h"));
  table.add(&DepartureSection::rules, departure_rule_keys().keys);
  return table.form();
}

Departures complete_departures(const Field& field, const SeparationSection& separation,
                               DepartureSection& section) {
  Departures departures;
  departures.rules = section.rules.rules(separation);
  section.flights.timetable.operation = Operation::departure;
  section.flights.timetable.routes = departures.rules.routes;
  complete_traffic(field, separation, section.flights);
  departures.traffic = section.flights.traffic;

  double total = 0;
  for (const auto& route : section.rules.routes) total += route.second;
  for (const auto& route : section.rules.routes) departures.route_shares.push_back(route.second / total);
  departures.window = {0s, section.max_delay, std::min(section.max_delay + cancellation_penalty, max_time)};
  const std::int64_t weight = section.rules.weight_in_millionths();
  const std::int64_t divisor = std::gcd(million, weight);
  departures.weights = {{million / divisor, weight / divisor}};
  return departures;
}

MovementTable make_movement_table(const Field& field, const Separation& landings, const DepartureRules& rules,
                                  std::vector<DepartureKind> kinds) {
  if (landings.size() + kinds.size() > max_categories) {
    field.fail(
        fmt::format("the departures are of {} pairs of category and route, but beside {} categories of "
                    "arrival there is room for "
                    "{}; give routes that start alike one name",
                    kinds.size(), landings.size(), max_categories - landings.size()));
  }
  return {landings, rules, std::move(kinds)};
}

}  // namespace arrivalsim
