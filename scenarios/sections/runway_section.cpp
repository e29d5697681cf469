#include "scenarios/sections/runway_section.hpp"

#include <fmt/format.h>

#include <map>

#include "scenarios/sections/weather_section.hpp"
#include "scenarios/text/day_time.hpp"
#include "scenarios/text/duration.hpp"
#include "scenarios/timetable/route_and_runway_columns.hpp"

namespace arrivalsim {
namespace {

using namespace std::chrono_literals;

constexpr ListLimit name_limit{"names", 1'000};
constexpr ListLimit link_limit{"between_runways", (max_runways - 1) * max_runways / 2};

std::vector<Field> one_or_more(const Field& field) {
  return field.node().kind == YamlNode::Kind::list ? field.items(name_limit) : std::vector{field};
}

/// As a list, which may not be empty, or as one `item` by itself.
template <class Item>
Form<std::vector<Item>> some(const Form<Item>& item, const char* noun) {
  Form<std::vector<Item>> list = form::list(item, 1, name_limit, Layout::one_line);
  list.read = [=](const Field& field, std::vector<Item>& items, const Names& categories) {
    for (const Field& next : one_or_more(field)) item.read(next, items.emplace_back(), categories);
    if (items.empty()) field.expected(fmt::format("at least one {}", noun));
  };
  list.schema = fmt::format(R"("anyOf": [{{{}}}, {{{}}}])", item.schema, list.schema);
  return list;
}

Form<RunwayRole> role_form() { return form::one_of<RunwayRole>("use", runway_role_names); }

KeyTable<StatedRunway> runway_keys() {
  constexpr auto runway = &StatedRunway::runway;
  KeyTable<StatedRunway> table{{
      Key("use", &AirportRunway::use, role_form(),
          "The operations that it serves. `none` is for one that only a mode opens.")
          .by_default("both")
          .inside(runway),
      Key("names", &AirportRunway::names, names_form("name"),
          "What a timetable's columns.runway calls it, in either direction, besides its key.")
          .written_if([](const AirportRunway& own) { return !own.names.empty(); })
          .inside(runway),
      Key("categories", &AirportRunway::categories, some(form::category(), "category"),
          "The wake categories that may use it. Default: all.")
          .written_if([](const AirportRunway& own) { return !own.categories.empty(); })
          .inside(runway),
      Key("routes", &StatedRunway::routes, names_form("route"),
          "The routes that may use it. An operation with none of its routes here may use it by any.")
          .written_if([](const StatedRunway& own) { return !own.routes.empty(); }),
      Key("extra_time", &AirportRunway::extra_time, form::duration(0s, 24h),
          "A longer path or taxi to it. It counts as delay.")
          .by_default("0s")
          .inside(runway),
      Key("overflow", &AirportRunway::overflow, form::duration(0s, 24h),
          "While it is for departures, it takes an arrival that would wait longer than this elsewhere.")
          .inside(runway),
  }};
  for (const Key<WindLimits>& key : wind_limit_keys())
    table.keys.push_back(key.inside(&AirportRunway::wind).inside(runway));
  return table;
}

// They keep the file's order, which breaks ties.
Form<std::vector<StatedRunway>> runways_form() {
  const Form<StatedRunway> one = runway_keys().form();
  const auto read = [=](const Field& field, std::vector<StatedRunway>& runways, const Names& categories) {
    if (!field.is_map())
      field.expected("runways by name, as {north: {use: arrivals}, south: {use: departures}}");
    if (field.members().empty()) field.fail("is empty; name at least one runway, as {north: {use: both}}");
    std::ignore = form::sorted_members(field);  // It refuses blank names.
    if (field.members().size() > max_runways)
      field.fail(fmt::format("has more than {} runways", max_runways));
    for (const Field& member : field.members()) {
      runways.emplace_back().runway.name = trimmed(member.key());
      one.read(member, runways.back(), categories);
    }
  };
  const auto write = [=](const std::vector<StatedRunway>& runways, const Names& categories) {
    YamlPairs pairs;
    for (const StatedRunway& stated : runways)
      pairs.emplace_back(stated.runway.name, one.write(stated, categories));
    return yaml_map(pairs, Layout::block);
  };
  return {read, write,
          fmt::format(R"({}, "minProperties": 1, "maxProperties": {})", form::schema_of_map(one.schema),
                      max_runways)};
}

Form<LinkGap> link_gap_form() {
  const Form<Seconds> duration = form::duration(0s, 1h);
  const auto read = [=](const Field& field, LinkGap& gap, const Names& categories) {
    const std::string text = folded(trimmed(field.node().text));
    gap.is_same = text == "same";
    if (gap.is_same) return;
    if (!text.empty() && is_letter(text.front())) field.expected(R"(a duration such as 45s, or "same")");
    duration.read(field, gap.fixed, categories);
  };
  const auto write = [](const LinkGap& gap, const Names&) {
    return gap.is_same ? "same" : duration_text(gap.fixed);
  };
  return {read, write,
          fmt::format(R"("anyOf": [{{{}}}, {{{}}}])", duration.schema, form::schema_of_words({"same"}))};
}

Form<StatedLink> link_form() {
  KeyTable<StatedLink> table{
      {Key("runways", &StatedLink::runways, form::list(form::name(), 2, {"runways", 2}, Layout::one_line),
           "The two runways. Each gap holds whichever of them leads.")
           .required()}};
  constexpr ByOperation<const char*> movements{{"landing", "take-off"}};
  for (const Operation leader : both_operations) {
    for (const Operation follower : both_operations) {
      table.keys.emplace_back(
          link_gap_name(leader, follower),
          [=](auto& stated) -> auto& { return stated.link.gaps[leader][follower]; }, link_gap_form(),
          fmt::format(
              "From a {} on one to a {} on the other, or `same` for their gap on one runway. Default: none.",
              movements[leader], movements[follower]));
    }
  }
  return table.form();
}

Form<StatedMode> mode_form() {
  return KeyTable<StatedMode>{
      {Key("from", &StatedMode::from, form::time_of_day(), "When it starts, each day."),
       Key("to", &StatedMode::to, form::time_of_day(), "When it ends. Before from, it is the next morning."),
       Key("use", &StatedMode::use, form::by_name(role_form()), "By runway. One left out keeps its own use.")
           .required(),
       Key("when", &StatedMode::when, weather_condition_form(),
           "The weather in which it holds. It then needs no hours, and comes before any mode that has only "
           "hours.")},
      {.more_schema = R"("anyOf": [{"required": ["from", "to"]}, {"required": ["when"]}])"}}
      .form();
}

RunwayNumber find_runway(const Field& field, const Airfield& airfield, bool is_key = false) {
  if (!airfield.is_named()) field.fail(R"(the scenario has no runways by name; list them under "runways")");
  Names names;
  for (const AirportRunway& runway : airfield.runways) names.push_back(runway.name);
  return static_cast<RunwayNumber>(is_key ? field.key_choice(names, "runway")
                                          : field.choice(names, "runway"));
}

/// A name that both operations have for a route stands for both.
void find_routes(const Field& field, const ByOperation<Names>& routes, AirportRunway& runway) {
  Names all = routes[Operation::arrival];
  all.insert(all.end(), routes[Operation::departure].begin(), routes[Operation::departure].end());
  if (all.empty()) field.fail(R"(the scenario has no routes; list them under "airspace" or "departures")");
  for (const Field& item : one_or_more(field)) {
    const std::string name = folded(all[item.choice(all, "route")]);
    for (const Operation operation : both_operations) {
      for (RouteNumber route = 0; route < routes[operation].size(); ++route) {
        if (folded(routes[operation][route]) == name) runway.routes[operation].push_back(route);
      }
    }
  }
}

void check_timetable_names(const std::vector<Field>& members, const Airfield& airfield) {
  std::map<std::string, std::size_t> owners;
  for (std::size_t runway = 0; runway < members.size(); ++runway) {
    const auto claim = [&](const Field& field, const std::string& name) {
      if (const std::size_t owner = owners.try_emplace(runway_key(name), runway).first->second;
          owner != runway)
        field.fail(fmt::format("{} already names the runway {}", in_quotes(name),
                               in_quotes(airfield.runways[owner].name)));
    };
    claim(members[runway], airfield.runways[runway].name);
    for (const std::string& name : airfield.runways[runway].names)
      claim(members[runway].require("names"), name);
  }
}

void add_link(const Field& field, const StatedLink& stated, Airfield& airfield) {
  const Field pair = field.require("runways");
  if (stated.runways.size() != 2) pair.expected("two runways, as [north, south]");
  RunwayLink link = stated.link;
  for (std::size_t side = 0; side < 2; ++side)
    link.runways[side] = find_runway(pair.items(name_limit)[side], airfield);
  if (link.runways[0] == link.runways[1])
    pair.fail("names one runway twice; the gaps on one runway are under separation and departures.spacing");
  for (const RunwayLink& other : airfield.links) {
    if (std::ranges::is_permutation(other.runways, link.runways))
      pair.fail("these two runways already have an entry; give all their gaps in one");
  }
  airfield.links.push_back(link);
}

void add_mode(const Field& field, const StatedMode& stated, Airfield& airfield) {
  if (!stated.when || stated.from || stated.to) {
    for (const char* key : {"from", "to"}) std::ignore = field.require(key);
  }
  RunwayMode mode{stated.from.value_or(0h), stated.to.value_or(24h), {}, stated.when};
  if (mode.to < mode.from && mode.from <= 24h) mode.to += 24h;
  if (mode.to <= mode.from) field.check_from_before_to();
  if (mode.to - mode.from > 24h)
    field.require("to").fail("a mode holds each day, so it can last at most 24 hours");
  const std::vector<Field> members = form::sorted_members(field.require("use"));
  if (members.empty()) field.require("use").expected("a use for at least one runway, as {south: both}");
  for (std::size_t index = 0; index < members.size(); ++index)
    mode.use[find_runway(members[index], airfield, true)] = stated.use[index].second;
  for (const RunwayMode& other : airfield.modes) {
    if (mode.when || other.when || (!other.holds_at(mode.from) && !mode.holds_at(other.from))) continue;
    field.fail(fmt::format("overlaps the mode from {} to {}; modes may touch, but not overlap",
                           day_time_text(other.from),
                           day_time_text(other.to > 24h ? other.to - 24h : other.to)));
  }
  airfield.modes.push_back(mode);
}

}  // namespace

Form<Names> names_form(const char* noun) { return some(form::name(), noun); }

std::string link_gap_name(Operation leader, Operation follower) {
  constexpr ByOperation<const char*> words{{"landing", "takeoff"}};
  return fmt::format("{}_{}", words[leader], words[follower]);
}

std::vector<Key<AirfieldSection>> airfield_keys() {
  using Section = AirfieldSection;
  return {Key("runways", &Section::runways, runways_form(),
              "The runways, by name. Default: one, for both operations.")
              .written_if([](const Section& section) { return !section.runways.empty(); }),
          Key("between_runways", &Section::links, form::list(link_form(), 0, link_limit),
              "The gaps between movements on two runways. Runways with no entry are independent.")
              .written_if([](const Section& section) { return !section.links.empty(); }),
          Key("runway_modes", &Section::modes, form::list(mode_form(), 0, mode_limit),
              "Other uses of the runways for some hours of each day, or in some weather.")
              .written_if([](const Section& section) { return !section.modes.empty(); })};
}

Airfield complete_airfield(const Field& root, const AirfieldSection& section,
                           const ByOperation<Names>& routes) {
  Airfield airfield;
  if (!section.runways.empty()) {
    const std::vector<Field> members = root.require("runways").members();
    airfield.runways.clear();
    for (std::size_t index = 0; index < members.size(); ++index) {
      AirportRunway& runway = airfield.runways.emplace_back(section.runways[index].runway);
      if (const std::optional<Field> field = members[index].find("routes"))
        find_routes(*field, routes, runway);
    }
    check_timetable_names(members, airfield);
  }
  for (std::size_t index = 0; index < section.links.size(); ++index)
    add_link(root.require("between_runways").items(link_limit)[index], section.links[index], airfield);
  for (std::size_t index = 0; index < section.modes.size(); ++index)
    add_mode(root.require("runway_modes").items(mode_limit)[index], section.modes[index], airfield);
  return airfield;
}

RunwaySet find_runways(const Field& field, const Airfield& airfield) {
  RunwaySet found;
  for (const Field& item : one_or_more(field)) found.set(find_runway(item, airfield));
  return found;
}

}  // namespace arrivalsim
