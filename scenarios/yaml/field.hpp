#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "arrivalsim/separation.hpp"
#include "scenarios/text/decimal.hpp"
#include "scenarios/yaml/yaml_tree.hpp"

namespace arrivalsim {

using Names = std::vector<std::string>;

/// A value of a YAML tree, read as the type that its key calls for. Whatever does not fit throws an
/// InputError that names file, line and key path. The tree must outlive it.
class Field {
 public:
  explicit Field(const YamlEntry& root) : entry_(&root) {}

  /// Its key is the `path`.
  [[nodiscard]] InputPlace place() const { return entry_->place.in_input(path_); }
  /// As "planning.freeze".
  [[nodiscard]] const std::string& path() const { return path_; }
  [[noreturn]] void fail(std::string_view complaint) const;
  /// Fails with "expected `what`, found …".
  [[noreturn]] void expected(std::string_view what) const;

  [[nodiscard]] const YamlNode& node() const { return *entry_->node; }
  [[nodiscard]] bool is_map() const { return node().kind == YamlNode::Kind::map; }
  [[nodiscard]] const std::string& key() const { return entry_->key; }

  /// Refuses anything but a map with no other keys than these. An empty value counts as an empty map.
  void allow_keys(const Names& keys) const;
  [[nodiscard]] std::optional<Field> find(std::string_view key) const;
  [[nodiscard]] Field require(std::string_view key) const;
  /// Refuses a map that has none of `keys`, or more than one.
  void require_one_of(const Names& keys) const;
  /// The values of a map whose keys the user chooses.
  [[nodiscard]] std::vector<Field> members() const;
  /// The values of a list. An empty value counts as an empty list.
  [[nodiscard]] std::vector<Field> items(const ListLimit& limit) const;

  /// As written. It may be blank.
  [[nodiscard]] const std::string& text() const;
  /// Text that is not blank, without the spaces around it.
  [[nodiscard]] std::string name() const;
  /// The index of this value in `names`, in any letter case. `noun` says what they are.
  [[nodiscard]] std::size_t choice(const Names& names, std::string_view noun) const;
  /// The same for the key that this value stands under.
  [[nodiscard]] std::size_t key_choice(const Names& names, std::string_view noun) const;

  template <class Integer>
  [[nodiscard]] Integer whole(Integer least, Integer most) const {
    return static_cast<Integer>(wide_whole(least, most));
  }
  [[nodiscard]] double number(double least, double most) const;
  [[nodiscard]] Seconds duration(Seconds least, Seconds most) const;
  /// Whole seconds, which need no unit.
  [[nodiscard]] Seconds plain_seconds(Seconds least, Seconds most) const;
  [[nodiscard]] Seconds day_time() const;
  /// Refuses a map unless the time of day under its key `from` is before that under `to`.
  void check_from_before_to() const;

 private:
  Field(const YamlEntry& entry, const Field& parent, std::string_view step);

  void expect_map() const;
  [[nodiscard]] std::string_view scalar(std::string_view what) const;
  [[nodiscard]] WideInteger wide_whole(WideInteger least, WideInteger most) const;

  const YamlEntry* entry_;
  std::string path_;
};

/// Of scenario and instance files. A new key does not raise it, since a file without the key means what it
/// did.
inline constexpr int yaml_format_version = 1;

/// Refuses a `format_version` that this program does not know. Call it before any other check, since a
/// newer file may hold keys that would be reported as slips.
void check_format_version(const Field& root);

}  // namespace arrivalsim
