#include "scenarios/yaml/yaml_override.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "scenarios/text/decimal.hpp"
#include "scenarios/text/spelling.hpp"
#include "scheduler/problem/errors.hpp"

namespace arrivalsim {
namespace {

using Kind = YamlNode::Kind;

struct Change {
  std::span<const std::string> steps;
  const YamlEntry& value;
  std::span<const Shorthand> shorthands;

  /// Fails at the value that the first `depth` steps lead to.
  [[noreturn]] void fail(std::size_t depth, std::string_view complaint) const {
    throw InputError(value.place.in_input(fmt::to_string(fmt::join(steps.first(depth), "."))),
                     std::string(complaint));
  }

  /// A copy of the entry's node, as a list or a map.
  [[nodiscard]] YamlNode opened(const YamlEntry& entry, std::size_t depth, std::string_view pattern) const {
    const YamlNode& node = *entry.node;
    if (node.kind == Kind::list || node.kind == Kind::map) return node;
    if (node.kind != Kind::scalar) return {Kind::map, "", {}, true};
    const auto shorthand = std::ranges::find(shorthands, pattern, &Shorthand::path);
    if (shorthand == shorthands.end()) {
      fail(depth, fmt::format("is the single value {}, so it has no {}", in_quotes(node.text),
                              in_quotes(steps[depth])));
    }
    const std::string key(shorthand->key);
    return {Kind::map, "", {{key, key, entry.place, entry.node}}};
  }

  YamlEntry& item(YamlNode& list, std::size_t depth) const {
    const auto index = parse_decimal(steps[depth], 0);
    if (list.entries.empty()) fail(depth, "is an empty list; set the whole list");
    if (!index || *index < 0 || *index >= std::ssize(list.entries)) {
      fail(depth, fmt::format("is a list, so expected an index from 0 to {}, found {}",
                              list.entries.size() - 1, in_quotes(steps[depth])));
    }
    return list.entries[static_cast<std::size_t>(*index)];
  }

  YamlEntry& member(YamlNode& map, std::size_t depth) const {
    const std::string key = folded(steps[depth]);
    const auto found = std::ranges::find(map.entries, key, &YamlEntry::folded_key);
    if (found != map.entries.end()) return *found;
    return map.entries.emplace_back(YamlEntry{steps[depth], key, value.place, std::make_shared<YamlNode>()});
  }

  void apply(YamlEntry& entry, std::size_t depth, const std::string& pattern) const {
    if (depth == steps.size()) {
      entry.place = value.place;
      entry.node = value.node;
      return;
    }
    YamlNode node = opened(entry, depth, pattern);
    const bool is_list = node.kind == Kind::list;
    YamlEntry& child = is_list ? item(node, depth) : member(node, depth);
    apply(child, depth + 1, (depth > 0 ? pattern + "." : "") + (is_list ? "*" : child.folded_key));
    entry.node = std::make_shared<YamlNode>(std::move(node));
  }
};

}  // namespace

std::vector<std::string> split_key_path(std::string_view path, const YamlPlace& place) {
  std::vector<std::string> steps;
  for (std::size_t begin = 0; begin <= path.size();) {
    const std::size_t end = std::min(path.find('.', begin), path.size());
    const std::string& step = steps.emplace_back(trimmed(path.substr(begin, end - begin)));
    if (step.empty() || step.size() > max_key_bytes || step.find('[') != std::string::npos ||
        steps.size() > max_yaml_depth) {
      throw InputError(place.in_input(),
                       fmt::format("expected keys joined by dots, as in traffic.periods.0.load, found {}",
                                   in_quotes(path)));
    }
    begin = end + 1;
  }
  return steps;
}

YamlEntry with_value(const YamlEntry& root, std::span<const std::string> steps, const YamlEntry& value,
                     std::span<const Shorthand> shorthands) {
  YamlEntry changed = root;
  Change{steps, value, shorthands}.apply(changed, 0, "");
  return changed;
}

}  // namespace arrivalsim
