#include "scenarios/sections/scenario_section.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>

#include "scenarios/sections/event_section.hpp"
#include "scenarios/sections/policy_section.hpp"
#include "scheduler/problem/objective.hpp"

namespace arrivalsim {
namespace {

using namespace std::chrono_literals;

KeyTable<Window> window_keys() {
  return {{
      Key("max_advance", &Window::max_advance, form::duration(0s, 24h), "How early it may land.")
          .by_default("0s"),
      Key("max_delay", &Window::max_delay, form::duration(0s, max_time),
          "How late it may land before it diverts.")
          .by_default("45min"),
      Key("diversion_delay", &Window::diversion_delay, form::duration(0s, max_time),
          "The delay that a diversion costs. Default: max_delay + 45min.")
          .by_default([](Window& window, const Names&) {
            window.diversion_delay = std::min(window.max_delay + 45min, max_time);
          }),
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

KeyTable<Uncertainty> uncertainty_keys() {
  return {{
      Key("eta_sd", &Uncertainty::eta_sd, form::duration(0s, 24h),
          "Standard deviation of a target's estimate, 30 minutes ahead.")
          .by_default("0s"),
      Key("spacing_sd", &Uncertainty::spacing_sd, form::duration(0s, 24h),
          "Standard deviation with which a flight meets its planned time.")
          .by_default("0s"),
      Key("pop_ups", &Uncertainty::pop_ups, form::number(0, 1),
          "Share of flights known only 10 minutes before their target.")
          .by_default("0"),
      Key("go_arounds", &Uncertainty::go_arounds, form::number(0, 1), "Share of approaches that fail.")
          .by_default("0"),
  }};
}

KeyTable<ScenarioSection> top_level_keys() {
  constexpr auto scenario = &ScenarioSection::scenario;
  return {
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
          Key("traffic", &ScenarioSection::traffic, traffic_form(),
              "The flights: generated from periods, or read from a file.")
              .required(),
          Key("window", &Scenario::window, window_keys().form(), "When a flight may land, around its target.")
              .by_default("{}")
              .inside(scenario),
          Key("planning", &Scenario::planning, planning_keys().form(), "How the planner works.")
              .by_default("{}")
              .inside(scenario),
          Key("policies", &Scenario::policies, policies_form(),
              "The policies to compare. The first is the baseline.")
              .by_default("[fcfs, swap]")
              .inside(scenario),
          Key("uncertainty", &Scenario::uncertainty, uncertainty_keys().form(),
              "What the planner cannot know.")
              .by_default("{}")
              .inside(scenario),
          Key("events", &Scenario::events, events_form(), "Closures and spells of wider spacing.")
              .by_default("[]")
              .inside(scenario),
      },
      {.layout = Layout::block},
      [](const ScenarioSection& section) -> const Names& { return section.separation.table.categories(); }};
}

}  // namespace

const KeyTable<ScenarioSection>& scenario_keys() {
  static const KeyTable<ScenarioSection> keys = top_level_keys();
  return keys;
}

ScenarioSection read_keys(const Field& root) {
  ScenarioSection section;
  scenario_keys().read(root, section, {});
  complete_traffic(root.require("traffic"), section.separation, section.traffic);
  section.scenario.separation = section.separation.table;
  section.scenario.traffic = section.traffic.traffic;
  return section;
}

std::string write_keys(const ScenarioSection& section) {
  return scenario_keys().write(section, {}).substr(1) + '\n';
}

std::string scenario_schema() {
  return fmt::format(
      R"({{"$schema": "https://json-schema.org/draft/2020-12/schema", "title": "arrivalsim scenario", )"
      R"("description": "Traffic, a runway and the policies to compare on them. `arrivalsim check` has the )"
      R"(last word on what is valid.", {}, "$defs": {{{}}}}})",
      scenario_keys().form().schema, form::shared_schemas());
}

}  // namespace arrivalsim
