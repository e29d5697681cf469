#include <fmt/format.h>

#include "analysis/appraisal/delay_bill.hpp"
#include "cli/flags/shared_flags.hpp"
#include "cli/text/bill_text.hpp"
#include "cli/text/runway_text.hpp"
#include "cli/text/terminal.hpp"
#include "cli/text/weather_text.hpp"
#include "scenarios/scenario_file.hpp"
#include "scenarios/text/day_time.hpp"
#include "scenarios/text/duration.hpp"
#include "scheduler/problem/objective.hpp"

namespace arrivalsim {
namespace {

std::string restriction_text(const Restriction& rule) {
  if (rule.closed) return rule.only ? fmt::format("closed for {}", plural_name(*rule.only)) : "closed";
  return fmt::format("{} {} apart", rule.only == Operation::departure ? "take-offs" : "landings",
                     duration_text(rule.min_separation));
}

std::string rules_text(const Scenario& scenario, const RunwayEvent& event) {
  std::vector<std::string> parts;
  for (const Restriction& rule : event.rules()) parts.push_back(restriction_text(rule));
  std::string text = fmt::to_string(fmt::join(parts, " and "));
  if (const std::optional<Operation> only = event.restriction.only; event.stretch)
    text = fmt::format("{} times {}",
                       only ? fmt::format("the gaps ahead of {}", plural_name(*only)) : "every gap",
                       *event.stretch);
  if (const std::optional<Operation> operation = event.restriction.only; operation && event.route)
    text += fmt::format(" on the route {}", scenario.route_name({*operation, {}, *event.route}));
  if (event.runways != every_runway) text += " on " + runway_list(scenario.airfield, event.runways);
  parts.clear();
  for (const auto& [from, to] : event.dates) {
    parts.push_back(from && from == to ? iso_date(*from)
                                       : fmt::format("{} to {}", from ? iso_date(*from) : "the first date",
                                                     to ? iso_date(*to) : "the last"));
  }
  return parts.empty() ? text : fmt::format("{}, on {}", text, fmt::join(parts, ", "));
}

std::string departures_text(const Departures& departures) {
  std::vector<double> shares(departures.route_shares.size());
  for (const auto& [kind, share] : departure_mix(departures, departures.rules.wake.size()))
    shares[kind.route] += share;
  std::vector<std::string> routes;
  for (RouteNumber route = 0; route < departures.route_shares.size(); ++route)
    routes.push_back(fmt::format("{} {:.3g}%", departures.rules.routes[route], 100 * shares[route]));
  const auto [arrival, departure] = departures.weights.values;
  return fmt::format("weight {:g}; cancelled after {}, which counts as {}; routes {}",
                     static_cast<double>(departure) / static_cast<double>(arrival),
                     duration_text(departures.window.max_delay),
                     duration_text(departures.window.diversion_delay), fmt::join(routes, ", "));
}

void add_airspace_rows(const Airspace& airspace, Table& table) {
  table.push_back(
      {"Airspace", fmt::format("{}overtaking on a route; speed control {:g}%, vectoring {}, lap {}",
                               airspace.allows_overtaking ? "" : "no ", 100 * airspace.speed_control,
                               duration_text(airspace.vectoring), duration_text(airspace.lap))});
  for (const auto& [name, share, time, bearing, levels] : airspace.routes) {
    table.push_back({"Route", fmt::format("{}: {:.3g}% of drawn routes, {} from its fix at {:g}°{}", name,
                                          100 * share, duration_text(time), bearing,
                                          levels ? fmt::format(", {} levels", *levels) : "")});
  }
}

/// The value of each category that has one, and then of each fuel class that flies in `traffic` and has
/// another.
template <class Value>
std::string thousandths_by_aircraft(const Separation& names, const ByCategory<ByFuelClass<Value>>& values,
                                    const Traffic& traffic) {
  constexpr ByFuelClass<const char*> class_names{{"", "business", "regional", "narrow-body", "wide-body"}};
  std::vector<std::string> parts;
  const auto add = [&](const std::string& name, std::optional<std::int64_t> value) {
    if (value) parts.push_back(fmt::format("{} {:g}", name, static_cast<double>(*value) / 1000));
  };
  for (const CategoryIndex category : values.indices())
    add(category_name(names, category), values[category][FuelClass::unknown]);
  for (const auto& [category, own] : aircraft_flown(traffic)) {
    if (values[category][own] != values[category][FuelClass::unknown])
      add(fmt::format("{} of a {} type", category_name(names, category), class_names[own]),
          values[category][own]);
  }
  return fmt::to_string(fmt::join(parts, ", "));
}

void add_fuel_rows(const Scenario& scenario, Table& table) {
  const Separation& names = scenario.separation;
  if (!scenario.arrival_weights.empty())
    table.push_back({"Weights", thousandths_by_aircraft(names, scenario.arrival_weights, scenario.traffic)});
  if (!scenario.fuel) return;
  const auto& [airborne, taxi] = scenario.fuel->values;
  std::string rates = "kg a minute airborne: " + thousandths_by_aircraft(names, airborne, scenario.traffic);
  if (scenario.departures)
    rates += "; taxiing: " + thousandths_by_aircraft(names, taxi, scenario.departures->traffic);
  table.push_back({"Fuel", rates});
}

void add_schedule_rows(const Scenario& scenario, Table& table) {
  for (const Operation operation : both_operations) {
    const Traffic* const traffic = scenario.traffic_of(operation);
    if (traffic == nullptr || (traffic->to_runway == Seconds{0} && traffic->lateness_mean == Seconds{0}))
      continue;
    table.push_back(
        {"Targets", fmt::format("{} are due {} {} their listed times: taxi {}, lateness_mean {}",
                                plural_name(operation), duration_text(std::chrono::abs(traffic->shift())),
                                traffic->shift() < Seconds{0} ? "before" : "after",
                                duration_text(std::chrono::abs(traffic->to_runway)),
                                duration_text(traffic->lateness_mean))});
  }
  if (scenario.draws == Draws::by_id) table.push_back({"Draws", "by each flight's id"});
}

void print_settings(const Scenario& scenario, const std::vector<std::filesystem::path>& bases) {
  std::vector<std::string> policies;
  for (const PolicyChoice& policy : scenario.policies) {
    policies.push_back(policy.name + (policy.use != policy.name ? " = " + policy.use : "") +
                       (policy.max_shift ? fmt::format(" (max_shift {})", *policy.max_shift) : "") +
                       (policy.patience && usual_patience(policy.use)
                            ? fmt::format(" (patience {})", duration_text(*policy.patience))
                            : ""));
  }
  const Planning& planning = scenario.planning;
  const Uncertainty& noise = scenario.uncertainty;
  Table table{{"Scenario", scenario.name},
              {"Days", fmt::format("{}, seed {}", scenario.days, scenario.seed)},
              {"Policies", fmt::to_string(fmt::join(policies, ", "))},
              {"Window", fmt::format("{} early to {} late; a {} counts as {}",
                                     duration_text(scenario.window.max_advance),
                                     duration_text(scenario.window.max_delay),
                                     scenario.flow_control ? "cancellation" : "diversion",
                                     duration_text(scenario.window.diversion_delay))},
              {"Planning", fmt::format("tick {}, horizon {}, freeze {}, {} cost",
                                       duration_text(planning.tick), duration_text(planning.horizon),
                                       duration_text(planning.freeze), objective_name(planning.objective))},
              {"Uncertainty",
               fmt::format("eta_sd {}, spacing_sd {}, pop_ups {}, go_arounds {}", duration_text(noise.eta_sd),
                           duration_text(noise.spacing_sd), noise.pop_ups, noise.go_arounds)}};
  for (const std::filesystem::path& base : bases) table.push_back({"Extends", base.string()});
  if (scenario.departures) table.push_back({"Departures", departures_text(*scenario.departures)});
  add_schedule_rows(scenario, table);
  add_weather_rows(scenario, table);
  add_airfield_rows(scenario, table);
  if (scenario.airspace) add_airspace_rows(*scenario.airspace, table);
  add_fuel_rows(scenario, table);
  if (scenario.costs) table.push_back({"Costs", prices_text(costs_json(*scenario.costs))});
  for (const RunwayEvent& event : scenario.events) {
    const Restriction& rule = event.restriction;
    table.push_back(
        {"Event",
         fmt::format("{} to {}, {}, probability {}, {}", day_time_text(rule.from),
                     day_time_text(rule.to - std::chrono::days{event.is_nightly ? 1 : 0}) +
                         (event.is_nightly && event.dates.empty() ? " at both ends of the day" : ""),
                     rules_text(scenario, event), event.probability,
                     event.notice ? "notice " + duration_text(*event.notice) : "known from the start")});
  }
  print_table(table, 2);
}

void print_rows(Operation operation, const RowAccount& rows, const Timetable& timetable) {
  fmt::print("\nTimetable: {} {} on {} {}", rows.flights,
             operation == Operation::arrival ? "flights" : "departures", timetable.size(),
             timetable.size() == 1 ? "day" : "days");
  if (!timetable.front().date.empty())
    fmt::print(", {} to {}", timetable.front().date, timetable.back().date);
  fmt::print("\n  columns: {}\n  times: {}\n", rows.columns, rows.clock);
  Table table{{"  rows read", std::to_string(rows.rows)},
              {"  used", std::to_string(rows.used)},
              {"  filtered by where", std::to_string(rows.filtered)}};
  if (rows.outside_dates > 0) table.push_back({"  filtered by dates", std::to_string(rows.outside_dates)});
  std::size_t with_windows = 0;
  for (const TimetableDay& day : timetable) {
    for (const TimetableFlight& flight : day.flights)
      with_windows += flight.window.earliest || flight.window.latest ? 1 : 0;
  }
  for (const auto& [reason, count] : rows.skipped)
    table.push_back({"  skipped: " + reason, std::to_string(count)});
  if (with_windows > 0) table.push_back({"  flights with their own window", std::to_string(with_windows)});
  print_table(table);
}

ExitStatus check_from_flags(const Arguments& arguments) {
  const ScenarioFile file = read_observed_scenario(arguments.text("SCENARIO"), read_overrides(arguments));
  const Scenario& scenario = file.scenario;
  print_settings(scenario, file.bases);
  for (const Operation operation : both_operations) {
    if (const auto& timetable = file.timetables[operation])
      print_rows(operation, timetable->rows, std::get<Timetable>(scenario.traffic_of(operation)->source));
  }
  print_runway(scenario);
  if (file.is_observed()) fmt::print("\nThese are actual times, for `arrivalsim calibrate`.\n");
  terminal_listener().tell_of(file);
  return done;
}

}  // namespace

Command check_command() {
  return {"check", "Validate a scenario and say how it is understood",
          "arrivalsim check hub.yaml --set traffic.scale=1.1", scenario_parameters(), check_from_flags};
}

}  // namespace arrivalsim
