#include "scenarios/scenario_file.hpp"

#include <fmt/core.h>

#include <array>

#include "scenarios/scenario_warnings.hpp"
#include "scenarios/sections/event_section.hpp"
#include "scenarios/sections/policy_section.hpp"
#include "scenarios/sections/scenario_section.hpp"
#include "scenarios/text/spelling.hpp"
#include "scenarios/text/text_file.hpp"
#include "sim/model/input_error.hpp"

namespace arrivalsim {
namespace {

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
  return tree;
}

std::string default_name(const std::filesystem::path& file) {
  // A file's name may be in any encoding, and the outputs are UTF-8. The space keeps the name from being
  // taken for the signature of a binary format.
  std::string name(trimmed(decode_text(" " + file.stem().string(), file.string()).text));
  return name.empty() ? "scenario" : name;
}

/// Reads the timetable that `field` names, relative to `folder`, into `result`.
void load_timetable(const Field& field, const std::filesystem::path& folder, const TimetableOptions& options,
                    const FileSource& source, ScenarioFile& result) {
  const std::filesystem::path file = folder / field.name();
  std::string bytes;
  try {
    bytes = source(file, max_timetable_bytes);
  } catch (const InputError& error) {
    field.fail(error.what());
  }
  TimetableFile timetable = read_timetable(bytes, file.string(), options);
  result.scenario.traffic.source = std::move(timetable.days);
  result.scenario.traffic.skipped_rows = timetable.rows.lost_flights;
  result.timetable = {std::move(bytes), options, std::move(timetable.rows), timetable.guessed_code_page};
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

  ScenarioSection section = read_keys(root);
  if (section.scenario.name.empty()) section.scenario.name = default_name(file);
  result.definition = write_keys(section);
  result.scenario = std::move(section.scenario);

  const Field traffic = root.require("traffic");
  if (section.traffic.file) {
    load_timetable(traffic.require("file"), file.parent_path(), section.traffic.timetable, source, result);
    fit_days_to_dates(root.find("days"), result);
  }
  check_demand(traffic, result.scenario.traffic);
  for (std::string& warning : misleading_settings(root, result.scenario))
    result.warnings.push_back(std::move(warning));
  return result;
}

std::string restate_definition(const std::string& definition, const std::string& origin) {
  const YamlEntry tree = read_tree(definition, origin, {});
  return write_keys(read_keys(Field(tree)));
}

ScenarioFile read_scenario(const std::filesystem::path& file, const std::vector<Override>& overrides) {
  return read_scenario(file, overrides, read_bytes);
}

}  // namespace arrivalsim
