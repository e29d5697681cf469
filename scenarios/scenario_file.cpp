#include "scenarios/scenario_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <limits>

#include "scenarios/event_section.hpp"
#include "scenarios/policy_section.hpp"
#include "scenarios/scenario_definition.hpp"
#include "scenarios/scenario_overrides.hpp"
#include "scenarios/scenario_warnings.hpp"
#include "scenarios/spelling.hpp"
#include "scenarios/text_file.hpp"
#include "scenarios/traffic_section.hpp"
#include "sim/input_error.hpp"

namespace arrivalsim {
namespace {

using namespace std::chrono_literals;

constexpr std::size_t max_timetable_bytes = std::size_t{256} << 20;

YamlEntry read_tree(std::string_view text, const std::string& file_name,
                    const std::vector<Override>& overrides) {
  YamlEntry tree = parse_yaml(text, {std::make_shared<std::string>(file_name), 1},
                              std::array{category_limit, period_limit, policy_limit, event_limit});
  if (const Field root(tree); !root.is_map()) root.expected("a scenario: YAML with the key \"traffic\"");
  for (const Override& change : overrides) tree = with_override(tree, change);

  const Field root(tree);
  check_format_version(root);
  if (root.find("aircraft") && !root.find("traffic")) {
    root.fail("this is an instance, which `arrivalsim solve` takes; a scenario has the key \"traffic\"");
  }
  root.allow_keys({"format_version", "name", "seed", "days", "separation", "traffic", "window", "planning",
                   "policies", "uncertainty", "events"});
  return tree;
}

std::string default_name(const std::filesystem::path& file) {
  // A file's name may be in any encoding, and the outputs are UTF-8. The space keeps the name from being
  // taken for the signature of a binary format.
  std::string name(trimmed(decode_text(" " + file.stem().string(), file.string()).text));
  return name.empty() ? "scenario" : name;
}

Window read_window(const Field& field) {
  field.allow_keys({"max_advance", "max_delay", "diversion_delay"});
  Window window;
  if (const auto advance = field.find("max_advance")) window.max_advance = advance->duration(0s, 24h);
  if (const auto delay = field.find("max_delay")) window.max_delay = delay->duration(0s, max_time);
  const auto diversion = field.find("diversion_delay");
  window.diversion_delay =
      diversion ? diversion->duration(0s, max_time) : std::min(window.max_delay + 45min, max_time);
  return window;
}

Planning read_planning(const Field& field) {
  field.allow_keys({"tick", "horizon", "freeze", "objective"});
  Planning planning;
  if (const auto tick = field.find("tick")) planning.tick = tick->duration(1s, 24h);
  if (const auto horizon = field.find("horizon")) planning.horizon = horizon->duration(0s, 24h);
  if (const auto freeze = field.find("freeze")) planning.freeze = freeze->duration(0s, 24h);
  if (const auto objective = field.find("objective"))
    planning.objective = objective_keywords.read(*objective);
  return planning;
}

Uncertainty read_uncertainty(const Field& field) {
  field.allow_keys({"eta_sd", "spacing_sd", "pop_ups", "go_arounds"});
  Uncertainty noise;
  if (const auto error = field.find("eta_sd")) noise.eta_sd = error->duration(0s, 24h);
  if (const auto error = field.find("spacing_sd")) noise.spacing_sd = error->duration(0s, 24h);
  if (const auto share = field.find("pop_ups")) noise.pop_ups = share->number(0, 1);
  if (const auto share = field.find("go_arounds")) noise.go_arounds = share->number(0, 1);
  return noise;
}

/// Reads the timetable that `field` names, relative to `folder`, into `result`.
void load_timetable(const Field& field, const std::filesystem::path& folder, const TimetableOptions& options,
                    const FileSource& source, ScenarioFile& result) {
  if (field.name().find('\0') != std::string::npos) field.expected("the path of a file");
  const std::filesystem::path file = folder / field.name();
  std::string bytes;
  try {
    bytes = source(file, max_timetable_bytes);
  } catch (const InputError& error) {
    field.fail(error.what());
  }
  TimetableFile timetable = read_timetable(bytes, file.string(), options);
  result.scenario.traffic.source = std::move(timetable.days);
  result.timetable_bytes = std::move(bytes);
  result.scenario.traffic.skipped_rows = timetable.rows.lost_flights;
  result.rows = std::move(timetable.rows);
  result.inputs.push_back(file);
  result.warnings.insert(result.warnings.end(), timetable.warnings.begin(), timetable.warnings.end());
}

/// Fits the number of days, which `field` may give, to the timetable's dates.
void fit_days_to_dates(const std::optional<Field>& field, ScenarioFile& result) {
  Scenario& scenario = result.scenario;
  const std::size_t dates = std::get<Timetable>(scenario.traffic.source).size();
  if (!field) {
    scenario.days = dates;
  } else if (scenario.days < dates) {
    result.warnings.push_back(field->message(
        fmt::format("only the first {} of the timetable's {} dates will run", scenario.days, dates)));
  } else if (scenario.days > dates && !varies_between_repeats(scenario)) {
    result.warnings.push_back(
        field->message(fmt::format("nothing is random, so repeats would only feign precision: each date runs "
                                   "once, which makes {} and not {}; "
                                   "traffic.lateness_sd makes repeats differ",
                                   dates, scenario.days)));
    scenario.days = dates;
  }
}

}  // namespace

ScenarioFile read_scenario(const std::filesystem::path& file, const std::vector<Override>& overrides,
                           const FileSource& source) {
  ScenarioFile result;
  result.inputs.push_back(file);
  const DecodedText decoded = decode_text(source(file, max_yaml_bytes), file.string());
  if (!decoded.warning.empty()) result.warnings.push_back(decoded.warning);
  const YamlEntry tree = read_tree(decoded.text, file.string(), overrides);
  const Field root(tree);

  Scenario& scenario = result.scenario;
  const auto name = root.find("name");
  scenario.name = name ? name->name() : default_name(file);
  if (const auto seed = root.find("seed"))
    scenario.seed = seed->whole(std::uint64_t{0}, std::numeric_limits<std::uint64_t>::max());
  if (const auto days = root.find("days")) scenario.days = days->whole(std::size_t{1}, max_days);
  const SeparationSection separation = read_separation(root.find("separation"), 1s, 1h);
  scenario.separation = separation.table;
  const Field traffic = root.require("traffic");
  const TrafficSection section = read_traffic(traffic, separation);
  scenario.traffic = section.traffic;
  if (const auto window = root.find("window")) scenario.window = read_window(*window);
  if (const auto planning = root.find("planning")) scenario.planning = read_planning(*planning);
  scenario.policies = read_policies(root.find("policies"));
  if (const auto noise = root.find("uncertainty")) scenario.uncertainty = read_uncertainty(*noise);
  if (const auto events = root.find("events")) scenario.events = read_events(*events);

  if (section.stated.timetable) {
    load_timetable(traffic.require("file"), file.parent_path(), *section.stated.timetable, source, result);
    fit_days_to_dates(root.find("days"), result);
  }
  check_demand(traffic, scenario.traffic);
  for (std::string& warning : misleading_settings(root, scenario))
    result.warnings.push_back(std::move(warning));
  result.definition = write_definition(scenario, separation.preset, section.stated);
  return result;
}

ScenarioFile read_scenario(const std::filesystem::path& file, const std::vector<Override>& overrides) {
  return read_scenario(file, overrides, read_bytes);
}

}  // namespace arrivalsim
