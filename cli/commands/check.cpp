#include <fmt/format.h>

#include "cli/flags/shared_flags.hpp"
#include "cli/text/terminal.hpp"
#include "scenarios/scenario_file.hpp"
#include "scenarios/text/day_time.hpp"
#include "scenarios/text/duration.hpp"
#include "scheduler/problem/objective.hpp"
#include "sim/model/demand.hpp"

namespace arrivalsim {
namespace {

void print_settings(const Scenario& scenario) {
  std::vector<std::string> policies;
  for (const PolicyChoice& policy : scenario.policies) {
    policies.push_back(policy.name + (policy.use != policy.name ? " = " + policy.use : "") +
                       (policy.max_shift ? fmt::format(" (max_shift {})", *policy.max_shift) : ""));
  }
  const Planning& planning = scenario.planning;
  const Uncertainty& noise = scenario.uncertainty;
  Table table{{"Scenario", scenario.name},
              {"Days", fmt::format("{}, seed {}", scenario.days, scenario.seed)},
              {"Policies", fmt::to_string(fmt::join(policies, ", "))},
              {"Window", fmt::format("{} early to {} late; a diversion counts as {}",
                                     duration_text(scenario.window.max_advance),
                                     duration_text(scenario.window.max_delay),
                                     duration_text(scenario.window.diversion_delay))},
              {"Planning", fmt::format("tick {}, horizon {}, freeze {}, {} cost",
                                       duration_text(planning.tick), duration_text(planning.horizon),
                                       duration_text(planning.freeze), objective_name(planning.objective))},
              {"Uncertainty",
               fmt::format("eta_sd {}, spacing_sd {}, pop_ups {}, go_arounds {}", duration_text(noise.eta_sd),
                           duration_text(noise.spacing_sd), noise.pop_ups, noise.go_arounds)}};
  for (const RunwayEvent& event : scenario.events) {
    const Restriction& rule = event.restriction;
    table.push_back(
        {"Event",
         fmt::format("{} to {}, {}, probability {}, {}", day_time_text(rule.from), day_time_text(rule.to),
                     rule.closed ? "closed" : "landings " + duration_text(rule.min_separation) + " apart",
                     event.probability,
                     event.notice ? "notice " + duration_text(*event.notice) : "known from the start")});
  }
  print_table(table, 2);
}

void print_rows(const RowAccount& rows, const Timetable& timetable) {
  fmt::print("\nTimetable: {} flights on {} {}", rows.used, timetable.size(),
             timetable.size() == 1 ? "day" : "days");
  if (!timetable.front().date.empty())
    fmt::print(", {} to {}", timetable.front().date, timetable.back().date);
  fmt::print("\n");
  Table table{{"  rows read", std::to_string(rows.rows)},
              {"  used", std::to_string(rows.used)},
              {"  filtered by where", std::to_string(rows.filtered)}};
  for (const auto& [reason, count] : rows.skipped)
    table.push_back({"  skipped: " + reason, std::to_string(count)});
  print_table(table);
}

void print_separation(const Separation& separation, const CategoryMix& mix) {
  fmt::print("\nSeparation in seconds\n");
  Table table{{"  leader \\ follower"}};
  for (const CategoryIndex leader : category_indices(separation)) {
    table.front().push_back(category_name(separation, leader));
    std::vector<std::string> row{"  " + category_name(separation, leader)};
    for (const CategoryIndex follower : category_indices(separation))
      row.push_back(std::to_string(gap_between(separation, leader, follower).count()));
    row.push_back(fmt::format("{:.1f}%", 100 * mix[leader]));
    table.push_back(row);
  }
  table.front().emplace_back("of traffic");
  print_table(table);
  fmt::print("\nFirst-come capacity: {:.1f} landings an hour, on a runway for arrivals only\n",
             separation.first_come_capacity(mix));
  if (!separation.obeys_triangle_inequality()) {
    fmt::print(
        "That counts neighbours only. This table breaks the triangle inequality, so fewer may land.\n");
  }
}

void print_demand(const Scenario& scenario, const CategoryMix& mix) {
  Table table{{"  hour", "demand", "capacity", "load"}};
  double total = 0;
  for (const auto& [hour, flights] : hourly_demand(scenario)) {
    const double capacity = hourly_capacity(scenario, mix, hour);
    table.push_back({fmt::format("  {:02}:00", hour), fmt::format("{:.1f}", flights),
                     fmt::format("{:.1f}", capacity),
                     capacity > 0 ? fmt::format("{:.2f}", flights / capacity) : "closed"});
    total += flights;
  }
  fmt::print("\nDemand: {:.1f} flights a day\n", total);
  print_table(table);
}

ExitStatus check_from_flags(const Arguments& arguments) {
  const ScenarioFile file = read_scenario(arguments.text("SCENARIO"), read_overrides(arguments));
  const Scenario& scenario = file.scenario;
  const CategoryMix mix = category_mix(scenario);
  print_settings(scenario);
  if (file.timetable) print_rows(file.timetable->rows, std::get<Timetable>(scenario.traffic.source));
  print_separation(scenario.separation, mix);
  print_demand(scenario, mix);
  for (const std::string& warning : file.warnings) print_warning(warning);
  return done;
}

}  // namespace

Command check_command() {
  return {"check", "Validate a scenario and say how it is understood",
          "arrivalsim check hub.yaml --set traffic.scale=1.1", scenario_parameters(), check_from_flags};
}

}  // namespace arrivalsim
