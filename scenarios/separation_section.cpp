#include "scenarios/separation_section.hpp"

#include <fmt/core.h>

#include <set>

#include "scenarios/duration.hpp"
#include "scenarios/spelling.hpp"

namespace arrivalsim {
namespace {

using namespace std::chrono_literals;

/// Categories are keys in `traffic.mix`, so they must be short enough for a key.
constexpr std::size_t max_category_bytes = 100;

SeparationPreset named_preset(const Field& field) {
  Names names;
  for (const SeparationPreset& preset : separation_presets()) names.push_back(preset.name);
  return separation_presets()[field.choice(names, "separation scheme")];
}

void read_approach(const Field& field, const Names& categories, FinalApproach& approach) {
  if (const auto miles = field.find("radar_minimum")) approach.radar_minimum = miles->number(0.5, 20);
  if (const auto miles = field.find("common_path")) approach.common_path = miles->number(0, 50);
  if (const auto speeds = field.find("speeds")) {
    for (const Field& knots : speeds->members()) {
      const Category category = knots.key_choice(categories, "category");
      approach.speeds[category] = knots.number(30, 400);
    }
  }
  if (const auto occupancy = field.find("occupancy")) {
    for (const Field& time : occupancy->members()) {
      const Category category = time.key_choice(categories, "category");
      approach.occupancy[category] = time.duration(0s, 1h);
    }
  }
}

SeparationPreset read_long_form(const Field& field) {
  SeparationPreset preset = named_preset(field.require("scheme"));
  field.forbid_keys({"categories", "seconds"},
                    "belongs to a table of your own, so it cannot stand beside \"scheme\"");
  if (preset.approach) {
    read_approach(field, preset.categories, *preset.approach);
  } else {
    field.forbid_keys(
        {"radar_minimum", "common_path", "speeds", "occupancy"},
        fmt::format("applies only to the schemes of distances, icao and recat-eu; {} is in seconds",
                    preset.name));
  }
  if (const auto buffer = field.find("buffer")) preset.buffer = buffer->duration(0s, 1h);
  return preset;
}

Names read_categories(const Field& field) {
  Names categories;
  std::set<std::string> seen;
  for (const Field& item : field.items(category_limit)) {
    const std::string& name = categories.emplace_back(item.name());
    if (name.size() > max_category_bytes)
      item.expected(fmt::format("a name of at most {} bytes", max_category_bytes));
    if (!seen.insert(folded(name)).second) item.fail(fmt::format("repeated category {}", in_quotes(name)));
  }
  if (categories.empty()) field.expected("at least one category");
  return categories;
}

Separation read_own_table(const Field& field, Seconds least, Seconds most) {
  field.forbid_keys({"radar_minimum", "common_path", "speeds", "occupancy", "buffer"},
                    "applies only beside \"scheme\"; a table of your own is used as it stands");
  const Names categories = read_categories(field.require("categories"));
  const auto one_per_category = [&](const Field& list, std::string_view noun) {
    std::vector<Field> items = list.items(category_limit);
    if (items.size() != categories.size()) {
      list.fail(fmt::format("expected one {} per category, so {}, found {}", noun, categories.size(),
                            items.size()));
    }
    return items;
  };
  std::vector<std::vector<Seconds>> rows;
  for (const Field& row : one_per_category(field.require("seconds"), "row")) {
    auto& cells = rows.emplace_back();
    for (const Field& cell : one_per_category(row, "number"))
      cells.push_back(cell.plain_seconds(least, most));
  }
  return {categories, rows};
}

}  // namespace

SeparationSection read_separation(const std::optional<Field>& field, Seconds least, Seconds most) {
  if (!field) return {separation_of(separation_presets().front()), separation_presets().front()};
  if (field->is_map()) {
    field->allow_keys(
        {"scheme", "radar_minimum", "common_path", "speeds", "occupancy", "buffer", "categories", "seconds"});
    if (!field->find("scheme")) {
      if (field->find("categories") || field->find("seconds"))
        return {read_own_table(*field, least, most), std::nullopt};
      field->fail(R"(needs "scheme", as in {scheme: icao}, or else "categories" and "seconds")");
    }
  }
  const SeparationPreset preset = field->is_map() ? read_long_form(*field) : named_preset(*field);
  const Separation table = separation_of(preset);
  if (table.widest() > most) {
    field->fail(fmt::format("these settings give a separation of {}, past the limit of {}",
                            duration_text(table.widest()), duration_text(most)));
  }
  return {table, preset};
}

}  // namespace arrivalsim
