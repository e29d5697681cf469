#include "scenarios/yaml/key_table.hpp"

#include <fmt/format.h>

namespace arrivalsim {

std::string MapRules::schema(const std::vector<const KeyFacts*>& keys) const {
  Names properties;
  Names required;
  std::string short_form;
  for (const KeyFacts* key : keys) {
    properties.push_back(key->schema());
    if (key->is_required && !key->is_conditional) required.push_back(json_string(key->name));
    if (key->name == shorthand) short_form = key->form_schema;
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
