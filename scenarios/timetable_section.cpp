#include "scenarios/timetable_section.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "scenarios/keywords.hpp"
#include "scenarios/spelling.hpp"

namespace arrivalsim {
namespace {

std::vector<Field> sorted_members(const Field& field) {
  std::vector<Field> members = field.members();
  for (const Field& member : members) {
    if (trimmed(member.key()).empty()) member.fail("a key cannot be blank");
  }
  std::ranges::sort(members, {}, [](const Field& member) { return folded(member.key()); });
  return members;
}

void read_columns(const Field& field, TimetableOptions& options) {
  field.allow_keys({"id", "time", "date", "type", "category"});
  if (const auto column = field.find("id")) options.id_column = column->name();
  if (const auto column = field.find("time")) options.time_column = column->name();
  if (const auto column = field.find("date")) options.date_column = column->name();
  if (const auto column = field.find("type")) options.type_column = column->name();
  if (const auto column = field.find("category")) options.category_column = column->name();
  if (options.type_column)
    field.forbid_keys({"category"}, "takes the place of \"type\"; give only one of the two");
}

void read_unknown_type(const Field& field, TimetableOptions& options) {
  Names choices = options.categories;
  choices.insert(choices.end(), skip_keywords.words.begin(), skip_keywords.words.end());
  const std::size_t index = field.choice(choices, "category or choice");
  if (index < options.categories.size()) {
    options.unknown_type = index;
  } else {
    options.skip_unknown_types = skip_keywords.read(field);
  }
}

}  // namespace

const Names& timetable_keys() {
  static const Names keys{"columns",  "where",      "types",    "unknown_type", "category",
                          "bad_rows", "date_order", "timezone", "day_starts"};
  return keys;
}

TimetableOptions read_timetable_options(const Field& traffic, const SeparationSection& separation) {
  TimetableOptions options;
  options.categories = separation.table.categories();
  options.scheme = separation.preset ? separation.preset->wake_scheme : WakeScheme::none;
  for (const std::string& category : options.categories) {
    if (std::ranges::count(skip_keywords.words, folded(category)) == 0) continue;
    traffic.fail(fmt::format("the category {} clashes with a choice of \"unknown_type\"; rename it",
                             in_quotes(category)));
  }

  if (const auto columns = traffic.find("columns")) read_columns(*columns, options);
  if (const auto where = traffic.find("where")) {
    for (const Field& value : sorted_members(*where)) options.where.emplace_back(value.key(), value.text());
  }
  if (const auto types = traffic.find("types")) {
    for (const Field& type : sorted_members(*types)) {
      options.types.emplace_back(type.key(), type.choice(options.categories, "category"));
    }
  }
  if (const auto unknown = traffic.find("unknown_type")) read_unknown_type(*unknown, options);
  if (const auto category = traffic.find("category")) {
    if (options.type_column || options.category_column) {
      category->fail(
          "is only for a file with neither type nor category; for types that are not known, use "
          "\"unknown_type\"");
    }
    if (!options.types.empty() || options.unknown_type || options.skip_unknown_types) {
      category->fail(
          R"(gives every flight its category, so "types" and "unknown_type" would have no effect)");
    }
    options.category = category->choice(options.categories, "category");
  }
  if (const auto bad_rows = traffic.find("bad_rows")) options.skip_bad_rows = skip_keywords.read(*bad_rows);
  if (const auto order = traffic.find("date_order")) options.date_order = date_order_keywords.read(*order);
  if (const auto zone = traffic.find("timezone")) {
    if (!is_time_zone(options.timezone.emplace(zone->name())))
      zone->expected("an IANA time zone such as Europe/Dublin");
  }
  if (const auto starts = traffic.find("day_starts")) {
    options.day_starts = starts->day_time();
    if (options.day_starts >= std::chrono::hours{24}) starts->expected("a time before 24:00");
  }
  return options;
}

}  // namespace arrivalsim
