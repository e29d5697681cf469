#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "scenarios/yaml/yaml_place.hpp"

namespace arrivalsim {

/// The most bytes in a document, with its aliases expanded.
inline constexpr std::size_t max_yaml_bytes = std::size_t{16} << 20;
inline constexpr std::size_t max_yaml_depth = 32;
inline constexpr std::size_t max_key_bytes = 255;

struct YamlNode;

/// A value where it stands: under a key, in a list, or as the whole document.
struct YamlEntry {
  /// As written, and in the form in which keys are compared. Empty outside a map.
  std::string key, folded_key;
  YamlPlace place;
  /// Aliases share their anchor's node, so a node never changes once it is built.
  std::shared_ptr<const YamlNode> node;
};

struct YamlNode {
  enum class Kind {
    null,
    scalar,
    list,
    map,
    /// Taken away by an override or a variant. The key stays, so that a mistyped one is still noticed.
    removed,
  };

  Kind kind = Kind::null;
  /// A scalar's text. What it means is up to the key that it stands under.
  std::string text;
  /// A map's have distinct keys, with merge keys resolved.
  std::vector<YamlEntry> entries;
  /// A map that was not written anywhere, but made to hold an override.
  bool implied = false;
  /// A null that was written as `null` or `~`, and not just left empty.
  bool is_spelled_null = false;

  /// The entry under that key, given in lower case, or null.
  [[nodiscard]] const YamlEntry* find(std::string_view folded_key) const;
};

/// The most items in a list under `key`.
struct ListLimit {
  std::string_view key;
  std::size_t most = 0;

  [[nodiscard]] std::string complaint() const;
};

/// Parses one document of decoded `text`, whose first line is `start`. It stops at the first item past
/// one of `limits`, so that a huge file is refused at once. Throws InputError.
[[nodiscard]] YamlEntry parse_yaml(std::string_view text, const YamlPlace& start,
                                   std::span<const ListLimit> limits = {});

}  // namespace arrivalsim
