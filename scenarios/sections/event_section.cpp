#include "scenarios/sections/event_section.hpp"

#include <algorithm>
#include <functional>

#include "scenarios/sections/filter_section.hpp"
#include "scenarios/sections/runway_section.hpp"
#include "scenarios/text/spelling.hpp"
#include "scenarios/yaml/key_table.hpp"
#include "sim/model/day.hpp"

namespace arrivalsim {
namespace {

using namespace std::chrono_literals;

Form<bool> closed_runway() {
  return form::plain<bool>([](const Field& field) { return field.choice({"closed"}, "runway state") == 0; },
                           [](bool) { return "closed"; }, form::schema_of_words({"closed"}));
}

bool is_spaced_by_operation(const StatedEvent& stated) {
  return stated.separations[Operation::arrival] || stated.separations[Operation::departure];
}

/// One duration, or a map with one for each operation.
Form<StatedEvent> min_separation_form() {
  const Form<Seconds> gap = form::duration(1s, 1h);
  const auto of = [](Operation operation) {
    return [operation](auto& stated) -> auto& { return stated.separations[operation]; };
  };
  const Form<StatedEvent> by_operation = KeyTable<StatedEvent>{
      {Key<StatedEvent>("arrivals", of(Operation::arrival), gap, "Between landings."),
       Key<StatedEvent>("departures", of(Operation::departure), gap, "Between take-offs.")},
      {.more_schema =
           R"("minProperties": 1)"}}.form();
  const auto read = [=](const Field& field, StatedEvent& stated, const Names& categories) {
    if (!field.is_map()) return gap.read(field, stated.event.restriction.min_separation, categories);
    by_operation.read(field, stated, categories);
    if (!is_spaced_by_operation(stated)) field.fail(R"(needs "arrivals", "departures" or both)");
  };
  const auto write = [=](const StatedEvent& stated, const Names& categories) {
    if (is_spaced_by_operation(stated)) return by_operation.write(stated, categories);
    const Restriction& rule = stated.event.restriction;
    return rule.closed || stated.event.stretch ? std::string() : gap.write(rule.min_separation, categories);
  };
  return {read, write, fmt::format(R"("anyOf": [{{{}}}, {{{}}}])", gap.schema, by_operation.schema)};
}

KeyTable<StatedEvent> event_keys() {
  constexpr auto event = &StatedEvent::event;
  constexpr auto rule = &RunwayEvent::restriction;
  const auto names_its_operations = [](const StatedEvent& stated) {
    return is_spaced_by_operation(stated)
               ? "min_separation already names its operations; remove one of the two"
               : "";
  };
  const auto is_for_both = [](const StatedEvent& stated) {
    return stated.separations[Operation::arrival] && stated.separations[Operation::departure]
               ? "a route is of one operation, but min_separation is for both; give it a single duration"
               : "";
  };
  return {{
              Key("from", &Restriction::from, form::time_of_day(), "When it starts.")
                  .required()
                  .inside(rule)
                  .inside(event),
              Key("to", &Restriction::to, form::time_of_day(),
                  "When it ends. Before from, it is the next morning, and the event holds at both ends of "
                  "the day.")
                  .required()
                  .inside(rule)
                  .inside(event),
              Key("runway", &Restriction::closed, closed_runway(), "No flight uses the runway.")
                  .written_if(&Restriction::closed)
                  .inside(rule)
                  .inside(event),
              Key<StatedEvent>(
                  "min_separation", std::identity{}, min_separation_form(),
                  "Each landing is at least this far behind the one before, or with `for: departures` each "
                  "take-off. For both, give {arrivals: ..., departures: ...}."),
              Key("probability", &RunwayEvent::probability, form::number(0, 1),
                  "Chance that it happens on a day.")
                  .by_default("1")
                  .inside(event),
              Key("notice", &RunwayEvent::notice, form::duration(0s, 24h),
                  "How long before its start the planner learns of it. Default: from the start of the day.")
                  .inside(event),
              Key("for", &Restriction::only, form::one_of<Operation>("operation", operation_plurals),
                  "The one operation that it is for. Default: a closure or a stretch is for both, and "
                  "min_separation for "
                  "arrivals.")
                  .inside(rule)
                  .inside(event)
                  .unless(names_its_operations),
              Key("route", &StatedEvent::route, form::name(),
                  "The one route that it is for, of the departures or of the airspace. Default: all.")
                  .unless(is_for_both),
              Key("runways", &StatedEvent::runways, names_form("runway"),
                  "The runways that it is for. Default: all."),
              Key("stretch", &RunwayEvent::stretch, form::number(least_stretch, most_stretch),
                  "Multiplies the gaps ahead of the flights that it is for.")
                  .inside(event)
                  .unless([](const StatedEvent& stated) {
                    return stated.route ? "is for a whole runway, so it cannot stand beside \"route\"; give "
                                          "the route a min_separation"
                                        : "";
                  }),
              Key("dates", &RunwayEvent::dates, some_dates_form(),
                  "The dates on which it starts: one, a range as {from: ..., to: ...}, or a list of those. "
                  "Default: all.")
                  .inside(event),
          },
          {.exactly_one_of = {"runway", "min_separation", "stretch"}}};
}

Names routes_of(const Scenario& scenario, Operation operation) {
  if (operation == Operation::departure)
    return scenario.departures ? scenario.departures->rules.routes : Names();
  Names names;
  for (const ArrivalRoute& route : scenario.airspace.value_or(Airspace{}).routes) names.push_back(route.name);
  return names;
}

/// Finds the route that `field` names. Its name settles the event's operation, where nothing else has.
void find_route(const Field& field, const Scenario& scenario, RunwayEvent& event) {
  std::optional<Operation>& only = event.restriction.only;
  const Names arriving = only != Operation::departure ? routes_of(scenario, Operation::arrival) : Names();
  const Names departing = only != Operation::arrival ? routes_of(scenario, Operation::departure) : Names();
  Names names = arriving;
  names.insert(names.end(), departing.begin(), departing.end());
  if (names.empty()) {
    field.fail(
        only ? R"(the arrivals have no routes; list them under "airspace", or make the event for departures)"
             : R"(the scenario has no routes; list them under "airspace" or "departures")");
  }
  const std::size_t index =
      field.choice(names, only ? fmt::format("route of the {}", plural_name(*only)) : "route");
  if (std::ranges::count(names, folded(names[index]), folded) > 1)
    field.fail(R"(both operations have a route of this name; say which is meant with "for")");
  only = index < arriving.size() ? Operation::arrival : Operation::departure;
  event.route = static_cast<RouteNumber>(index < arriving.size() ? index : index - arriving.size());
}

RunwayEvent complete_event(const Field& field, const StatedEvent& stated, const Scenario& scenario) {
  RunwayEvent event = stated.event;
  Restriction& rule = event.restriction;
  const auto& [landings, takeoffs] = stated.separations.values;
  if (landings) {
    rule.only = Operation::arrival;
    rule.min_separation = *landings;
    event.takeoff_separation = takeoffs;
  } else if (takeoffs) {
    rule.only = Operation::departure;
    rule.min_separation = *takeoffs;
  }
  if (!scenario.departures && (takeoffs || rule.only == Operation::departure)) {
    (takeoffs ? field.require("min_separation").require("departures") : field.require("for"))
        .fail(fmt::format(R"(the scenario has no departures; add the key "departures", or remove {})",
                          landings ? "this gap" : "the event"));
  }
  if (stated.route) find_route(field.require("route"), scenario, event);
  if (stated.runways) event.runways = find_runways(field.require("runways"), scenario.airfield);
  return event;
}

}  // namespace

Form<std::vector<StatedEvent>> events_form() {
  const Form<StatedEvent> keys = event_keys().form();
  Form<StatedEvent> one = keys.then([](const Field& field, StatedEvent& stated) {
    Restriction& rule = stated.event.restriction;
    stated.event.is_nightly = rule.to < rule.from && rule.from <= 24h && rule.to + 24h > rule.from;
    if (!stated.event.is_nightly) return field.check_from_before_to();
    rule.to += 24h;
  });
  one.write = [=](StatedEvent written, const Names& categories) {
    if (written.event.is_nightly) written.event.restriction.to -= 24h;
    return keys.write(written, categories);
  };
  return form::list(one, 0, event_limit);
}

std::vector<Warning> check_event_dates(const Field& field, const Scenario& scenario) {
  std::vector<Warning> warnings;
  const std::vector<Field> items = field.items(event_limit);
  for (std::size_t index = 0; index < items.size(); ++index) {
    const RunwayEvent& event = scenario.events[index];
    if (event.dates.empty()) continue;
    const Field dates = items[index].require("dates");
    if (date_text(scenario, 1).empty())
      dates.fail("needs a timetable with dates, or a file of weather; remove it for an event on every day");
    const std::size_t days = days_in_a_pass(scenario).value_or(1);
    bool is_met = false;
    for (std::size_t day = 1; day <= days && !is_met; ++day)
      is_met = event.starts_on(date_from_iso(date_text(scenario, day)));
    if (!is_met) {
      warnings.push_back(warning_at(dates, fmt::format("none of these is flown; the days run from {} to {}",
                                                       date_text(scenario, 1), date_text(scenario, days))));
    }
  }
  return warnings;
}

void complete_events(const Field& field, const std::vector<StatedEvent>& stated, Scenario& scenario) {
  const std::vector<Field> items = field.items(event_limit);
  for (std::size_t index = 0; index < stated.size(); ++index)
    scenario.events.push_back(complete_event(items[index], stated[index], scenario));
}

}  // namespace arrivalsim
