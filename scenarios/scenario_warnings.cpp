#include "scenarios/scenario_warnings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "scenarios/sections/event_section.hpp"
#include "scenarios/sections/policy_section.hpp"
#include "scenarios/sections/runway_warnings.hpp"
#include "scenarios/text/day_time.hpp"
#include "scenarios/text/duration.hpp"
#include "scenarios/text/spelling.hpp"
#include "scenarios/timetable/timetable_options.hpp"
#include "scenarios/weather/weather_warnings.hpp"
#include "sim/model/demand.hpp"
#include "sim/model/rounding.hpp"

namespace arrivalsim {
namespace {

using namespace std::chrono_literals;
using PlacedWarnings = std::vector<Warning>;

/// Placed at the key where the file has it, or else at the nearest map above it.
Warning warning_of_key(const Field& root, const std::string& section, const std::string& key,
                       std::string_view remark) {
  const auto map = root.find(section);
  if (!map) return warning_at(root, remark, section + '.' + key);
  const auto field = map->find(key);
  return field ? warning_at(*field, remark) : warning_at(*map, remark, key);
}

void check_planning(const Field& root, const Scenario& scenario, PlacedWarnings& warnings) {
  const Window& window = scenario.window;
  const Planning& planning = scenario.planning;
  if (window.max_advance > planning.horizon) {
    warnings.push_back(
        warning_of_key(root, "window", "max_advance",
                       fmt::format("a flight is known only {} before its target, so it cannot land {} early; "
                                   "raise planning.horizon",
                                   duration_text(planning.horizon), duration_text(window.max_advance))));
  }
  if (window.diversion_delay < window.max_delay) {
    warnings.push_back(warning_of_key(
        root, "window", "diversion_delay",
        fmt::format("is below max_delay, which is {}, so a diversion can cost less than a landing",
                    duration_text(window.max_delay))));
  }
  const std::optional<Field> stated = root.find("window");
  if (const std::optional<Field> most = stated ? stated->find("max_delay") : std::nullopt;
      most && most->duration(0s, max_time) != window.max_delay) {
    warnings.push_back(warning_at(
        *most, fmt::format("has no effect, since flow_control.cancel_after, which is {}, takes its place",
                           duration_text(window.max_delay))));
  }
  if (planning.tick > planning.horizon) {
    warnings.push_back(warning_of_key(
        root, "planning", "tick",
        fmt::format("a tick of {} is longer than the horizon of {}, so flights are delayed just "
                    "by waiting to be planned",
                    duration_text(planning.tick), duration_text(planning.horizon))));
  } else if (planning.freeze >= planning.horizon) {
    warnings.push_back(
        warning_of_key(root, "planning", "freeze",
                       fmt::format("a freeze of {} covers the horizon of {}, so policies can reorder little; "
                                   "raise planning.horizon",
                                   duration_text(planning.freeze), duration_text(planning.horizon))));
  }
}

void check_traffic(const Field& field, Operation operation, const Traffic& traffic, double scale,
                   PlacedWarnings& warnings) {
  if (traffic.scale * scale == 0 || std::isinf(highest_scale(traffic))) {
    warnings.push_back(warning_at(field, fmt::format("there is no demand, so no flight will {}",
                                                     operation == Operation::arrival ? "arrive" : "depart")));
  }
  const auto* generated = std::get_if<GeneratedTraffic>(&traffic.source);
  if (generated != nullptr && generated->process == Process::poisson && traffic.lateness_sd > 0s) {
    warnings.push_back(
        warning_at(field.require("lateness_sd"),
                   "poisson traffic is already as irregular as lateness can make it, so this only flattens "
                   "its peaks, and "
                   "lowers delay; to study punctuality, set process: scheduled, or use a timetable"));
  }
  if (const auto mix = field.find("mix"); mix && mix->node().implied) {
    warnings.push_back(warning_at(
        *mix, "the scenario has no mix of its own, so each category that is not set has weight 0"));
  }
  if (const auto routes = field.find("routes"); routes && routes->node().implied)
    warnings.push_back(
        warning_at(*routes, "the scenario has no routes of its own, so it has only those that are set"));
}

/// Flights of many airports, or of many dates, may have been taken for one day of one runway.
void check_busiest_date(const Field& field, Operation operation, const Scenario& scenario,
                        PlacedWarnings& warnings) {
  const auto* const timetable = std::get_if<Timetable>(&scenario.traffic_of(operation)->source);
  if (timetable == nullptr) return;
  const TimetableDay& day =
      *std::ranges::max_element(*timetable, {}, [](const TimetableDay& one) { return one.flights.size(); });
  // A short rush can spill into the hours after it.
  const Seconds span = std::clamp<Seconds>(day.flights.back().target - day.flights.front().target, 6h, 24h);
  const double hourly = operation == Operation::departure && scenario.departures
                            ? mixed_capacity(scenario, *scenario.departures,
                                             hour_of(day.flights[day.flights.size() / 2].target), 1)
                            : landing_capacity(scenario);
  const double times =
      static_cast<double>(day.flights.size()) / (hourly * static_cast<double>(span.count()) / 3600);
  if (times < 2 || hourly == 0) return;
  warnings.push_back(warning_at(
      field.require("file"), fmt::format("{0} has {1} {2}, {3:.1f} times the capacity in those "
                                         "hours; if they are of several airports, runways or dates, keep one "
                                         "runway's with {4}.where, and name their dates in {4}.columns.date",
                                         day.date.empty() ? "its one day" : day.date, day.flights.size(),
                                         plural_name(operation), times, section_name(operation))));
}

void check_policies(const Field& field, const std::vector<PolicyChoice>& policies, PlacedWarnings& warnings) {
  const std::vector<Field> items = field.items(policy_limit);
  const Names usable = usable_policies();
  for (std::size_t index = 0; index < items.size(); ++index) {
    const PolicyChoice& policy = policies[index];
    if (policy.effort != 1 && (policy.use == "fcfs" || policy.use == "swap" || usual_patience(policy.use))) {
      warnings.push_back(warning_at(items[index], fmt::format("effort has no effect on {}", policy.use)));
    }
    if (policy.patience && !usual_patience(policy.use))
      warnings.push_back(warning_at(items[index], fmt::format("patience has no effect on {}", policy.use)));
    const auto namesake = std::ranges::find(usable, folded(policy.name), folded);
    if (namesake != usable.end() && *namesake != policy.use) {
      warnings.push_back(warning_at(
          items[index],
          fmt::format("the results will call this policy {}, though it uses {}", policy.name, policy.use)));
    }
  }
}

void check_baseline(const Field& root, const Scenario& scenario, PlacedWarnings& warnings) {
  constexpr double full_load = 0.9;
  const Airfield& airfield = scenario.airfield;
  bool shares_a_runway = false;
  for (std::size_t runway = 0; runway < airfield.runways.size(); ++runway) {
    shares_a_runway |= std::ranges::none_of(both_operations, [&](Operation operation) {
      return airfield.best_access(runway, operation) == Access::none;
    });
  }
  if (scenario.policies.front().use != "arrivals-first" || !scenario.departures || !shares_a_runway ||
      std::ranges::any_of(both_operations,
                          [&](Operation operation) { return daily_demand(scenario, operation) == 0; }))
    return;
  const double load = peak_load(scenario, *scenario.departures);
  if (load < full_load) return;
  const std::string remark = fmt::format(
      "the baseline is arrivals-first, and the busiest hour has {:.0f}% of the first-come capacity; on so "
      "full a runway it starves the departures, and overstates what any change saves; put tower first, which "
      "makes gaps for them as controllers do",
      100 * load);
  const std::optional<Field> policies = root.find("policies");
  warnings.push_back(policies ? warning_at(*policies, remark) : warning_at(root, remark, "policies"));
}

/// The least gap between two movements that a `min_separation` is for.
Seconds narrowest(const MovementTable& movements, const Restriction& rule) {
  const Separation& table = movements.separation();
  const auto is_bound = [&](CategoryIndex category) {
    return rule.applies_to(movements.kind_of(category).operation) &&
           (rule.categories & category_bit(category)) != 0;
  };
  Seconds least = table.widest();
  for (const CategoryIndex leader : category_indices(table)) {
    for (const CategoryIndex follower : category_indices(table)) {
      if (is_bound(leader) && is_bound(follower))
        least = std::min(least, gap_between(table, leader, follower));
    }
  }
  return least;
}

void check_event_hours(const Field& field, const RunwayEvent& event, const Scenario& scenario,
                       const ByOperation<TrafficHours>& hours_by_operation, PlacedWarnings& warnings) {
  TrafficHours hours;
  Window window;
  for (const Operation operation : both_operations) {
    const auto applies = [&](const Restriction& rule) { return rule.applies_to(operation); };
    if (scenario.traffic_of(operation) == nullptr || std::ranges::none_of(event.rules(), applies)) continue;
    hours.cover(hours_by_operation[operation]);
    window.max_advance = std::max(window.max_advance, scenario.window_of(operation).max_advance);
    window.max_delay = std::max(window.max_delay, scenario.window_of(operation).max_delay);
  }
  const Restriction& rule = event.restriction;
  const bool is_early = rule.to <= window.around(hours.from).earliest;
  const auto is_outside = [&](const Restriction& spell) {
    return spell.to <= window.around(hours.from).earliest || spell.from > window.around(hours.to).latest;
  };
  // One with dates also reaches the days before and after them.
  if (hours.from > hours.to || (!event.dates.empty() && rule.from + 24h < hours.to) ||
      !std::ranges::all_of(event.spells(), is_outside))
    return;
  warnings.push_back(
      warning_at(field, fmt::format("lies outside the traffic, whose targets run from {} to {}{}",
                                    day_time_text(hours.from), day_time_text(hours.to),
                                    is_early && rule.from + 24h < hours.to
                                        ? "; for the next morning, write " + day_time_text(rule.from + 24h)
                                        : "")));
}

bool is_for_any_lane(const RunwayEvent& event, const Airfield& airfield) {
  for (const Restriction& rule : event.rules()) {
    for (std::size_t runway = 0; runway < airfield.runways.size(); ++runway) {
      const auto is_bound = [&](Operation operation) {
        return rule.applies_to(operation) && airfield.ever_serves(runway, operation);
      };
      if (event.runways[runway] && std::ranges::any_of(both_operations, is_bound)) return true;
    }
  }
  return false;
}

void check_event_effect(const Field& field, const RunwayEvent& event, const Scenario& scenario,
                        const MovementTable& table, PlacedWarnings& warnings) {
  if (!event.rules().back().applies_to(Operation::departure) && scenario.departures &&
      std::isinf(highest_scale(scenario.traffic))) {
    warnings.push_back(
        warning_at(field, "is for arrivals, and there are none; for take-offs, give it \"for: departures\""));
    return;
  }
  if (event.runways != every_runway && !is_for_any_lane(event, scenario.airfield)) {
    warnings.push_back(warning_at(
        field.require("runways"),
        "the event is for movements that these runways never have, so it has no effect; see its \"for\""));
    return;
  }
  if (event.restriction.categories == 0) {
    warnings.push_back(
        warning_at(field.require("route"), "no flight takes this route, so the event has no effect"));
    return;
  }
  if (event.stretch) return;
  for (const Restriction& rule : event.rules()) {
    const Seconds least = scenario.conditions.least().of(narrowest(table, rule));
    if (rule.closed || rule.min_separation > least) continue;
    const std::string whose = event.takeoff_separation
                                  ? fmt::format(" on {}", plural_name(rule.only.value_or(Operation::arrival)))
                                  : "";
    warnings.push_back(warning_at(
        field, fmt::format("min_separation has no effect{}, since every separation is already at least {}",
                           whose, duration_text(least))));
  }
}

void check_events(const Field& field, const Scenario& scenario, PlacedWarnings& warnings) {
  const std::vector<Field> items = field.items(event_limit);
  const MovementTable table = planning_table(scenario);
  ByOperation<TrafficHours> hours;
  for (const Operation operation : both_operations) {
    if (const Traffic* const traffic = scenario.traffic_of(operation))
      hours[operation] = traffic_hours(*traffic);
  }
  for (std::size_t index = 0; index < items.size(); ++index) {
    check_event_hours(items[index], scenario.events[index], scenario, hours, warnings);
    check_event_effect(items[index], scenario.events[index], scenario, table, warnings);
  }
}

void check_separation(const Field& field, const Separation& separation, PlacedWarnings& warnings) {
  constexpr Seconds widest_distance{15};
  if (separation.widest() > widest_distance) return;
  warnings.push_back(warning_at(
      field, fmt::format("no separation is over {} s; the table is in seconds, and a preset such as "
                         "icao converts nautical miles",
                         separation.widest().count())));
}

}  // namespace

std::vector<Warning> misleading_settings(const Field& root, const Scenario& scenario) {
  PlacedWarnings warnings;
  for (const Operation operation : both_operations) {
    if (const auto field = root.find(section_name(operation))) {
      check_traffic(*field, operation, *scenario.traffic_of(operation), scenario.scale, warnings);
      check_busiest_date(*field, operation, scenario, warnings);
      if (field->find("timezone") && !field->find("file") && !(scenario.weather && scenario.weather->account))
        warnings.push_back(warning_at(field->require("timezone"),
                                      "has no effect on generated traffic without a file of weather"));
    }
  }
  check_planning(root, scenario, warnings);
  if (const auto table = root.find("separation")) check_separation(*table, scenario.separation, warnings);
  if (const auto policies = root.find("policies")) check_policies(*policies, scenario.policies, warnings);
  check_baseline(root, scenario, warnings);
  if (const auto events = root.find("events")) check_events(*events, scenario, warnings);
  std::ranges::move(misleading_runways(root, scenario), std::back_inserter(warnings));
  std::ranges::move(misleading_weather(root, scenario), std::back_inserter(warnings));
  return warnings;
}

}  // namespace arrivalsim
