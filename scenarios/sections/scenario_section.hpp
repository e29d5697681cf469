#pragma once

#include <string>

#include "scenarios/sections/departure_section.hpp"
#include "scenarios/sections/event_section.hpp"
#include "scenarios/sections/fuel_section.hpp"
#include "scenarios/sections/runway_section.hpp"
#include "scenarios/sections/weather_section.hpp"
#include "scenarios/yaml/key_table.hpp"

namespace arrivalsim {

/// `flow_control`.
struct FlowControlSection {
  FlowControl control;
  Seconds cancel_after{0};
};

/// A scenario's keys, once they are read. Presets and loads stay as they were stated, so that in the resolved
/// file they still follow the other keys when a user edits it.
struct ScenarioSection {
  int format_version = 0;
  /// Never set, since a variant is merged with its base before its keys are read.
  std::optional<std::string> base;
  SeparationSection separation;
  /// It has at least one of these two.
  std::optional<TrafficSection> traffic;
  std::optional<DepartureSection> departures;
  std::optional<Airspace> airspace;
  std::vector<StatedEvent> events;
  AirfieldSection airfield;
  FuelSection fuel;
  std::optional<StatedWeights> weights;
  std::optional<WeatherSection> weather;
  std::optional<FlowControlSection> flow_control;
  /// Complete but for what `load_flights` adds, and for a name where the file gives none.
  Scenario scenario;
};

/// The top level of a scenario, from which every other key hangs.
[[nodiscard]] const KeyTable<ScenarioSection>& scenario_keys();

/// Throws InputError. With `demand_of`, each load becomes a rate, at the capacity of that scenario.
[[nodiscard]] ScenarioSection read_keys(const Field& root, const Scenario* demand_of = nullptr);

/// The YAML of every key but `days`, with all defaults filled in.
[[nodiscard]] std::string write_keys(const ScenarioSection& section);

/// A JSON Schema of scenario files, for editors.
[[nodiscard]] std::string scenario_schema();

}  // namespace arrivalsim
