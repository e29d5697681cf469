#include "analysis/comparison/differences.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "scenarios/text/decimal.hpp"
#include "scenarios/yaml/yaml_tree.hpp"

namespace arrivalsim {
namespace {

using Kind = YamlNode::Kind;

/// A map or list that differs in more places is one difference.
constexpr std::size_t most_inside_a_key = 12;
constexpr std::size_t most_bytes_shown = 200;

std::string one_line(const YamlNode& node) {
  if (node.kind != Kind::map && node.kind != Kind::list) return node.text;
  std::vector<std::string> parts;
  for (const YamlEntry& entry : node.entries)
    parts.push_back((node.kind == Kind::map ? entry.key + ": " : "") + one_line(*entry.node));
  return node.kind == Kind::map ? fmt::format("{{{}}}", fmt::join(parts, ", "))
                                : fmt::format("[{}]", fmt::join(parts, ", "));
}

Json shown_value(const YamlNode* node) {
  if (node == nullptr) return {};
  std::string text = one_line(*node);
  // A share or a rate that was worked out has digits that mean nothing.
  if (const std::optional<double> number = parse_real(text);
      number && text.size() > 12 && text.find('.') != std::string::npos)
    text = fmt::format("{:.6g}", *number);
  if (text.size() <= most_bytes_shown) return text;
  text.resize(text.rfind(' ', most_bytes_shown) + 1);
  return text + "…";
}

const YamlNode* member_of(const YamlNode& map, const std::string& key) {
  const YamlEntry* const entry = map.find(key);
  return entry != nullptr ? entry->node.get() : nullptr;
}

Json differences_at(const std::string& path, const YamlNode* first, const YamlNode* later);

/// Nothing where the two cannot be matched up part by part.
std::optional<Json> differences_inside(const std::string& path, const YamlNode& first,
                                       const YamlNode& later) {
  Json found = Json::array();
  const auto look_at = [&](const std::string& step, const YamlNode* one, const YamlNode* other) {
    for (Json& entry : differences_at(path.empty() ? step : fmt::format("{}.{}", path, step), one, other))
      found.push_back(std::move(entry));
  };
  const auto is_shared = [&](const YamlEntry& entry) { return later.find(entry.folded_key) != nullptr; };
  if (first.kind == Kind::map && later.kind == Kind::map && std::ranges::any_of(first.entries, is_shared)) {
    for (const YamlEntry& entry : first.entries)
      look_at(entry.key, entry.node.get(), member_of(later, entry.folded_key));
    for (const YamlEntry& entry : later.entries) {
      if (first.find(entry.folded_key) == nullptr) look_at(entry.key, nullptr, entry.node.get());
    }
    return found;
  }
  if (first.kind != Kind::list || later.kind != Kind::list || first.entries.size() != later.entries.size())
    return std::nullopt;
  for (std::size_t item = 0; item < first.entries.size(); ++item)
    look_at(std::to_string(item), first.entries[item].node.get(), later.entries[item].node.get());
  return found;
}

Json difference_json(const std::string& key, const Json& first, const Json& later) {
  return {{"key", key}, {"first", first}, {"later", later}};
}

Json differences_at(const std::string& path, const YamlNode* first, const YamlNode* later) {
  if (first != nullptr && later != nullptr) {
    if (path == "name" || one_line(*first) == one_line(*later)) return Json::array();
    const std::optional<Json> inside = differences_inside(path, *first, *later);
    if (inside && (path.find('.') == std::string::npos || inside->size() <= most_inside_a_key))
      return *inside;
  }
  return Json::array({difference_json(path, shown_value(first), shown_value(later))});
}

}  // namespace

Json list_differences(const ScenarioOutline& first, const ScenarioOutline& later) {
  const auto tree_of = [](const ScenarioOutline& file) {
    return parse_yaml(fmt::format("{}days: {}\n", file.definition, file.scenario.days),
                      {std::make_shared<std::string>(file.scenario.name), 1});
  };
  Json list = differences_at("", tree_of(first).node.get(), tree_of(later).node.get());
  // Every definition gives its files the same names.
  const auto compare_files = [&](const std::string& section, const auto& one, const auto& other) {
    if (one && other && one->bytes != other->bytes)
      list.push_back(difference_json(section + ".file", one->text, "another file: " + other->text));
  };
  for (const Operation operation : both_operations)
    compare_files(section_name(operation), first.timetables[operation], later.timetables[operation]);
  compare_files("weather", first.weather, later.weather);
  return list;
}

}  // namespace arrivalsim
