#include "analysis/statistics/airfield_summary.hpp"

#include <nlohmann/json.hpp>

#include "scenarios/sections/runway_section.hpp"

namespace arrivalsim {
namespace {

Json runway_json(const Scenario& scenario, const AirportRunway& runway) {
  Json categories;
  for (const CategoryIndex category : runway.categories)
    categories.push_back(category_name(scenario.separation, category));
  Json routes;
  for (const Operation operation : both_operations) {
    for (const RouteNumber route : runway.routes[operation])
      routes.push_back(scenario.route_name({operation, {}, route}));
  }
  Json json{{"name", runway.name},
            {"use", role_name(runway.use)},
            {"names", runway.names.empty() ? std::vector{runway.name} : runway.names},
            {"categories", categories},
            {"routes", routes},
            {"extra_time", runway.extra_time.count()},
            {"overflow", runway.overflow ? Json(runway.overflow->count()) : Json()}};
  if (const auto& [heading, max_tailwind, max_crosswind] = runway.wind; heading)
    json.update(
        {{"heading", *heading}, {"max_tailwind", max_tailwind}, {"max_crosswind", to_json(max_crosswind)}});
  return json;
}

Json link_json(const Airfield& airfield, const RunwayLink& link) {
  Json json{{"runways",
             Json::array({airfield.runways[link.runways[0]].name, airfield.runways[link.runways[1]].name})}};
  for (const Operation leader : both_operations) {
    for (const Operation follower : both_operations) {
      const std::optional<LinkGap>& gap = link.gaps[leader][follower];
      json[link_gap_name(leader, follower)] = !gap           ? Json()
                                              : gap->is_same ? Json("same")
                                                             : Json(gap->fixed.count());
    }
  }
  return json;
}

Json mode_json(const Airfield& airfield, const RunwayMode& mode) {
  Json uses = Json::object();
  for (std::size_t runway = 0; runway < airfield.runways.size(); ++runway) {
    if (const std::optional<RunwayRole> role = mode.use[runway])
      uses[airfield.runways[runway].name] = role_name(*role);
  }
  Json json{{"from", mode.from.count()}, {"to", mode.to.count()}, {"use", uses}};
  if (!mode.when) return json;
  const std::optional<WindSector>& wind = mode.when->wind;
  json["when"] =
      wind ? Json{{"wind_from", {wind->first, wind->last}}, {"over", wind->over}} : Json("low_visibility");
  return json;
}

}  // namespace

Json airfield_json(const Scenario& scenario) {
  const Airfield& airfield = scenario.airfield;
  Json json{{"runways", Json::array()}, {"between_runways", Json::array()}, {"runway_modes", Json::array()}};
  for (const AirportRunway& runway : airfield.runways)
    json["runways"].push_back(runway_json(scenario, runway));
  for (const RunwayLink& link : airfield.links) json["between_runways"].push_back(link_json(airfield, link));
  for (const RunwayMode& mode : airfield.modes) json["runway_modes"].push_back(mode_json(airfield, mode));
  return json;
}

}  // namespace arrivalsim
