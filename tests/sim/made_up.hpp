#pragma once

#include <cmath>

#include "sim/simulator.hpp"
#include "sim/traffic/draws.hpp"

// Small scenarios for the tests of the simulation.

namespace arrivalsim {

using namespace std::chrono_literals;

inline constexpr CategoryIndex light{0};
inline constexpr CategoryIndex medium{1};
inline constexpr CategoryIndex heavy{2};
inline constexpr Seconds diverted = -1s;

inline Scenario with_policies(const std::vector<std::string>& policies) {
  Scenario scenario;
  scenario.seed = 1;
  scenario.separation = kulida_2019();
  scenario.window = {0s, 45min, 90min};
  scenario.planning = {1min, 30min, 10min, Objective::squared};
  for (const std::string& name : policies) scenario.policies.push_back({name, name, {}, 1});
  return scenario;
}

inline Scenario generated(const std::vector<Period>& periods,
                          const std::vector<std::string>& policies = {"fcfs"}) {
  Scenario scenario = with_policies(policies);
  scenario.traffic.source = GeneratedTraffic{Process::poisson, {{0.2, 0.55, 0.25}}, periods};
  return scenario;
}

inline Scenario listed(const std::vector<std::pair<CategoryIndex, Seconds>>& flights,
                       const std::string& policy = "fcfs") {
  Scenario scenario = with_policies({policy});
  TimetableDay day;
  for (const auto& [category, target] : flights) day.flights.push_back({"", category, target});
  scenario.traffic.source = Timetable{day};
  return scenario;
}

inline constexpr RouteNumber north = 0;
inline constexpr RouteNumber south = 1;

/// Take-offs need 110 s on one route and 60 s on two, 58 s behind a landing, and 55 s before one.
inline void add_departures(Scenario& scenario, Traffic traffic) {
  Departures& departures = scenario.departures.emplace();
  departures.traffic = std::move(traffic);
  departures.rules = {.routes = {"north", "south"},
                      .same_route = 110s,
                      .diverging = 60s,
                      .wake = ByCategory<ByCategory<Seconds>>(3, ByCategory<Seconds>(3, 0s)),
                      .before_landing = 55s,
                      .after_landing = ByCategory<Seconds>(3, 58s)};
  departures.route_shares = {0.5, 0.5};
  departures.window = {0s, 30min, 1h};
  departures.table = MovementTable(
      scenario.separation, departures.rules,
      {{light, north}, {light, south}, {medium, north}, {medium, south}, {heavy, north}, {heavy, south}});
}

/// Of mediums, each with its route and target.
inline void add_departures(Scenario& scenario, const std::vector<std::pair<RouteNumber, Seconds>>& flights) {
  TimetableDay day;
  for (const auto& [route, target] : flights) day.flights.push_back({"", medium, target, route});
  add_departures(scenario, Traffic{Timetable{day}});
}

/// Two routes for arrivals, on which none may overtake.
inline void add_airspace(Scenario& scenario) {
  scenario.airspace =
      Airspace{{{"north", 0.5, 10min, 0, {}}, {"south", 0.5, 10min, 180, {}}}, false, 0, 2min, 4min};
}

/// Ninety busy minutes of both operations, and a short queue later.
inline Scenario busy_runway(const std::vector<std::string>& policies) {
  Scenario scenario = generated({{0h, 90min, 22}, {3h, 200min, 20}}, policies);
  scenario.window = {0s, 20min, 1h};
  scenario.planning.horizon = 15min;
  scenario.planning.freeze = 5min;
  add_departures(scenario,
                 Traffic{GeneratedTraffic{Process::poisson, {{0.2, 0.55, 0.25}}, {{10min, 90min, 22}}}});
  return scenario;
}

/// When each flight of `day` lands under the first policy.
inline std::vector<Seconds> landings(const Scenario& scenario, const Day& day) {
  std::vector<Seconds> times;
  with_simulator(scenario, [&](Simulator& simulator) {
    for (const Outcome& outcome : simulator.fly(day, 0).outcomes)
      times.push_back(outcome.landed ? outcome.time : diverted);
  });
  return times;
}

inline std::vector<Seconds> landings(const Scenario& scenario) {
  return landings(scenario, generate_day(scenario, 1));
}

inline double root_mean_square(const std::vector<Seconds>& errors) {
  double sum = 0;
  for (const Seconds error : errors) sum += std::pow(error.count(), 2);
  return std::sqrt(sum / static_cast<double>(errors.size()));
}

}  // namespace arrivalsim
