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
