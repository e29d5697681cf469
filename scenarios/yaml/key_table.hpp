#pragma once

#include <memory>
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
};

/// What a `KeyTable` does, with its section behind a plain pointer, as in `UntypedKey`.
class UntypedTable {
 public:
  using OwnCategories = Callback<const Names&(const void* section)>;

  UntypedTable(const MapRules& rules, const OwnCategories& own_categories);

  void add(const UntypedKey& key);

  void read(const Field& map, void* section, const Names& categories) const;
  [[nodiscard]] std::string write(const void* section, const Names& categories) const;
  /// The members of the map's JSON Schema.
  [[nodiscard]] std::string schema() const;

 private:
  struct Contents;
  /// Copies share them.
  std::shared_ptr<Contents> contents_;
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

  /// The map as the value of a key, or as an item of a list.
  [[nodiscard]] Form<Section> form() const {
    UntypedTable::OwnCategories categories_in;
    if (own_categories != nullptr) {
      categories_in = [own = own_categories](const void* section) -> const Names& {
        return own(*static_cast<const Section*>(section));
      };
    }
    UntypedTable table(rules, categories_in);
    for (const Key<Section>& key : keys) table.add(key.untyped());
    return {[table](const Field& map, Section& section, const Names& categories) {
              table.read(map, &section, categories);
            },
            [table](const Section& section, const Names& categories) {
              return table.write(&section, categories);
            },
            table.schema()};
  }
};

}  // namespace arrivalsim
