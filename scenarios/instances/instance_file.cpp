#include "scenarios/instances/instance_file.hpp"

#include <fmt/core.h>

#include <array>
#include <map>
#include <set>

#include "scenarios/formats/gzip.hpp"
#include "scenarios/formats/table_file.hpp"
#include "scenarios/formats/zip_archive.hpp"
#include "scenarios/instances/instance_table.hpp"
#include "scenarios/instances/or_library.hpp"
#include "scenarios/sections/departure_section.hpp"
#include "scenarios/sections/runway_section.hpp"
#include "scenarios/text/spelling.hpp"
#include "scenarios/text/text_file.hpp"
#include "scenarios/yaml/field.hpp"
#include "scenarios/yaml/yaml_override.hpp"
#include "scheduler/problem/errors.hpp"
#include "scheduler/problem/objective.hpp"
#include "sim/model/scenario.hpp"

namespace arrivalsim {
namespace {

/// OR-Library's format holds a number for every pair of aircraft, so it can be far larger than YAML may.
constexpr std::size_t max_instance_bytes = std::size_t{256} << 20;
constexpr ListLimit aircraft_limit{"aircraft", max_aircraft};

std::int64_t read_weight(const std::optional<Field>& field, std::int64_t otherwise) {
  if (!field) return otherwise;
  const auto weight = parse_weight(trimmed(field->node().text));
  if (!weight) field->expected(weight_description);
  return *weight;
}

/// An item of `aircraft`, whose category is still its wake category.
struct Movement {
  ListedAircraft listed;
  /// Only a departure has one.
  std::optional<RouteNumber> route;

  [[nodiscard]] DepartureKind kind() const { return {category_of(listed.aircraft), route.value_or(0)}; }
};

std::optional<RouteNumber> read_route(const Field& field, const Names& routes) {
  Operation operation{};
  if (const auto stated = field.find("operation"))
    form::one_of<Operation>("operation", operation_names).read(*stated, operation, {});
  if (operation == Operation::arrival) return std::nullopt;
  const std::optional<Field> route = field.find("route");
  return routes.size() == 1 && !route
             ? 0
             : static_cast<RouteNumber>(field.require("route").choice(routes, "route"));
}

Movement read_aircraft(const Field& field, const Names& categories, const Names& routes,
                       std::int64_t departure_weight) {
  field.allow_keys(aircraft_keys());
  ListedAircraft listed{field.require("id").name(), {}};
  Aircraft& aircraft = listed.aircraft;
  aircraft.category = field.require("category").choice(categories, "category");
  const std::optional<RouteNumber> route = read_route(field, routes);
  const Field earliest =
      route && !field.find("earliest") ? field.require("target") : field.require("earliest");
  aircraft.earliest = earliest.plain_seconds(-max_time, max_time);
  aircraft.target = field.require("target").plain_seconds(-max_time, max_time);
  if (route && aircraft.earliest < aircraft.target)
    earliest.fail(
        fmt::format("a departure never leaves before its target, which is {}", aircraft.target.count()));
  const Field latest = field.require("latest");
  aircraft.latest = latest.plain_seconds(-max_time, max_time);
  if (aircraft.latest < aircraft.earliest) {
    latest.fail(fmt::format("the window of {} ends at {}, before it starts at {}", in_quotes(listed.id),
                            aircraft.latest.count(), aircraft.earliest.count()));
  }
  const std::int64_t usual_weight = route ? departure_weight : unit_weight;
  aircraft.early_cost = read_weight(field.find("early_cost"), usual_weight);
  aircraft.late_cost = read_weight(field.find("late_cost"), usual_weight);
  return {listed, route};
}

/// Its place in `known`, to which a new name is added.
std::uint32_t number_arrival_route(const std::string& name, Names& known) {
  const auto place = std::ranges::find(known, folded(name), folded) - known.begin();
  if (place == std::ssize(known)) known.push_back(name);
  return static_cast<std::uint32_t>(place);
}

/// Gives each kind of departure among `movements`, which were read from `field`, a category of its own.
NamedInstance join_movements(const Field& field, const Separation& landings, const DepartureRules& rules,
                             const std::vector<Movement>& movements) {
  std::set<DepartureKind> kinds;
  for (const Movement& movement : movements) {
    if (movement.route) kinds.insert(movement.kind());
  }
  const MovementTable table = make_movement_table(field, landings, rules, {kinds.begin(), kinds.end()});
  std::vector<ListedAircraft> listed;
  for (const Movement& movement : movements) {
    listed.push_back(movement.listed);
    if (movement.route)
      listed.back().aircraft.category = as_size(table.category_of_departure(movement.kind()));
  }
  NamedInstance file =
      make_instance(table.separation(), std::move(listed), kinds.empty() ? max_categories : landings.size());
  for (const DepartureKind& kind : kinds) {
    file.wake_names[table.category_of_departure(kind)] = category_name(landings, kind.category);
    file.route_names[table.category_of_departure(kind)] = rules.routes[kind.route];
  }
  return file;
}

/// Gives `file` the runways of `root`. Its aircraft are those of `listed`.
void read_runways(const Field& root, const Names& categories, const Names& departure_routes,
                  const std::vector<Movement>& listed, NamedInstance& file) {
  const std::optional<Field> runways = root.find("runways");
  if (runways && runways->node().kind == YamlNode::Kind::scalar) {
    if (const std::optional<Field> links = root.find("between_runways"))
      links->fail(R"(needs the runways by name, as "runways: {north: {}, south: {}}")");
    return file.use_equal_runways(runways->whole<std::size_t>(1, max_runways));
  }
  AirfieldSection section;
  for (const Key<AirfieldSection>& key : airfield_keys())
    key.read(root, root.find(key.facts().name), section, categories);
  file.airfield = complete_airfield(root, section, {{file.arrival_routes, departure_routes}});
  if (!runways) return;

  std::map<std::string, RunwaySet> by_id;
  for (const Movement& movement : listed) {
    const Aircraft& aircraft = movement.listed.aircraft;
    // An arrival with no route is on none of those that a runway lists.
    const RouteNumber route = movement.route.value_or(aircraft.route.value_or(~RouteNumber{0}));
    const RunwaySet usable = file.airfield.runways_for(
        {movement.route ? Operation::departure : Operation::arrival, category_of(aircraft), route});
    if (usable.none())
      runways->fail(fmt::format("no runway takes {}; see their use, categories and routes",
                                in_quotes(movement.listed.id)));
    by_id[movement.listed.id] = usable;
  }
  for (const std::string& id : file.ids) file.usable_runways.push_back(by_id.at(id));
}

NamedInstance instance_in_tree(YamlEntry tree, const std::optional<std::string>& stated_separation) {
  if (const Field top(tree); !top.is_map())
    top.expected(
        "an instance: YAML with the key \"aircraft\", CSV with the columns id, category, earliest, target "
        "and latest, or OR-Library's numbers");
  if (stated_separation) {
    const YamlPlace flag{std::make_shared<std::string>("--separation"), 0};
    const YamlEntry value = parse_yaml(decode_text(*stated_separation, "--separation").text, flag);
    tree = with_value(tree, Names{"separation"}, value, {});
  }
  const Field root(tree);
  check_format_version(root);
  if ((root.find("traffic") || root.find("departures")) && !root.find("aircraft")) {
    root.fail("this is a scenario, which `arrivalsim run` takes; an instance has the key \"aircraft\"");
  }
  root.allow_keys(
      {"format_version", "separation", "objective", "aircraft", "departures", "runways", "between_runways"});

  SeparationSection section;
  separation_key(Seconds{0}, max_time).read(root, root.find("separation"), section, {});
  const Separation& separation = section.table;
  DepartureRuleSection departures;
  Key<DepartureRuleSection>("departures", std::identity{}, departure_rule_keys().form(), "")
      .by_default("{}")
      .read(root, root.find("departures"), departures, separation.categories());
  const DepartureRules rules = departures.rules(section);

  std::vector<Movement> listed;
  Names arrival_routes;
  std::map<std::string, std::size_t> index_by_id;
  for (const Field& item : root.require("aircraft").items(aircraft_limit)) {
    const std::string& id = listed
                                .emplace_back(read_aircraft(item, separation.categories(), rules.routes,
                                                            departures.weight_in_millionths()))
                                .listed.id;
    if (const auto route = item.find("route"); route && !listed.back().route)
      listed.back().listed.aircraft.route = number_arrival_route(route->name(), arrival_routes);
    const auto [first, is_new] = index_by_id.emplace(id, listed.size() - 1);
    if (!is_new)
      item.require("id").fail(
          fmt::format("repeated id {}, which aircraft.{} has too", in_quotes(id), first->second));
  }
  NamedInstance file = join_movements(root.require("aircraft"), separation, rules, listed);
  file.instance.keeps_route_order = !arrival_routes.empty();
  file.arrival_routes = std::move(arrival_routes);
  read_runways(root, separation.categories(), rules.routes, listed, file);
  if (const auto objective = root.find("objective"))
    form::one_of<Objective>("objective", objective_names).read(*objective, file.instance.objective, {});
  return file;
}

YamlEntry instance_in_workbook(std::string_view bytes, const std::string& file_name) {
  const TableFile file = read_tables(bytes, file_name);
  std::vector<const FileTable*> tables;
  YamlEntry tree;
  for (const FileTable& table : file.tables) {
    if (std::optional<YamlEntry> found =
            table.is_hidden ? std::nullopt : instance_in_table(table, file_name)) {
      tree = *std::move(found);
      tables.push_back(&table);
    }
  }
  if (tables.size() == 1) return tree;
  throw InputError(
      {file_name},
      tables.empty()
          ? fmt::format("no {} has the columns id, category, earliest, target and latest", file.table_noun())
          : fmt::format("the {}s {} each hold an instance; keep one", file.table_noun(),
                        table_names(tables)));
}

NamedInstance instance_in_bytes(std::string_view bytes, const std::string& file_name,
                                const std::optional<std::string>& separation) {
  const auto from_or_library = [&](std::string_view text) {
    if (separation)
      throw InputError(flag_place("--separation"),
                       file_name + " is in OR-Library's format, which has no categories");
    return parse_or_library(text, file_name);
  };
  if (is_zip(bytes)) return instance_in_tree(instance_in_workbook(bytes, file_name), separation);
  if (bytes.size() > max_yaml_bytes) {
    // Only OR-Library's plain numbers can be this long. They need no decoding, which spares a copy.
    if (bytes.starts_with("\xEF\xBB\xBF")) bytes.remove_prefix(3);
    if (looks_like_or_library(bytes)) return from_or_library(bytes);
    throw InputError({file_name}, "larger than the limit of 16 MB of YAML or CSV");
  }
  const FileTable table{"", decode_text(bytes, file_name).text};
  if (std::optional<YamlEntry> tree = instance_in_table(table, file_name))
    return instance_in_tree(*std::move(tree), separation);
  if (looks_like_or_library(table.text)) return from_or_library(table.text);
  return instance_in_tree(parse_yaml(table.text, {std::make_shared<std::string>(file_name), 1},
                                     std::array{aircraft_limit, category_limit}),
                          separation);
}

}  // namespace

NamedInstance parse_instance(std::string_view bytes, const std::string& file_name,
                             const std::optional<std::string>& separation) {
  return is_gzip(bytes) ? instance_in_bytes(gunzip(bytes, file_name), file_name, separation)
                        : instance_in_bytes(bytes, file_name, separation);
}

NamedInstance read_instance(const std::filesystem::path& file, const std::optional<std::string>& separation) {
  return parse_instance(read_bytes(file, max_instance_bytes), file.string(), separation);
}

}  // namespace arrivalsim
