#include "scenarios/instances/instance_file.hpp"

#include <fmt/core.h>

#include <array>
#include <map>

#include "scenarios/instances/or_library.hpp"
#include "scenarios/sections/separation_section.hpp"
#include "scenarios/text/spelling.hpp"
#include "scenarios/text/text_file.hpp"
#include "scenarios/yaml/field.hpp"
#include "scheduler/problem/objective.hpp"
#include "sim/model/input_error.hpp"
#include "sim/model/scenario.hpp"

namespace arrivalsim {
namespace {

/// OR-Library's format holds a number for every pair of aircraft, so it can be far larger than YAML may.
constexpr std::size_t max_instance_bytes = std::size_t{256} << 20;
constexpr ListLimit aircraft_limit{"aircraft", max_aircraft};

std::int64_t read_weight(const std::optional<Field>& field) {
  if (!field) return unit_weight;
  const auto weight = parse_weight(trimmed(field->node().text));
  if (!weight) field->expected(weight_description);
  return *weight;
}

ListedAircraft read_aircraft(const Field& field, const Names& categories) {
  static const Names keys{"id", "category", "earliest", "target", "latest", "early_cost", "late_cost"};
  field.allow_keys(keys);
  ListedAircraft listed{field.require("id").name(), {}};
  Aircraft& aircraft = listed.aircraft;
  aircraft.category = field.require("category").choice(categories, "category");
  aircraft.earliest = field.require("earliest").plain_seconds(-max_time, max_time);
  aircraft.target = field.require("target").plain_seconds(-max_time, max_time);
  const Field latest = field.require("latest");
  aircraft.latest = latest.plain_seconds(-max_time, max_time);
  if (aircraft.latest < aircraft.earliest) {
    latest.fail(fmt::format("the window of {} ends at {}, before it starts at {}", in_quotes(listed.id),
                            aircraft.latest.count(), aircraft.earliest.count()));
  }
  aircraft.early_cost = read_weight(field.find("early_cost"));
  aircraft.late_cost = read_weight(field.find("late_cost"));
  return listed;
}

NamedInstance parse_yaml_instance(std::string_view text, const std::string& file_name) {
  const YamlEntry tree = parse_yaml(text, {std::make_shared<std::string>(file_name), 1},
                                    std::array{aircraft_limit, category_limit});
  const Field root(tree);
  if (!root.is_map()) root.expected("an instance: YAML with the key \"aircraft\", or OR-Library's numbers");
  check_format_version(root);
  if (root.find("traffic") && !root.find("aircraft")) {
    root.fail("this is a scenario, which `arrivalsim run` takes; an instance has the key \"aircraft\"");
  }
  root.allow_keys({"format_version", "separation", "objective", "aircraft"});

  SeparationSection section;
  separation_key(Seconds{0}, max_time).read(root, root.find("separation"), section, {});
  const Separation& separation = section.table;
  std::vector<ListedAircraft> listed;
  std::map<std::string, std::size_t> index_by_id;
  for (const Field& item : root.require("aircraft").items(aircraft_limit)) {
    const std::string& id = listed.emplace_back(read_aircraft(item, separation.categories())).id;
    const auto [first, is_new] = index_by_id.emplace(id, listed.size() - 1);
    if (!is_new)
      item.require("id").fail(
          fmt::format("repeated id {}, which aircraft.{} has too", in_quotes(id), first->second));
  }
  NamedInstance file = make_instance(separation, std::move(listed));
  if (const auto objective = root.find("objective"))
    form::one_of<Objective>("objective", objective_names).read(*objective, file.instance.objective, {});
  return file;
}

}  // namespace

NamedInstance parse_instance(std::string_view bytes, const std::string& file_name) {
  if (bytes.size() > max_yaml_bytes) {
    // Only OR-Library's plain numbers can be this long. They need no decoding, which spares a copy.
    if (bytes.starts_with("\xEF\xBB\xBF")) bytes.remove_prefix(3);
    if (looks_like_or_library(bytes)) return parse_or_library(bytes, file_name);
    throw InputError(file_name + ": larger than the limit of 16 MB of YAML");
  }
  const std::string text = decode_text(bytes, file_name).text;
  return looks_like_or_library(text) ? parse_or_library(text, file_name)
                                     : parse_yaml_instance(text, file_name);
}

NamedInstance read_instance(const std::filesystem::path& file) {
  return parse_instance(read_bytes(file, max_instance_bytes), file.string());
}

}  // namespace arrivalsim
