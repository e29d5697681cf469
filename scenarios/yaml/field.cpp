#include "scenarios/yaml/field.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "scenarios/text/day_time.hpp"
#include "scenarios/text/duration.hpp"
#include "scenarios/text/spelling.hpp"
#include "scheduler/problem/errors.hpp"

namespace arrivalsim {
namespace {

using Kind = YamlNode::Kind;

constexpr std::size_t max_text_bytes = 4096;

std::optional<std::size_t> index_of(std::string_view word, const Names& names) {
  auto found = std::ranges::find(names, word);
  if (found == names.end()) found = std::ranges::find(names, folded(word), folded);
  if (found == names.end()) return std::nullopt;
  return static_cast<std::size_t>(found - names.begin());
}

std::string suggestion(std::string_view word, const Names& names) {
  if (const auto meant = near_miss(word, names)) return fmt::format("did you mean {}?", in_quotes(*meant));
  return fmt::format("expected one of: {}", fmt::join(names, ", "));
}

/// Inside braces, `{rate:30}` and `{load: 0,7}` are valid YAML that makes a key with no value.
std::string key_suggestion(const YamlEntry& entry, const Names& names) {
  if (entry.node->kind == Kind::null) {
    if (entry.key.find(':') != std::string::npos) return "put a space after the key's colon";
    if (entry.key.find_first_of("0123456789") == 0)
      return "a comma ends a value, so write numbers as 0.5 or 1000";
  }
  return suggestion(entry.key, names);
}

/// Whether the point could be one that separates thousands, as in "1.000".
bool may_group_thousands(std::string_view number) {
  const std::size_t point = number.find('.');
  return point >= 1 && point <= 3 && number.substr(point) == ".000" && !number.starts_with('0');
}

}  // namespace

Field::Field(const YamlEntry& entry, const Field& parent, std::string_view step)
    : entry_(&entry), path_(parent.path_) {
  if (!path_.empty()) path_ += '.';
  const bool printable = std::ranges::none_of(step, [](unsigned char byte) { return byte < ' '; });
  path_ += printable && !step.empty() ? std::string(step) : in_quotes(step);
}

void Field::fail(std::string_view complaint) const { throw InputError(place(), std::string(complaint)); }

void Field::expected(std::string_view what) const {
  std::string found = "no value";
  if (node().kind == Kind::scalar) found = in_quotes(node().text);
  if (node().kind == Kind::list) found = node().entries.empty() ? "an empty list" : "a list";
  if (node().kind == Kind::map) found = "a map";
  fail(fmt::format("expected {}, found {}", what, found));
}

void Field::expect_map() const {
  if (!is_map() && node().kind != Kind::null) expected("a map of key: value");
}

void Field::allow_keys(const Names& keys) const {
  if (!is_map() && node().kind != Kind::null)
    expected(fmt::format("a map with keys among {}", fmt::join(keys, ", ")));
  for (const YamlEntry& entry : node().entries) {
    if (index_of(entry.folded_key, keys)) continue;
    Field(entry, *this, entry.key).fail("unknown key; " + key_suggestion(entry, keys));
  }
}

std::optional<Field> Field::find(std::string_view key) const {
  const YamlEntry* const entry = is_map() ? node().find(key) : nullptr;
  if (entry == nullptr || entry->node->kind == Kind::removed) return std::nullopt;
  return Field(*entry, *this, entry->key);
}

Field Field::require(std::string_view key) const {
  if (auto field = find(key)) return *std::move(field);
  fail(fmt::format("missing key \"{}\"", key));
}

void Field::require_one_of(const Names& keys) const {
  std::optional<Field> chosen;
  for (const std::string& key : keys) {
    const auto field = find(key);
    if (!field) continue;
    if (chosen) {
      const bool is_elsewhere = field->place().source != chosen->place().source;
      field->fail(fmt::format("cannot stand beside \"{}\"{}; give only one of: {}{}", chosen->key(),
                              is_elsewhere ? " from " + chosen->place().source : "", fmt::join(keys, ", "),
                              is_elsewhere ? ", and set the other to null" : ""));
    }
    chosen = field;
  }
  if (!chosen) fail(fmt::format("needs one of: {}", fmt::join(keys, ", ")));
}

std::vector<Field> Field::members() const {
  expect_map();
  std::vector<Field> fields;
  for (const YamlEntry& entry : node().entries) {
    Field member(entry, *this, entry.key);
    if (entry.node->kind != Kind::removed) fields.push_back(std::move(member));
  }
  return fields;
}

std::vector<Field> Field::items(const ListLimit& limit) const {
  if (node().kind != Kind::list && node().kind != Kind::null)
    expected("a list, in [ ] or with a - before each item");
  if (node().entries.size() > limit.most) fail(limit.complaint());
  std::vector<Field> fields;
  fields.reserve(node().entries.size());
  for (const YamlEntry& entry : node().entries)
    fields.push_back({entry, *this, std::to_string(fields.size())});
  return fields;
}

std::string_view Field::scalar(std::string_view what) const {
  if (node().kind != Kind::scalar) expected(what);
  if (node().text.size() > max_text_bytes)
    fail(fmt::format("longer than the limit of {} bytes", with_commas(max_text_bytes)));
  return trimmed(node().text);
}

const std::string& Field::text() const {
  static_cast<void>(scalar("text"));
  return node().text;
}

std::string Field::name() const {
  const std::string_view name = scalar("a name");
  if (name.empty()) expected("a name");
  return std::string(name);
}

std::size_t Field::choice(const Names& names, std::string_view noun) const {
  if (node().kind != Kind::scalar) expected(fmt::format("one of {}", fmt::join(names, ", ")));
  if (const auto index = index_of(text(), names)) return *index;
  fail(fmt::format("unknown {} {}; {}", noun, in_quotes(text()), suggestion(text(), names)));
}

std::size_t Field::key_choice(const Names& names, std::string_view noun) const {
  if (const auto index = index_of(key(), names)) return *index;
  fail(fmt::format("unknown {} {}; {}", noun, in_quotes(key()), key_suggestion(*entry_, names)));
}

WideInteger Field::wide_whole(WideInteger least, WideInteger most) const {
  const std::string_view digits = scalar("a whole number");
  if (may_group_thousands(digits)) expected("a whole number without a point");
  const auto value = parse_decimal(digits, 0);
  if (!value || *value < least || *value > most) {
    expected(fmt::format("a whole number from {} to {}", with_commas(least), with_commas(most)));
  }
  return *value;
}

double Field::number(double least, double most) const {
  const auto value = parse_real(scalar("a number"));
  if (!value || *value < least || *value > most) expected(fmt::format("a number from {} to {}", least, most));
  return *value;
}

Seconds Field::duration(Seconds least, Seconds most) const {
  const std::string_view text = scalar("a duration such as 90s, 10min or 1.5h");
  const bool is_negative = least < Seconds{0} && text.starts_with('-');
  const Seconds value =
      is_negative ? -parse_duration(text.substr(1), place()) : parse_duration(text, place());
  if (value < least || value > most) {
    expected(fmt::format("a duration from {} to {}", duration_text(least), duration_text(most)));
  }
  return value;
}

Seconds Field::plain_seconds(Seconds least, Seconds most) const {
  const std::string_view written = scalar("whole seconds");
  const bool has_unit =
      written.find_first_of("0123456789") == 0 && written.find_first_of("smhSMH") != std::string_view::npos;
  return has_unit ? duration(std::max(least, Seconds{0}), most) : Seconds{whole(least.count(), most.count())};
}

Seconds Field::day_time() const {
  const auto time = parse_day_time(scalar("a time such as 06:00"));
  if (!time || *time > latest_day_time) {
    expected(fmt::format("a time such as 06:00, from 00:00 to {}", day_time_text(latest_day_time)));
  }
  return *time;
}

void Field::check_from_before_to() const {
  const Seconds from = require("from").day_time();
  const Field end = require("to");
  const Seconds to = end.day_time();
  if (from < to) return;
  const Seconds next_day = to + std::chrono::hours{24};
  const bool may_cross_midnight = next_day > from && next_day <= latest_day_time;
  end.fail(fmt::format(
      "{} is not after \"from\", which is {}{}", day_time_text(to), day_time_text(from),
      may_cross_midnight ? "; for that time on the next day, write " + day_time_text(next_day) : ""));
}

void check_format_version(const Field& root) {
  const auto version = root.find("format_version");
  if (version && version->whole(1, 1'000'000) > yaml_format_version) {
    version->fail(fmt::format("{} is newer than this program, which reads version {}; update arrivalsim",
                              version->name(), yaml_format_version));
  }
}

}  // namespace arrivalsim
