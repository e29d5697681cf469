#include "scenarios/sections/airspace_section.hpp"

#include <array>

#include "scenarios/text/duration.hpp"
#include "scenarios/yaml/key_table.hpp"

namespace arrivalsim {
namespace {

using namespace std::chrono_literals;

/// Until the routes are counted, for one whose bearing is left out.
constexpr double no_bearing = -1;

KeyTable<ArrivalRoute> arrival_route_keys() {
  return {{
      Key("share", &ArrivalRoute::share, form::number(0, 1e9),
          "Its weight, for the flights whose route is drawn.")
          .by_default("1"),
      Key("time", &ArrivalRoute::time, form::duration(1s, 24h), "From its fix to the runway, undelayed.")
          .by_default("12min"),
      Key("bearing", &ArrivalRoute::bearing, form::number(0, 360),
          "Of its fix from the airport, in degrees, for pictures. Default: spread round the compass.")
          .by_default([](ArrivalRoute& route, const Names&) { route.bearing = no_bearing; }),
      Key("levels", &ArrivalRoute::levels, form::whole<std::int64_t>(0, 1000),
          "How many flights its stack holds. Default: no limit."),
  }};
}

Form<std::vector<ArrivalRoute>> arrival_routes_form() {
  const Form<ArrivalRoute> one = arrival_route_keys().form();
  const auto read = [=](const Field& field, std::vector<ArrivalRoute>& routes, const Names& categories) {
    const std::vector<Field> members = form::sorted_members(field);
    if (members.size() > max_arrival_routes)
      field.fail(fmt::format("has more than {} routes", max_arrival_routes));
    for (const Field& member : members) {
      ArrivalRoute& route = routes.emplace_back();
      route.name = trimmed(member.key());
      one.read(member, route, categories);
      if (route.bearing == no_bearing)
        route.bearing = static_cast<double>((45 + 360 * (routes.size() - 1) / members.size()) % 360);
    }
    if (std::ranges::none_of(routes, [](const ArrivalRoute& route) { return route.share > 0; }))
      field.fail("needs a route with a share above 0");
  };
  const auto write = [=](const std::vector<ArrivalRoute>& routes, const Names& categories) {
    YamlPairs pairs;
    for (const ArrivalRoute& route : routes) pairs.emplace_back(route.name, one.write(route, categories));
    return yaml_map(pairs, Layout::block);
  };
  return {read, write, form::schema_of_map(one.schema)};
}

}  // namespace

Form<Airspace> airspace_form() {
  return KeyTable<Airspace>{
      {Key("routes", &Airspace::routes, arrival_routes_form(), "The routes by which flights arrive, by name.")
           .required(),
       Key("overtaking", &Airspace::allows_overtaking, form::truth(),
           "Whether a flight may pass another on its own route.")
           .by_default("false"),
       Key("speed_control", &Airspace::speed_control, form::number(0, 1),
           "The share of its flying time that a flight can lose before its fix.")
           .by_default("0.05"),
       Key("vectoring", &Airspace::vectoring, form::duration(0s, 24h),
           "The most that a longer path can take up.")
           .by_default("4min"),
       Key("lap", &Airspace::lap, form::duration(1s, 24h), "One circuit of a holding stack.")
           .by_default("4min")},
      {.layout = Layout::block}}
      .form();
}

Airspace complete_airspace(const Field& field, Airspace stated, Seconds horizon) {
  const std::vector<Field> members = form::sorted_members(field.require("routes"));
  double total = 0;
  for (std::size_t index = 0; index < members.size(); ++index) {
    const ArrivalRoute& route = stated.routes[index];
    total += route.share;
    if (route.time <= horizon) continue;
    members[index]
        .find("time")
        .value_or(members[index])
        .fail(fmt::format("the route takes {}, longer than the horizon of {}, so its flights would pass "
                          "their fix before they are "
                          "known; raise planning.horizon",
                          duration_text(route.time), duration_text(horizon)));
  }
  for (ArrivalRoute& route : stated.routes) route.share /= total;
  return stated;
}

}  // namespace arrivalsim
