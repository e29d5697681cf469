#pragma once

#include <functional>
#include <string>
#include <vector>

#include "scenarios/yaml/key.hpp"

namespace arrivalsim {

/// What a table says of its map as a whole.
struct MapRules {
  /// How the resolved scenario lays it out.
  Layout layout = Layout::one_line;
  /// A key whose value may stand in place of the whole map, as `icao` does for `{scheme: icao}`.
  std::string shorthand = {};
  /// Keys of which there must be just one.
  Names exactly_one_of = {};
  /// More members for its JSON Schema, for rules that the section checks by itself.
  std::string more_schema = {};

  /// The members of the JSON Schema of a map with these rules and `keys`.
  [[nodiscard]] std::string schema(const std::vector<const KeyFacts*>& keys) const;
};

/// The keys of one YAML map. They are read and written in the order in which they stand here, so a new key
/// goes after those that its default depends on.
template <class Section>
struct KeyTable {
  std::vector<Key<Section>> keys;
  MapRules rules = {};
  /// Set this where one of the map's own keys defines the wake categories. The keys after it are read with
  /// those.
  const Names& (*own_categories)(const Section&) = nullptr;

  /// Adds the keys of `part`, each refused where there is an `objection`.
  template <class Part>
  void add(Part Section::*part, const std::vector<Key<Part>>& more,
           const typename Key<Section>::Objection& objection = {}) {
    for (const Key<Part>& key : more) keys.push_back(key.inside(part).unless(objection));
  }

  [[nodiscard]] Names names() const {
    Names names;
    for (const Key<Section>& key : keys) names.push_back(key.facts().name);
    return names;
  }

  void read(const Field& map, Section& section, const Names& categories) const {
    const bool is_short = !rules.shorthand.empty() && !map.is_map();
    if (!is_short) map.allow_keys(names());
    if (!rules.exactly_one_of.empty()) map.require_one_of(rules.exactly_one_of);
    for (const Key<Section>& key : keys) {
      const std::string& name = key.facts().name;
      key.read(map, is_short && name == rules.shorthand ? map : map.find(name), section,
               own_categories ? own_categories(section) : categories);
    }
  }

  [[nodiscard]] std::string write(const Section& section, const Names& categories) const {
    YamlPairs pairs;
    for (const Key<Section>& key : keys) {
      std::string value = key.write(section, own_categories ? own_categories(section) : categories);
      if (!value.empty()) pairs.emplace_back(key.facts().name, std::move(value));
    }
    return yaml_map(pairs, rules.layout);
  }

  /// The map as the value of a key, or as an item of a list.
  [[nodiscard]] Form<Section> form() const {
    std::vector<const KeyFacts*> facts;
    for (const Key<Section>& key : keys) facts.push_back(&key.facts());
    const auto table = std::make_shared<const KeyTable>(*this);
    return {std::bind_front(&KeyTable::read, table), std::bind_front(&KeyTable::write, table),
            rules.schema(facts)};
  }
};

}  // namespace arrivalsim
