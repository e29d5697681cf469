#include "scenarios/sections/separation_section.hpp"

#include <fmt/core.h>

#include <set>

#include "scenarios/text/duration.hpp"
#include "scenarios/yaml/key_table.hpp"

namespace arrivalsim {
namespace {

using namespace std::chrono_literals;
using SeparationKey = Key<SeparationSection>;

/// Categories are keys in `traffic.mix`, so they must be short enough for a key.
constexpr std::size_t max_category_bytes = 100;

Form<SeparationPreset> named_preset() {
  Names names;
  for (const SeparationPreset& preset : separation_presets()) names.push_back(preset.name);
  return form::plain<SeparationPreset>(
      [=](const Field& field) { return separation_presets()[field.choice(names, "separation scheme")]; },
      [](const SeparationPreset& preset) { return preset.name; }, form::schema_of_words(names));
}

void check_categories(const Field& field, const Names& categories) {
  if (categories.empty()) field.expected("at least one category");
  std::set<std::string> seen;
  for (const Field& item : field.items(category_limit)) {
    const std::string name = item.name();
    if (name.size() > max_category_bytes)
      item.expected(fmt::format("a name of at most {} bytes", max_category_bytes));
    if (!seen.insert(folded(name)).second) item.fail(fmt::format("repeated category {}", in_quotes(name)));
  }
}

std::string lacks_scheme(const SeparationSection& section) {
  return section.preset ? "" : "applies only beside \"scheme\"; a table of your own is used as it stands";
}

std::string lacks_distances(const SeparationSection& section) {
  if (!section.preset || section.preset->approach) return lacks_scheme(section);
  return fmt::format("applies only to the schemes of distances, icao, recat-eu and faa-cwt; {} is in seconds",
                     section.preset->name);
}

std::string has_scheme(const SeparationSection& section) {
  return section.preset ? "belongs to a table of your own, so it cannot stand beside \"scheme\"" : "";
}

/// For the keys that `lacks_distances` guards.
template <class Value>
auto of_approach(Value FinalApproach::*member) {
  return [member](auto& section) -> auto& { return section.preset.value().approach.value().*member; };
}

/// A resolved scenario spells these out, so they are still there when a user changes its scheme.
template <class Value>
Form<ByCategory<Value>> by_category_of_scheme(const Form<Value>& each) {
  Form<ByCategory<Value>> checked = form::by_category(each);
  checked.read = [read = checked.read](const Field& field, ByCategory<Value>& values,
                                       const Names& categories) {
    const std::vector<Field> members = field.members();
    const auto is_known = [&](const Field& member) {
      return std::ranges::count(categories, folded(member.key()), folded) > 0;
    };
    if (members.size() > 2 && std::ranges::none_of(members, is_known)) {
      field.fail(
          "is for the categories of another scheme; to change the scheme, replace all of \"separation\", as "
          "in "
          "separation: recat-eu");
    }
    read(field, values, categories);
  };
  return checked;
}

KeyTable<SeparationSection> separation_keys(Seconds least, Seconds most) {
  const auto buffer = [](auto& section) -> auto& { return section.preset.value().buffer; };
  Form<Names> categories =
      form::list(form::name(), 1, category_limit, Layout::one_line).then(check_categories);
  categories.schema += R"(, "uniqueItems": true)";
  const auto row = form::list(form::seconds(least, most), 1, category_limit, Layout::one_line);
  return {
      {
          Key("scheme", &SeparationSection::preset, named_preset(), "The preset to start from."),
          SeparationKey("radar_minimum", of_approach(&FinalApproach::radar_minimum), form::number(0.5, 20),
                        "No distance is less than this, in nautical miles.")
              .by_default(std::to_string(usual_radar_minimum))
              .unless(lacks_distances),
          SeparationKey("common_path", of_approach(&FinalApproach::common_path), form::number(0, 50),
                        "Length of the final approach that all flights share, in nautical miles.")
              .by_default(std::to_string(usual_common_path))
              .unless(lacks_distances),
          SeparationKey("speeds", of_approach(&FinalApproach::speeds),
                        by_category_of_scheme(form::number(30, 400)), "Approach speed in knots, by category.")
              .unless(lacks_distances),
          SeparationKey("occupancy", of_approach(&FinalApproach::occupancy),
                        by_category_of_scheme(form::duration(0s, 1h)),
                        "How long a landing holds the runway, by category.")
              .unless(lacks_distances),
          SeparationKey("buffer", buffer, form::duration(0s, 1h), "Added to every separation of the preset.")
              .by_default("0s")
              .unless(lacks_scheme),
          SeparationKey(
              "time_based", of_approach(&FinalApproach::is_time_based), form::truth(),
              "Whether a wake distance keeps its still-air time in a wind. The radar minimum does not.")
              .by_default("false")
              .written_if([](const SeparationSection& section) {
                return of_approach(&FinalApproach::is_time_based)(section);
              })
              .unless(lacks_distances),
          Key("categories", &SeparationSection::own_categories, categories, "Your own wake categories.")
              .required()
              .unless(has_scheme),
          Key("seconds", &SeparationSection::own_seconds, form::list(row, 1, category_limit),
              "Your own table: a row per leader, a column per follower.")
              .required()
              .unless(has_scheme),
      },
      {.layout = Layout::block,
       .shorthand = "scheme",
       .more_schema = R"("oneOf": [{"required": ["scheme"]}, {"required": ["categories", "seconds"]}])"},
      [](const SeparationSection& section) -> const Names& {
        return section.preset ? section.preset->categories : section.own_categories;
      }};
}

Separation own_table(const Field& seconds, const SeparationSection& section) {
  const auto one_per_category = [&](const Field& list, std::string_view noun) {
    std::vector<Field> items = list.items(category_limit);
    if (items.size() != section.own_categories.size()) {
      list.fail(fmt::format("expected one {} per category, so {}, found {}", noun,
                            section.own_categories.size(), items.size()));
    }
    return items;
  };
  for (const Field& row : one_per_category(seconds, "row")) one_per_category(row, "number");
  return {section.own_categories, section.own_seconds};
}

Form<SeparationSection> separation_form(Seconds least, Seconds most) {
  const KeyTable<SeparationSection> table = separation_keys(least, most);
  const Form<SeparationSection> keys = table.form();
  const Names names = table.names();
  const auto read = [=](const Field& field, SeparationSection& section, const Names& categories) {
    if (field.is_map() && !field.find("scheme") && !field.find("categories") && !field.find("seconds")) {
      field.allow_keys(names);
      field.fail(R"(needs "scheme", as in {scheme: icao}, or else "categories" and "seconds")");
    }
    keys.read(field, section, categories);
    section.table =
        section.preset ? separation_of(*section.preset) : own_table(field.require("seconds"), section);
    if (section.table.widest() > most) {
      field.fail(fmt::format("these settings give a separation of {}, past the limit of {}",
                             duration_text(section.table.widest()), duration_text(most)));
    }
  };
  const auto write = [=](const SeparationSection& section, const Names& categories) {
    std::string long_form = keys.write(section, categories);
    if (!section.preset || section.preset->approach) return long_form;
    // A preset in seconds is written as its name alone, if that says the same.
    const YamlEntry name = parse_yaml(section.preset->name, {std::make_shared<std::string>("separation"), 0});
    SeparationSection named;
    keys.read(Field(name), named, categories);
    return keys.write(named, categories) == long_form ? section.preset->name : long_form;
  };
  return {read, write, keys.schema};
}

}  // namespace

Key<SeparationSection> separation_key(Seconds least, Seconds most) {
  return SeparationKey(
             "separation", std::identity{}, separation_form(least, most),
             "The least time between landings: a preset, a preset with settings, or a table of your own.")
      .by_default("kulida-2019");
}

}  // namespace arrivalsim
