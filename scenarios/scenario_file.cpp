#include "scenarios/scenario_file.hpp"

#include <fmt/core.h>

#include <array>

#include "scenarios/scenario_flights.hpp"
#include "scenarios/scenario_warnings.hpp"
#include "scenarios/sections/event_section.hpp"
#include "scenarios/sections/policy_section.hpp"
#include "scenarios/sections/scenario_section.hpp"
#include "scenarios/text/spelling.hpp"
#include "scenarios/text/text_file.hpp"
#include "scenarios/yaml/extends.hpp"
#include "scheduler/problem/errors.hpp"
#include "sim/model/demand.hpp"

namespace arrivalsim {
namespace {

YamlEntry parse_scenario(std::string_view text, const std::string& file_name) {
  YamlEntry tree = parse_yaml(text, {std::make_shared<std::string>(file_name), 1},
                              std::array{category_limit, period_limit, policy_limit, event_limit});
  if (const Field root(tree); !root.is_map()) root.expected("a scenario: YAML with the key \"traffic\"");
  return tree;
}

YamlEntry with_overrides(YamlEntry tree, const std::vector<Override>& overrides) {
  for (const Override& change : overrides) tree = with_override(tree, change);

  const Field root(tree);
  check_format_version(root);
  if (root.find("aircraft") && !root.find("traffic")) {
    root.fail("this is an instance, which `arrivalsim solve` takes; a scenario has the key \"traffic\"");
  }
  return tree;
}

std::string default_name(const std::filesystem::path& file) {
  // A file's name may be in any encoding, and the outputs are UTF-8. The space keeps the name from being
  // taken for the signature of a binary format.
  std::string name(trimmed(decode_text(" " + file.stem().string(), file.string()).text));
  return name.empty() ? "scenario" : name;
}

void refuse_actual_times(const Field& root) {
  for (const Operation operation : both_operations) {
    const std::optional<Field> section = root.find(section_name(operation));
    const std::optional<Field> columns = section ? section->find("columns") : std::nullopt;
    if (const std::optional<Field> actual = columns ? columns->find("actual") : std::nullopt)
      actual->fail(
          "these are observed times, not targets; give this scenario to `arrivalsim calibrate`, and run the "
          "one that it writes");
  }
}

/// Says so if the overrides have changed the traffic of the file, `stated`, by changing the capacity.
void remark_on_moved_demand(const YamlEntry& stated, ScenarioFile& result) {
  const auto* generated = std::get_if<GeneratedTraffic>(&result.scenario.traffic.source);
  if (generated == nullptr || std::ranges::none_of(generated->periods, &Period::is_by_load)) return;
  std::optional<double> moved;
  try {
    moved = demand_moved_by_capacity(read_keys(Field(stated)).scenario, result.scenario);
  } catch (const InputError&) {
    return;  // The file is no scenario without the overrides, so it has no traffic of its own.
  }
  if (!moved) return;
  result.remarks.push_back(
      fmt::format("demand is given by load, so by changing the capacity, --set also changes the arrivals, by "
                  "{:+.1f}%; to hold them, give rates, or use sweep or compare with --same-demand",
                  100 * *moved));
}

/// The keys of `file` and of its bases, each of which it accounts for in `result`.
YamlEntry read_stated_keys(const std::filesystem::path& file, const FileSource& source,
                           ScenarioFile& result) {
  const auto read = [&](const std::filesystem::path& next) { return source(next, max_yaml_bytes); };
  const auto parse = [&](const std::string& bytes, const std::filesystem::path& next) {
    const bool is_base = !result.inputs.empty();
    result.inputs.push_back(next);
    if (is_base) result.bases.push_back(next);
    const DecodedText decoded = decode_text(bytes, next.string());
    if (decoded.warning)
      result.warn(warning_in_file(*decoded.warning, is_base ? "its base" : "the scenario"));
    YamlEntry tree = parse_scenario(decoded.text, next.string());
    if (is_base) check_format_version(Field(tree));
    return tree;
  };
  return read_with_bases(file, {read, parse, scenario_shorthands});
}

void read_into(ScenarioFile& result, const std::filesystem::path& file,
               const std::vector<Override>& overrides, const FileSource& source, bool may_be_observed,
               const Scenario* demand_of) {
  const YamlEntry stated = read_stated_keys(file, source, result);
  const YamlEntry tree = with_overrides(stated, overrides);
  const Field root(tree);

  ScenarioSection section = read_keys(root, demand_of);
  if (!may_be_observed) refuse_actual_times(root);
  if (section.scenario.name.empty()) section.scenario.name = default_name(file);
  result.definition = write_keys(section);
  result.scenario = section.scenario;
  result.states_days = root.find("days").has_value();
  if (section.scenario.costs) result.currency_place = root.require("costs").require("currency").place();

  load_flights(root, section, file.parent_path(), source, result);
  for (const Warning& warning : misleading_settings(root, result.scenario)) result.warn(warning);
  if (!overrides.empty()) remark_on_moved_demand(stated, result);
}

ScenarioFile read_any_scenario(const std::filesystem::path& file, const std::vector<Override>& overrides,
                               const FileSource& source, bool may_be_observed,
                               const Scenario* demand_of = nullptr) {
  ScenarioFile result;
  try {
    read_into(result, file, overrides, source, may_be_observed, demand_of);
  } catch (const InputError& error) {
    // The key may be sound in the base, and clash only with one of the variant's.
    if (std::ranges::count(result.bases, std::filesystem::path(error.fault().place.source)) == 0) throw;
    throw error.adding(fmt::format(" (inherited by {})", file.string()));
  }
  return result;
}

}  // namespace

ScenarioFile read_scenario(const std::filesystem::path& file, const std::vector<Override>& overrides,
                           const FileSource& source) {
  return read_any_scenario(file, overrides, source, false);
}

ScenarioFile read_observed_scenario(const std::filesystem::path& file,
                                    const std::vector<Override>& overrides) {
  return read_any_scenario(file, overrides, read_bytes, true);
}

std::string restate_definition(const std::string& definition, const std::string& origin,
                               const std::vector<Override>& overrides) {
  const YamlEntry tree = with_overrides(parse_scenario(definition, origin), overrides);
  ScenarioSection section = read_keys(Field(tree));
  if (section.traffic && section.traffic->file)
    section.traffic->file = timetable_copy_name(Operation::arrival);
  if (section.departures && section.departures->flights.file)
    section.departures->flights.file = timetable_copy_name(Operation::departure);
  if (section.weather && section.weather->file) section.weather->file = weather_copy_name();
  return write_keys(section);
}

std::string timetable_in_definition(const std::string& definition, const std::string& origin,
                                    Operation operation) {
  const YamlEntry tree = parse_scenario(definition, origin);
  return timetable_copy_name(operation, Field(tree).require(section_name(operation)).require("file").name());
}

std::string weather_in_definition(const std::string& definition, const std::string& origin) {
  const YamlEntry tree = parse_scenario(definition, origin);
  return weather_copy_name(Field(tree).require("weather").require("file").name());
}

FileSource files_that_can_be_read_again() {
  return [kept = std::make_shared<std::map<std::filesystem::path, std::string>>()](
             const std::filesystem::path& file, std::size_t max_bytes) {
    if (const auto known = kept->find(file); known != kept->end()) return known->second;
    std::string bytes = read_bytes(file, max_bytes);
    if (!std::filesystem::is_regular_file(file)) kept->emplace(file, bytes);
    return bytes;
  };
}

Scenario settings_in_definition(const std::string& definition, const std::string& origin) {
  const YamlEntry tree = with_overrides(parse_scenario(definition, origin), {{"policies", "null", origin}});
  return read_keys(Field(tree)).scenario;
}

ScenarioFile read_with_demand_of(const Scenario& first, const std::filesystem::path& file,
                                 const std::vector<Override>& overrides, const FileSource& source) {
  return read_any_scenario(file, overrides, source, false, &first);
}

ScenarioFile read_scenario(const std::filesystem::path& file, const std::vector<Override>& overrides) {
  return read_scenario(file, overrides, read_bytes);
}

}  // namespace arrivalsim
