#include "scenarios/yaml/key_table.hpp"

#include <fmt/format.h>

namespace arrivalsim {

struct UntypedTable::Contents {
  MapRules rules;
  OwnCategories own_categories;
  std::vector<UntypedKey> keys;
  Names names;

  [[nodiscard]] const Names& categories_for(const void* section, const Names& otherwise) const {
    return own_categories ? own_categories(section) : otherwise;
  }
};

UntypedTable::UntypedTable(const MapRules& rules, const OwnCategories& own_categories)
    : contents_(std::make_shared<Contents>(Contents{rules, own_categories, {}, {}})) {}

void UntypedTable::add(const UntypedKey& key) {
  contents_->keys.push_back(key);
  contents_->names.push_back(key.facts().name);
}

void UntypedTable::read(const Field& map, void* section, const Names& categories) const {
  const MapRules& rules = contents_->rules;
  const bool is_short = !rules.shorthand.empty() && !map.is_map();
  if (!is_short) map.allow_keys(contents_->names);
  if (!rules.exactly_one_of.empty()) map.require_one_of(rules.exactly_one_of);
  for (const UntypedKey& key : contents_->keys) {
    const std::string& name = key.facts().name;
    key.read(map, is_short && name == rules.shorthand ? map : map.find(name), section,
             contents_->categories_for(section, categories));
  }
}

std::string UntypedTable::write(const void* section, const Names& categories) const {
  YamlPairs pairs;
  for (const UntypedKey& key : contents_->keys) {
    std::string value = key.write(section, contents_->categories_for(section, categories));
    if (!value.empty()) pairs.emplace_back(key.facts().name, std::move(value));
  }
  return yaml_map(pairs, contents_->rules.layout);
}

std::string UntypedTable::schema() const {
  const auto& [layout, shorthand, exactly_one_of, more_schema] = contents_->rules;
  Names properties;
  Names required;
  std::string short_form;
  for (const UntypedKey& key : contents_->keys) {
    const KeyFacts& facts = key.facts();
    properties.push_back(facts.schema());
    if (facts.is_required && !facts.is_conditional) required.push_back(json_string(facts.name));
    if (facts.name == shorthand) short_form = facts.form_schema;
  }
  Names members{R"("type": "object", "additionalProperties": false)"};
  if (!required.empty()) members.push_back(fmt::format(R"("required": [{}])", fmt::join(required, ", ")));
  members.push_back(fmt::format(R"("properties": {{{}}})", fmt::join(properties, ", ")));
  if (!exactly_one_of.empty()) {
    members.push_back(fmt::format(R"("oneOf": [{{"required": ["{}"]}}])",
                                  fmt::join(exactly_one_of, R"("]}, {"required": [")")));
  }
  if (!more_schema.empty()) members.push_back(more_schema);
  const std::string map = fmt::to_string(fmt::join(members, ", "));
  return shorthand.empty() ? map : fmt::format(R"("anyOf": [{{{}}}, {{{}}}])", short_form, map);
}

}  // namespace arrivalsim
