#include "scenarios/yaml/extends.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <nlohmann/json.hpp>

#include "scenarios/text/spelling.hpp"
#include "scheduler/problem/errors.hpp"

namespace arrivalsim {
namespace {

using Kind = YamlNode::Kind;
using Schema = nlohmann::ordered_json;

constexpr std::size_t most_bases = 32;

/// What the variant's `own` map at `path` is laid over.
YamlNode inherited_map(const YamlEntry* base, const YamlNode& own, const std::string& path,
                       std::span<const Shorthand> shorthands) {
  if (base != nullptr && base->node->kind == Kind::map) return *base->node;
  const auto shorthand = std::ranges::find(shorthands, path, &Shorthand::path);
  if (base == nullptr || base->node->kind != Kind::scalar || shorthand == shorthands.end() ||
      own.find(shorthand->rival_key) != nullptr)
    return {Kind::map, "", {}};
  const std::string key(shorthand->key);
  return {Kind::map, "", {{key, key, base->place, base->node}}};
}

/// Among names that the user chooses, nothing else would notice the slip, and the variant would equal its
/// base.
void refuse_misspelt_removal(const YamlEntry& entry, const std::string& path,
                             const std::map<std::string, std::size_t>& inherited) {
  Names keys;
  for (const auto& [key, place] : inherited) keys.push_back(key);
  if (const std::optional<std::string> meant = near_miss(entry.folded_key, keys)) {
    throw InputError(
        entry.place.in_input(path),
        fmt::format("the base has no such key to take away; did you mean {}?", in_quotes(*meant)));
  }
}

/// `base` is null where nothing is inherited.
YamlEntry laid_over(const YamlEntry* base, YamlEntry own, const std::string& path,
                    std::span<const Shorthand> shorthands) {
  const YamlNode& node = *own.node;
  if (node.kind == Kind::null && node.is_spelled_null) {
    own.node = std::make_shared<YamlNode>(YamlNode{Kind::removed, "", {}});
  } else if (node.kind == Kind::null && base != nullptr) {
    // More likely its lines were commented out, or lost their indent, than that all of the base's should go.
    throw InputError(own.place.in_input(path),
                     fmt::format("no value is given; leave the key out to keep that of {}, or write null to "
                                 "take it away",
                                 *base->place.origin));
  } else if (node.kind == Kind::map) {
    YamlNode merged = inherited_map(base, node, path, shorthands);
    std::map<std::string, std::size_t> inherited;
    for (const YamlEntry& entry : merged.entries) inherited.emplace(entry.folded_key, inherited.size());
    for (const YamlEntry& entry : node.entries) {
      const std::string below = path.empty() ? entry.folded_key : path + '.' + entry.folded_key;
      if (const auto same = inherited.find(entry.folded_key); same != inherited.end()) {
        merged.entries[same->second] = laid_over(&merged.entries[same->second], entry, below, shorthands);
      } else {
        if (entry.node->is_spelled_null) refuse_misspelt_removal(entry, below, inherited);
        merged.entries.push_back(laid_over(nullptr, entry, below, shorthands));
      }
    }
    own.node = std::make_shared<YamlNode>(std::move(merged));
  }
  return own;
}

YamlEntry without_key(YamlEntry map, std::string_view folded_key) {
  YamlNode node = *map.node;
  std::erase_if(node.entries, [&](const YamlEntry& entry) { return entry.folded_key == folded_key; });
  map.node = std::make_shared<YamlNode>(std::move(node));
  return map;
}

/// `chain` is the files that have led to `base`, which `field` names.
void check_chain(const Field& field, const std::vector<std::filesystem::path>& chain,
                 const std::filesystem::path& base) {
  const auto again = std::ranges::find_if(chain, [&](const std::filesystem::path& file) {
    std::error_code missing;
    return std::filesystem::equivalent(file, base, missing);
  });
  if (again != chain.end()) {
    Names cycle(again, chain.end());
    cycle.push_back(again->string());
    field.fail(fmt::format("these files form a cycle: {}", fmt::join(cycle, " extends ")));
  }
  if (chain.size() > most_bases)
    field.fail(fmt::format("more than the limit of {} files that extend each other", most_bases));
}

/// Takes the demands for keys out of `schema` and out of the maps inside it, and returns them in a schema of
/// the same shape. Lists replace, so their items stay as they are.
Schema take_demands_for_keys(Schema& schema) {
  Schema demands = Schema::object();
  for (const char* keyword : {"required", "oneOf", "minProperties"}) {
    if (schema.contains(keyword)) demands[keyword] = schema[keyword];
    schema.erase(keyword);
  }
  const auto take_from = [&](Schema& value, const std::string& pointer) {
    if (Schema inner = take_demands_for_keys(value); !inner.empty())
      demands[Schema::json_pointer(pointer)] = std::move(inner);
    // The keys that a variant may want gone are those with no default to write in their place.
    if (!value.contains("type") || (value.contains("default") && value["type"] != "object")) return;
    if (!value["type"].is_array()) value["type"] = Schema::array({value["type"]});
    value["type"].push_back("null");
  };
  if (schema.contains("properties")) {
    for (const auto& [key, value] : schema["properties"].items()) take_from(value, "/properties/" + key);
  }
  if (schema.value("additionalProperties", Schema()).is_object())
    take_from(schema["additionalProperties"], "/additionalProperties");
  for (std::size_t option = 0; schema.contains("anyOf") && option < schema["anyOf"].size(); ++option) {
    Schema& form = schema["anyOf"][option];
    if (form.value("type", Schema()) != "object") continue;
    if (Schema inner = take_demands_for_keys(form); !inner.empty())
      demands.update({{"if", {{"type", "object"}}}, {"then", inner}});
  }
  return demands;
}

}  // namespace

YamlEntry read_with_bases(const std::filesystem::path& file, const ExtendsRules& rules) {
  std::vector<std::filesystem::path> chain{file};
  std::vector<YamlEntry> trees{rules.parse(rules.read(file), file)};
  while (const std::optional<Field> field = Field(trees.back()).find("extends")) {
    if (field->node().kind != Kind::scalar) field->expected("the path of one file, as base.yaml");
    const std::filesystem::path base = file_named_by(*field, {});
    check_chain(*field, chain, base);
    std::string bytes;
    try {
      bytes = rules.read(base);
    } catch (const InputError& error) {
      field->fail(error.what());
    }
    chain.push_back(base);
    trees.push_back(rules.parse(bytes, base));
  }
  YamlEntry merged = trees.back();
  for (auto variant = trees.rbegin() + 1; variant != trees.rend(); ++variant) {
    const YamlEntry base = without_key(merged, "name");
    merged = laid_over(&base, without_key(*variant, "extends"), "", rules.shorthands);
  }
  return merged;
}

std::filesystem::path file_named_by(const Field& field, const std::filesystem::path& folder) {
  const InputPlace place = field.place();
  return (place.is_flag ? folder : std::filesystem::path(place.source).parent_path()) / field.name();
}

std::string schema_with_variants(const std::string& schema) {
  Schema relaxed = Schema::parse(schema);
  Schema demands = take_demands_for_keys(relaxed);
  relaxed["if"] = {{"required", {"extends"}}};
  relaxed["else"] = std::move(demands);
  return relaxed.dump();
}

}  // namespace arrivalsim
