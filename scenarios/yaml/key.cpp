#include "scenarios/yaml/key.hpp"

#include <fmt/format.h>

#include "scenarios/text/decimal.hpp"

namespace arrivalsim {
namespace {

/// For a default, which is a word, a number, or a list of those.
std::string default_as_json(const YamlNode& node) {
  if (node.kind == YamlNode::Kind::scalar) return parse_real(node.text) ? node.text : json_string(node.text);
  Names items;
  for (const YamlEntry& entry : node.entries) items.push_back(default_as_json(*entry.node));
  return fmt::format("[{}]", fmt::join(items, ", "));
}

}  // namespace

YamlEntry KeyFacts::default_value() const {
  return parse_yaml(default_text, {std::make_shared<std::string>("the default of " + name), 0});
}

std::string KeyFacts::schema() const {
  std::string members = fmt::format(R"("description": {}, {})", json_string(description), form_schema);
  // A map's default is that of each of its keys.
  if (!default_text.empty() && default_text != "{}")
    members += R"(, "default": )" + default_as_json(*default_value().node);
  return fmt::format("{}: {{{}}}", json_string(name), members);
}

}  // namespace arrivalsim
