#pragma once

#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <map>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "scenarios/text/spelling.hpp"
#include "scenarios/yaml/callback.hpp"
#include "scenarios/yaml/field.hpp"
#include "scenarios/yaml/yaml_text.hpp"
#include "scheduler/problem/indices.hpp"

// The forms that a key's value can take, such as a duration within limits.

namespace arrivalsim {

/// How one kind of value is read, written back, and described to an editor. Reading and writing are given
/// the names of the scenario's wake categories.
template <class Value>
struct Form {
  /// Throws InputError if the field does not fit.
  Callback<void(const Field&, Value&, const Names& categories)> read;
  /// YAML that reads back as the same value. A block of lines starts with a line feed.
  Callback<std::string(const Value&, const Names& categories)> write;
  /// The members of a JSON Schema, without the braces around them.
  std::string schema;

  /// The same form, with `finish` called on each value that it has read, to check it or to tidy it.
  [[nodiscard]] Form then(const Callback<void(const Field&, Value&)>& finish) const {
    const auto read_and_finish = [read = read, finish](const Field& field, Value& value,
                                                       const Names& categories) {
      read(field, value, categories);
      finish(field, value);
    };
    return {read_and_finish, write, schema};
  }
};

/// `text` as a JSON string.
[[nodiscard]] std::string json_string(std::string_view text);

namespace form {

/// For a value that needs no categories, from `read(field)` and `write(value)`.
template <class Value, class Read, class Write>
[[nodiscard]] Form<Value> plain(Read read, Write write, std::string schema) {
  return {[read](const Field& field, Value& value, const Names&) { value = std::invoke(read, field); },
          [write](const Value& value, const Names&) { return std::string(write(value)); }, std::move(schema)};
}

/// Text that is not blank.
[[nodiscard]] Form<std::string> name();
/// Any text, just as it is written.
[[nodiscard]] Form<std::string> text();
[[nodiscard]] Form<bool> truth();
[[nodiscard]] Form<double> number(double least, double most);
[[nodiscard]] Form<double> number_above_zero(double most);
[[nodiscard]] Form<Seconds> duration(Seconds least, Seconds most);
/// One that may be negative, as -5min.
[[nodiscard]] Form<Seconds> signed_duration(Seconds most);
/// Whole seconds, which need no unit.
[[nodiscard]] Form<Seconds> seconds(Seconds least, Seconds most);
[[nodiscard]] Form<Seconds> time_of_day();
[[nodiscard]] Form<CategoryIndex> category();

template <class Integer>
[[nodiscard]] Form<Integer> whole(Integer least, Integer most) {
  return plain<Integer>([=](const Field& field) { return field.whole(least, most); },
                        [](Integer value) { return std::to_string(value); },
                        fmt::format(R"("type": "integer", "minimum": {}, "maximum": {})", least, most));
}

/// The schema of a value that must be one of `words`.
[[nodiscard]] std::string schema_of_words(const Names& words);

/// The schemas of the "$defs" that the forms above refer to.
[[nodiscard]] std::string shared_schemas();

/// One of `words`, which spell the values of `Value` in order. `noun` says in messages what they are.
template <class Value>
[[nodiscard]] Form<Value> one_of(const char* noun, std::span<const std::string_view> words) {
  const Names names(words.begin(), words.end());
  return plain<Value>([=](const Field& field) { return static_cast<Value>(field.choice(names, noun)); },
                      [=](Value value) { return names[static_cast<std::size_t>(value)]; },
                      schema_of_words(names));
}

/// A list of `item`s. Where `least` is 1, the section that uses it must refuse an empty one itself.
template <class Item>
[[nodiscard]] Form<std::vector<Item>> list(const Form<Item>& item, std::size_t least, ListLimit limit,
                                           Layout layout = Layout::block) {
  return {[=](const Field& field, std::vector<Item>& items, const Names& categories) {
            for (const Field& next : field.items(limit)) item.read(next, items.emplace_back(), categories);
          },
          [=](const std::vector<Item>& items, const Names& categories) {
            Names written;
            for (const Item& next : items) written.push_back(item.write(next, categories));
            return yaml_list(written, layout);
          },
          fmt::format(R"("type": "array", "minItems": {}, "maxItems": {}, "items": {{{}}})", least,
                      limit.most, item.schema)};
}

[[nodiscard]] std::string schema_of_map(const std::string& value_schema);

/// A map from categories to values. A category that it leaves out keeps the value that it had, or else zero.
template <class Value>
[[nodiscard]] Form<ByCategory<Value>> by_category(const Form<Value>& each) {
  return {[=](const Field& field, ByCategory<Value>& values, const Names& categories) {
            values.resize(categories.size());
            for (const Field& member : field.members())
              each.read(member, values[CategoryIndex{member.key_choice(categories, "category")}], categories);
          },
          [=](const ByCategory<Value>& values, const Names& categories) {
            YamlPairs pairs;
            for (const CategoryIndex category : values.indices())
              pairs.emplace_back(categories[as_size(category)], each.write(values[category], categories));
            return yaml_map(pairs, Layout::one_line);
          },
          schema_of_map(each.schema)};
}

/// A map from categories to values, which holds only those that are given. An empty one has no line.
template <class Value, class Map = std::map<CategoryIndex, Value>>
[[nodiscard]] Form<Map> for_some_categories(const Form<Value>& each) {
  return {[=](const Field& field, Map& values, const Names& categories) {
            for (const Field& member : field.members())
              each.read(member, values[CategoryIndex{member.key_choice(categories, "category")}], categories);
          },
          [=](const Map& values, const Names& categories) {
            YamlPairs pairs;
            for (const auto& entry : values) {
              std::string value = each.write(entry.second, categories);
              if (!value.empty()) pairs.emplace_back(categories[as_size(entry.first)], std::move(value));
            }
            return pairs.empty() ? std::string() : yaml_map(pairs, Layout::one_line);
          },
          schema_of_map(each.schema)};
}

/// The members of a map whose keys the user chooses. They are sorted, since their order means nothing.
[[nodiscard]] std::vector<Field> sorted_members(const Field& field);

/// A map from the user's own keys to values.
template <class Value, class Pairs = std::vector<std::pair<std::string, Value>>>
[[nodiscard]] Form<Pairs> by_name(const Form<Value>& each) {
  return {[=](const Field& field, Pairs& values, const Names& categories) {
            for (const Field& member : sorted_members(field))
              each.read(member, values.emplace_back(member.key(), Value{}).second, categories);
          },
          [=](const Pairs& values, const Names& categories) {
            YamlPairs pairs;
            for (const auto& pair : values)
              pairs.emplace_back(pair.first, each.write(pair.second, categories));
            return yaml_map(pairs, Layout::one_line);
          },
          schema_of_map(each.schema)};
}

}  // namespace form
}  // namespace arrivalsim
