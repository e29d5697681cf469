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

namespace arrivalsim {
namespace {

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

ScenarioFile read_any_scenario(const std::filesystem::path& file, const std::vector<Override>& overrides,
                               const FileSource& source, bool may_be_observed) {
  ScenarioFile result;
  result.inputs.push_back(file);
  const DecodedText decoded = decode_text(source(file, max_yaml_bytes), file.string());
  if (!decoded.warning.empty()) result.warnings.push_back(decoded.warning);
  const YamlEntry tree = read_tree(decoded.text, file.string(), overrides);
  const Field root(tree);

  ScenarioSection section = read_keys(root);
  if (!may_be_observed) refuse_actual_times(root);
  if (section.scenario.name.empty()) section.scenario.name = default_name(file);
  result.definition = write_keys(section);
  result.scenario = section.scenario;

  load_flights(root, section, file.parent_path(), source, result);
  for (std::string& warning : misleading_settings(root, result.scenario))
    result.warnings.push_back(std::move(warning));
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

std::string restate_definition(const std::string& definition, const std::string& origin) {
  const YamlEntry tree = read_tree(definition, origin, {});
  return write_keys(read_keys(Field(tree)));
}

ScenarioFile read_scenario(const std::filesystem::path& file, const std::vector<Override>& overrides) {
  return read_scenario(file, overrides, read_bytes);
}

}  // namespace arrivalsim
