#include "scenarios/scenario_overrides.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "scenarios/sections/policy_section.hpp"
#include "scenarios/sections/scenario_section.hpp"
#include "scenarios/text/spelling.hpp"
#include "scenarios/text/text_file.hpp"
#include "scheduler/problem/errors.hpp"

namespace arrivalsim {
namespace {

using Kind = YamlNode::Kind;

constexpr const char* policies_flag = "--policies";

/// A flag's `bytes` as UTF-8.
std::string decoded(const std::string& bytes, const InputPlace& place) {
  try {
    return decode_text(bytes, place.source).text;
  } catch (const InputError& error) {
    throw InputError(place, error.fault().cause);
  }
}

YamlEntry parse_value(const Override& change, const YamlPlace& place) {
  const std::string text = decoded(change.value, place.in_input(change.path));
  YamlEntry value = parse_yaml(text, place);
  if (value.node->kind != Kind::null) return value;
  // An empty value is more likely an unset shell variable than a wish for the default.
  if (folded(text) != "null" && trimmed(text) != "~") {
    throw InputError(place.in_input(change.path), "no value is given; write null to take the key away");
  }
  value.node = std::make_shared<YamlNode>(YamlNode{Kind::removed, "", {}});
  return value;
}

/// What a path leads into where the file leaves that top-level key out, or nothing if it has no default.
std::string default_yaml(const Field& root, std::string_view name) {
  if (name == "policies") return default_policies(root.find("departures").has_value());
  for (const Key<ScenarioSection>& key : scenario_keys().keys) {
    if (key.facts().name == name) return key.facts().default_text;
  }
  return {};
}

/// The list of `--policies`, with the scenario's own definition in place of each name that has one. Any other
/// item in braces is a definition itself.
YamlEntry with_definitions(YamlEntry names, const Field& root) {
  const auto defined = root.find("policies");
  std::vector<PolicyChoice> policies;
  if (defined) policies_form().read(*defined, policies, {});
  Names known;
  for (const PolicyChoice& policy : policies) known.push_back(policy.name);
  const std::size_t own = known.size();
  for (const std::string& name : usable_policies()) {
    if (std::ranges::find(known, folded(name), folded) == known.end()) known.push_back(name);
  }
  YamlNode list = *names.node;
  for (YamlEntry& item : list.entries) {
    const std::string text = item.node->text;
    if (text.starts_with('{') && std::ranges::find(known, folded(text), folded) == known.end()) {
      item.node = parse_yaml(text, item.place).node;
    } else if (const std::size_t index = Field(item).choice(known, "policy"); index < own) {
      item.node = defined->node().entries[index].node;
    }
  }
  names.node = std::make_shared<YamlNode>(std::move(list));
  return names;
}

}  // namespace

Override policies_override(std::vector<std::string> names) {
  for (std::string& name : names) name = yaml_text(name);
  return {"policies", yaml_list(names, Layout::one_line), policies_flag};
}

YamlEntry with_override(const YamlEntry& root, const Override& change) {
  const YamlPlace place{std::make_shared<std::string>(change.origin), 0};
  const std::vector<std::string> steps = split_key_path(decoded(change.path, place.in_input()), place);
  YamlEntry value = parse_value(change, place);
  if (change.origin == policies_flag) value = with_definitions(value, Field(root));

  YamlEntry changed = root;
  const std::string section = folded(steps.front());
  if (const std::string fallback = default_yaml(Field(root), section);
      !fallback.empty() && !Field(root).find(section)) {
    changed = with_value(changed, std::span(steps).first(1), parse_yaml(fallback, place), {});
  }
  return with_value(changed, steps, value, scenario_shorthands);
}

}  // namespace arrivalsim
