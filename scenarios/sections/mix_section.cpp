#include "scenarios/sections/mix_section.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "scenarios/aircraft/aircraft_names.hpp"
#include "scheduler/problem/errors.hpp"

namespace arrivalsim {
namespace {

constexpr double most_weight = 1e9;

void turn_into_shares(const Field& field, CategoryMix& mix) {
  const double total = std::accumulate(mix.begin(), mix.end(), 0.0);
  if (total == 0) field.fail("needs a category with a weight above 0");
  // Shares that already sum to 1 stay as they are, so that reading them back changes no bit.
  if (std::abs(total - 1) <= 1e-13) return;
  for (double& share : mix) share /= total;
}

/// The same for every spelling of one type.
std::string type_identity(std::string_view name) {
  const AircraftType* const type = find_aircraft_type(trimmed(name));
  return folded(type != nullptr ? type->designator : name);
}

void read_types(const Field& field, StatedMix& mix) {
  for (const Field& member : form::sorted_members(field))
    mix.types.push_back({std::string(trimmed(member.key())), member.number(0, most_weight), member.place()});
  if (std::ranges::max(mix.types, {}, &StatedMix::Type::weight).weight == 0)
    field.fail("needs a type with a weight above 0");
  std::ranges::stable_sort(mix.types, {},
                           [](const StatedMix::Type& type) { return type_identity(type.name); });
}

std::optional<CategoryIndex> category_of_type(const std::string& name, const TimetableOptions& options) {
  for (const std::string& spelling : {folded(name), type_identity(name)}) {
    for (const auto& [code, category] : options.types) {
      if (folded(code) == spelling) return category;
    }
  }
  const AircraftType* const type = find_aircraft_type(name);
  if (type == nullptr || options.scheme == WakeScheme::none) return std::nullopt;
  const auto found = std::ranges::find(options.categories, class_under(options.scheme, type->classes));
  if (found == options.categories.end()) return std::nullopt;
  return CategoryIndex{static_cast<std::size_t>(found - options.categories.begin())};
}

[[noreturn]] void refuse_type(const StatedMix::Type& type, const TimetableOptions& options) {
  const std::string name = in_quotes(type.name);
  const std::string remedy = fmt::format("give it a category ({}) under {}",
                                         fmt::join(options.categories, ", "), options.key("types"));
  const auto refuse = [&](const std::string& complaint) { return InputError(type.place, complaint); };
  if (find_aircraft_type(type.name) != nullptr)
    throw refuse(fmt::format("the built-in types reach only the presets' categories, so {}", remedy));
  if (const auto meant = near_miss(type.name, options.categories))
    throw refuse(fmt::format("unknown category {}; did you mean {}?", name, in_quotes(*meant)));
  Names designators;
  for (const AircraftType& known : aircraft_types()) designators.emplace_back(known.designator);
  const auto meant = near_miss(type.name, designators);
  throw refuse(fmt::format("unknown category or aircraft type {}; {}if it is a type, {}", name,
                           meant ? fmt::format("did you mean {}? Or, ", in_quotes(*meant)) : "", remedy));
}

}  // namespace

Form<StatedMix> mix_form() {
  const Form<CategoryMix> by_category =
      form::by_category(form::number(0, most_weight)).then(turn_into_shares);
  const auto read = [=](const Field& field, StatedMix& mix, const Names& categories) {
    const auto is_category = [&](const Field& member) {
      return std::ranges::count(categories, folded(member.key()), folded) > 0;
    };
    const std::vector<Field> members = field.members();
    const auto category = std::ranges::find_if(members, is_category);
    if (category == members.end() && !members.empty()) return read_types(field, mix);
    for (const Field& member : members) {
      if (is_category(member) || find_aircraft_type(trimmed(member.key())) == nullptr) continue;
      member.fail(
          fmt::format("is an aircraft type, but {} is a category, so it is ambiguous whether a weight of the "
                      "one includes the "
                      "other; give the mix by types alone, or by categories alone",
                      in_quotes(category->key())));
    }
    by_category.read(field, mix.categories, categories);
  };
  const auto write = [=](const StatedMix& mix, const Names& categories) {
    if (mix.types.empty()) return by_category.write(mix.categories, categories);
    YamlPairs pairs;
    for (const StatedMix::Type& type : mix.types) pairs.emplace_back(type.name, yaml_number(type.weight));
    return yaml_map(pairs, Layout::one_line);
  };
  return {read, write, by_category.schema};
}

Mix resolve_mix(const StatedMix& stated, const TimetableOptions& options) {
  if (stated.types.empty()) return {stated.categories};
  double total = 0;
  for (const StatedMix::Type& type : stated.types) total += type.weight;
  Mix mix{CategoryMix(options.categories.size())};
  for (const StatedMix::Type& type : stated.types) {
    const std::optional<CategoryIndex> category = category_of_type(type.name, options);
    if (!category) refuse_type(type, options);
    mix.types.push_back({type.name, *category, type.weight / total, fuel_class_of(type.name)});
    mix.categories[*category] += type.weight / total;
  }
  return mix;
}

}  // namespace arrivalsim
