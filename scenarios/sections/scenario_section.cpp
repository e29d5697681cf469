#include "scenarios/sections/scenario_section.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <limits>

#include "scenarios/sections/airspace_section.hpp"
#include "scenarios/sections/condition_section.hpp"
#include "scenarios/sections/event_section.hpp"
#include "scenarios/sections/policy_section.hpp"
#include "scenarios/sections/timetable_section.hpp"
#include "scenarios/yaml/extends.hpp"
#include "scheduler/problem/objective.hpp"

namespace arrivalsim {
namespace {

using namespace std::chrono_literals;

constexpr auto draws_words = std::to_array<std::string_view>({"by-place", "by-id"});

Seconds usual_diversion_delay(const Window& window) { return std::min(window.max_delay + 45min, max_time); }

KeyTable<FlowControlSection> flow_control_keys() {
  return {{
      Key("max_holding", &FlowControl::max_holding, form::duration(0s, 24h),
          "The most delay that an arrival spends in the air. The rest is on the ground at its origin.")
          .by_default("15min")
          .inside(&FlowControlSection::control),
      Key("cancel_after", &FlowControlSection::cancel_after, form::duration(1s, max_time),
          "How late it may land before it is cancelled. This takes the place of window.max_delay.")
          .by_default("3h"),
  }};
}

KeyTable<Window> window_keys() {
  return {{
      Key("max_advance", &Window::max_advance, form::duration(0s, 24h), "How early it may land.")
          .by_default("0s"),
      Key("max_delay", &Window::max_delay, form::duration(0s, max_time),
          "How late it may land before it diverts.")
          .by_default("45min"),
      Key("diversion_delay", &Window::diversion_delay, form::duration(0s, max_time),
          "The delay that a diversion costs. Default: max_delay + 45min.")
          .by_default(
              [](Window& window, const Names&) { window.diversion_delay = usual_diversion_delay(window); }),
  }};
}

KeyTable<Planning> planning_keys() {
  return {{
      Key("tick", &Planning::tick, form::duration(1s, 24h), "Time between plans.").by_default("60s"),
      Key("horizon", &Planning::horizon, form::duration(0s, 24h),
          "How long before its target a flight is known.")
          .by_default("30min"),
      Key("freeze", &Planning::freeze, form::duration(0s, 24h), "A landing this close no longer changes.")
          .by_default("10min"),
      Key("objective", &Planning::objective, form::one_of<Objective>("objective", objective_names),
          "How deviations from targets add up to a cost.")
          .by_default("squared"),
  }};
}

/// Its weights are kept apart, as they wait for the rates of fuel.
Form<ScenarioSection> planning_form() {
  KeyTable<ScenarioSection> table;
  for (const Key<Planning>& key : planning_keys().keys)
    table.keys.push_back(key.inside(&Scenario::planning).inside(&ScenarioSection::scenario));
  table.keys.emplace_back(
      "weights", &ScenarioSection::weights, weights_form(),
      "Of an arrival's term in the cost: by category, or `fuel` for its rate of fuel. Default: all 1.");
  return table.form();
}

KeyTable<Uncertainty> uncertainty_keys() {
  return {{
      Key("eta_sd", &Uncertainty::eta_sd, form::duration(0s, 24h),
          "Standard deviation of a target's estimate, 30 minutes ahead.")
          .by_default("0s"),
      Key("spacing_sd", &Uncertainty::spacing_sd, form::duration(0s, 24h),
          "Standard deviation with which a flight meets its time on the runway.")
          .by_default("0s"),
      Key("pop_ups", &Uncertainty::pop_ups, form::number(0, 1),
          "Share of flights known only 10 minutes before their target.")
          .by_default("0"),
      Key("go_arounds", &Uncertainty::go_arounds, form::number(0, 1), "Share of approaches that fail.")
          .by_default("0"),
  }};
}

KeyTable<Costs> costs_keys() {
  constexpr double highest_price = 1e9;
  const auto check_currency = [](const Field& field, const std::string& name) {
    if (name.size() > 16 || printable(name) != name || std::ranges::any_of(name, is_digit))
      field.expected("a currency's code or sign, such as EUR or $");
  };
  return {{
      Key("currency", &Costs::currency, form::name().then(check_currency), "Of the prices, such as EUR.")
          .required(),
      Key("arrival_minute", &Costs::arrival_minute, form::number(0, highest_price),
          "The price of a minute of an arrival's delay. Needed where there are arrivals."),
      Key("departure_minute", &Costs::departure_minute, form::number(0, highest_price),
          "The price of a minute of a departure's delay. Needed where there are departures."),
      Key("days_per_year", &Costs::days_per_year, form::number_above_zero(366),
          "How many days of a year are like those simulated.")
          .by_default("365"),
  }};
}

KeyTable<ScenarioSection> top_level_keys() {
  constexpr auto scenario = &ScenarioSection::scenario;
  KeyTable<ScenarioSection> table{
      {
          Key("format_version", &ScenarioSection::format_version, form::whole(1, yaml_format_version),
              "The version of this format.")
              .by_default(std::to_string(yaml_format_version)),
          Key("name", &Scenario::name, form::name(), "Names the results. Default: the file's name.")
              .inside(scenario),
          Key("seed", &Scenario::seed,
              form::whole<std::uint64_t>(0, std::numeric_limits<std::uint64_t>::max()),
              "Decides every random draw.")
              .by_default("1")
              .inside(scenario),
          // A run that is extended is still the same run, so the folder adds this line by itself.
          Key("days", &Scenario::days, form::whole<std::size_t>(1, max_days),
              "Days to simulate. A timetable's default is one per date instead.")
              .by_default("100")
              .written_if([](const Scenario&) { return false; })
              .inside(scenario),
          separation_key(1s, 1h).inside(&ScenarioSection::separation),
          Key("traffic", &ScenarioSection::traffic, traffic_keys(Operation::arrival).form(),
              "The arrivals: generated from periods, or read from a file."),
          Key("departures", &ScenarioSection::departures, departures_form(),
              "The departures: generated from periods, or read from a file."),
          Key("scale", &Scenario::scale, form::number(0, max_factor),
              "Multiplies arrivals and departures alike.")
              .by_default("1")
              .written_if([](const Scenario& all) { return all.scale != 1; })
              .inside(scenario),
          Key("window", &Scenario::window, window_keys().form(),
              "When an arrival may land, around its target.")
              .by_default("{}")
              .inside(scenario),
          Key<ScenarioSection>("planning", std::identity{}, planning_form(), "How the planner works.")
              .by_default("{}"),
          Key("policies", &Scenario::policies, policies_form(),
              "The policies to compare. The first is the baseline. With departures, the default is "
              "[arrivals-first, swap].")
              .by_default(default_policies(false))
              .inside(scenario),
          Key("uncertainty", &Scenario::uncertainty, uncertainty_keys().form(),
              "What the planner cannot know.")
              .by_default("{}")
              .inside(scenario),
          Key("events", &ScenarioSection::events, events_form(), "Closures and spells of wider spacing.")
              .by_default("[]"),
          Key("conditions", &Scenario::conditions, conditions_form(),
              "How much wider than the rules' least the airport's gaps are. `arrivalsim calibrate` finds it.")
              .written_if([](const Scenario& all) { return all.conditions != Conditions{}; })
              .inside(scenario),
          Key("airspace", &ScenarioSection::airspace, airspace_form(),
              "The routes by which flights arrive, and where they spend their delay."),
          Key("fuel", &ScenarioSection::fuel, fuel_form(),
              "What delay burns. Known types, and a preset's categories, have rates by default."),
      },
      {.layout = Layout::block,
       .more_schema =
           R"("anyOf": [{"required": ["traffic"]}, {"required": ["departures"]}, {"required": ["extends"]}])"},
      [](const ScenarioSection& section) -> const Names& { return section.separation.table.categories(); }};
  table.add(&ScenarioSection::airfield, airfield_keys());
  table.keys.emplace_back(
      "weather", &ScenarioSection::weather, weather_form(),
      "Wind and visibility: from a file of reports, or a steady wind. Default: still, clear air.");
  table.keys.emplace_back(
      "flow_control", &ScenarioSection::flow_control, flow_control_keys().form(),
      "Holds arrivals at their origins on a bad day, and cancels those that would be too late.");
  table.keys.push_back(
      Key("draws", &Scenario::draws, form::one_of<Draws>("choice", draws_words),
          "What a flight's random draws go by. With by-id, adding a flight leaves the others' as they were.")
          .by_default("by-place")
          .written_if([](const Scenario& all) { return all.draws != Draws::by_place; })
          .inside(scenario));
  table.keys.push_back(
      Key("extends", &ScenarioSection::base, form::name(),
          "A scenario file to start from. Maps merge, lists and single values replace, and null takes a key "
          "away.")
          .unless([](const ScenarioSection&) { return "can stand only in a scenario's file"; }));
  table.keys.push_back(Key("costs", &Scenario::costs, costs_keys().form(),
                           "The price of delay. With it, results are also in money a year.")
                           .inside(scenario));
  return table;
}

const Form<ScenarioSection>& scenario_form() {
  static const Form<ScenarioSection> form = scenario_keys().form();
  return form;
}

void add_departures(const Field& root, DepartureSection& stated, ScenarioSection& section) {
  const Field field = root.require("departures");
  section.scenario.departures = complete_departures(field, section.separation, stated);
  if (section.traffic && section.traffic->file && stated.flights.file)
    share_day_keys(root.require("traffic"), section.traffic->timetable, field, stated.flights.timetable);
  if (root.find("policies")) return;
  const YamlEntry policies =
      parse_yaml(default_policies(true), {std::make_shared<std::string>("the default of policies"), 0});
  section.scenario.policies.clear();
  policies_form().read(Field(policies), section.scenario.policies, {});
}

void add_airspace(const Field& root, ScenarioSection& section) {
  if (!section.airspace) {
    if (!section.traffic || !section.traffic->timetable.route_column ||
        section.traffic->timetable.entry_column)
      return;
    root.require("traffic").require("columns").require("route").fail(
        R"(needs the routes under "airspace", or for calibrate "entry" beside it)");
  }
  const Field field = root.require("airspace");
  if (!section.traffic) field.fail(R"(is for arrivals, so it needs "traffic")");
  section.scenario.airspace = complete_airspace(field, *section.airspace, section.scenario.planning.horizon);
  for (const ArrivalRoute& route : section.airspace->routes)
    section.traffic->timetable.routes.push_back(route.name);
}

void add_airfield(const Field& root, ScenarioSection& section) {
  ByOperation<Names> routes;
  if (section.traffic) routes[Operation::arrival] = section.traffic->timetable.routes;
  if (section.departures) {
    for (const auto& [name, weight] : section.departures->rules.routes)
      routes[Operation::departure].push_back(name);
  }
  const Airfield& airfield = section.scenario.airfield = complete_airfield(root, section.airfield, routes);
  const auto tell = [&](Operation operation, TimetableOptions& options) {
    if (options.runway_column && !airfield.is_named()) {
      root.require(section_name(operation))
          .require("columns")
          .require("runway")
          .fail(R"(needs the runways under "runways", as {north: {names: [09L, 27R]}})");
    }
    options.airfield = airfield;
  };
  if (section.traffic) tell(Operation::arrival, section.traffic->timetable);
  if (section.departures) tell(Operation::departure, section.departures->flights.timetable);
}

void add_flow_control(const Field& root, const FlowControlSection& stated, Scenario& scenario) {
  if (!root.find("traffic")) root.require("flow_control").fail(R"(is for arrivals, so it needs "traffic")");
  scenario.flow_control = stated.control;
  scenario.window.max_delay = stated.cancel_after;
  if (const std::optional<Field> window = root.find("window"); !window || !window->find("diversion_delay"))
    scenario.window.diversion_delay = usual_diversion_delay(scenario.window);
}

/// A file's reports and dates wait for the flights.
void add_weather(const Field& root, const WeatherSection& stated, ScenarioSection& section) {
  Weather& weather = section.scenario.weather.emplace(stated.weather);
  weather.reports = {{.wind = stated.wind.value_or(Wind{})}};
  weather.dates.resize(1);
  if (stated.file && section.traffic) section.traffic->timetable.meets_weather = true;
  if (stated.file && section.departures) section.departures->flights.timetable.meets_weather = true;
  const Airfield& airfield = section.scenario.airfield;
  const auto has_heading = [](const AirportRunway& runway) { return runway.wind.heading.has_value(); };
  if (stated.wind && airfield.modes.empty() && std::ranges::none_of(airfield.runways, has_heading))
    root.require("weather").require("wind").fail(
        "needs a runway with a heading, as runways: {main: {heading: 270}}");
}

void check_prices(const Field& root, const Costs& costs) {
  for (const Operation operation : both_operations) {
    if (!root.find(section_name(operation)) || costs.minute(operation)) continue;
    root.require("costs").fail(fmt::format(R"(missing key "{}_minute", which is needed as there are {})",
                                           operation == Operation::arrival ? "arrival" : "departure",
                                           plural_name(operation)));
  }
}

}  // namespace

const KeyTable<ScenarioSection>& scenario_keys() {
  static const KeyTable<ScenarioSection> keys = top_level_keys();
  return keys;
}

ScenarioSection read_keys(const Field& root, const Scenario* demand_of) {
  ScenarioSection section;
  scenario_form().read(root, section, {});
  Scenario& scenario = section.scenario;
  scenario.separation = section.separation.table;
  if (!section.traffic && !section.departures) root.fail(R"(missing key "traffic")");
  add_airspace(root, section);
  add_airfield(root, section);
  if (const std::optional<SeparationPreset>& preset = section.separation.preset) {
    scenario.approach = preset->approach;
    scenario.buffer = preset->buffer;
  }
  if (section.weather) add_weather(root, *section.weather, section);
  if (section.flow_control) add_flow_control(root, *section.flow_control, scenario);
  if (section.traffic) {
    complete_traffic(root.require("traffic"), section.separation, *section.traffic, &scenario, demand_of);
    scenario.traffic = section.traffic->traffic;
  } else {
    scenario.traffic.source = GeneratedTraffic{{}, {equal_mix(scenario.separation.size())}, {}};
  }
  if (section.departures) add_departures(root, *section.departures, section);
  if (const std::optional<Field> events = root.find("events"))
    complete_events(*events, section.events, scenario);
  if (scenario.costs) check_prices(root, *scenario.costs);
  return section;
}

std::string write_keys(const ScenarioSection& section) {
  return scenario_form().write(section, {}).substr(1) + '\n';
}

std::string scenario_schema() {
  return schema_with_variants(fmt::format(
      R"({{"$schema": "https://json-schema.org/draft/2020-12/schema", "title": "arrivalsim scenario", )"
      R"("description": "Traffic, runways and the policies to compare on them. `arrivalsim check` has the )"
      R"(last word on what is valid.", {}, "$defs": {{{}}}}})",
      scenario_form().schema, form::shared_schemas()));
}

}  // namespace arrivalsim
