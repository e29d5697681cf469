#include "scenarios/sections/runway_warnings.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "scenarios/text/spelling.hpp"
#include "scenarios/timetable/timetable_options.hpp"

namespace arrivalsim {
namespace {

using namespace std::chrono_literals;

void check_imitation(const Field& root, const Scenario& scenario, std::vector<Warning>& warnings) {
  if (!scenario.departures || !root.find("traffic") || scenario.airfield.has_several_runways()) return;
  const DepartureRules& rules = scenario.departures->rules;
  const auto is_imitation = [](Seconds gap) { return gap <= 1s; };
  const auto needs_no_gap = [&](const auto& aircraft) {
    return is_imitation(rules.after_landing[aircraft.first]);
  };
  if (!is_imitation(rules.before_landing) ||
      !std::ranges::all_of(aircraft_flown(scenario.traffic), needs_no_gap))
    return;
  warnings.push_back(
      warning_at(root.require("departures").require("spacing"),
                 "with no gap between landings and take-offs this imitates two runways, but they still share "
                 "one order, so each queue holds up the other and delay is overstated; give \"runways: "
                 "{north: {use: arrivals}, south: {use: departures}}\" instead"));
}

bool ever_takes_overflow(const Airfield& airfield, std::size_t runway) {
  const auto overflows_at = [&](Seconds time) {
    return airfield.access(runway, Operation::arrival, time) == Access::overflow;
  };
  const auto overflows_by = [&](const RunwayMode& mode) {
    return mode.use[runway] == RunwayRole::departures || overflows_at(mode.to);
  };
  return overflows_at(0s) || std::ranges::any_of(airfield.modes, overflows_by);
}

void check_runway(const Field& field, const Scenario& scenario, std::size_t runway,
                  std::vector<Warning>& warnings) {
  const Airfield& airfield = scenario.airfield;
  const AirportRunway& own = airfield.runways[runway];
  const auto serves = [&](Operation operation) { return airfield.ever_serves(runway, operation); };
  if (std::ranges::none_of(both_operations, serves))
    return warnings.push_back(warning_at(field, "is never used, since no mode opens it"));
  if (own.overflow && !ever_takes_overflow(airfield, runway))
    warnings.push_back(
        warning_at(field.require("overflow"), "has no effect, since the runway's use is never departures"));
  const auto is_limited = [&](Operation operation) {
    return serves(operation) && !own.routes[operation].empty();
  };
  if (field.find("routes") && std::ranges::none_of(both_operations, is_limited))
    warnings.push_back(
        warning_at(field.require("routes"),
                   "has no effect, since these routes are of an operation that the runway never has"));
  if (serves(Operation::arrival) && own.extra_time > scenario.window.max_delay)
    warnings.push_back(warning_at(field.require("extra_time"),
                                  "is longer than window.max_delay, so no arrival can land here, though the "
                                  "capacity counts the runway"));
}

/// Whether flights of that operation may choose between `middle` and two runways that only it links.
bool is_middle_of_a_chain(const Airfield& airfield, std::size_t middle, Operation operation) {
  const auto holds_up = [&](std::size_t one, std::size_t other) {
    return one != other && airfield.gap(one, operation, other, operation, 1s) > 0s;
  };
  const auto takes_all = [&](std::size_t runway) {
    const AirportRunway& own = airfield.runways[runway];
    return airfield.best_access(runway, operation) == Access::regular && own.routes[operation].empty();
  };
  for (std::size_t one = 0; one < airfield.runways.size(); ++one) {
    for (std::size_t other = 0; other < one; ++other) {
      if (holds_up(middle, one) && holds_up(middle, other) && !holds_up(one, other) &&
          std::ranges::all_of(std::array{middle, one, other}, takes_all))
        return true;
    }
  }
  return false;
}

void check_chains(const Field& field, const Scenario& scenario, std::vector<Warning>& warnings) {
  for (std::size_t runway = 0; runway < scenario.airfield.runways.size(); ++runway) {
    for (const Operation operation : both_operations) {
      if (scenario.traffic_of(operation) == nullptr ||
          !is_middle_of_a_chain(scenario.airfield, runway, operation))
        continue;
      warnings.push_back(warning_at(
          field, fmt::format("{} on {} hold up two runways that could work side by side, and a flight that "
                             "takes its soonest runway ignores that; delay then depends on the order of the "
                             "list, and the capacity is rough; keep them off it with its use",
                             plural_name(operation), in_quotes(scenario.airfield.runways[runway].name))));
    }
  }
}

void check_loads(const Field& field, const Scenario& scenario, std::vector<Warning>& warnings) {
  const Airfield& airfield = scenario.airfield;
  const auto* const generated = std::get_if<GeneratedTraffic>(&scenario.traffic.source);
  const auto differs_in = [&](const Period& period) {
    for (std::size_t runway = 0; runway < airfield.runways.size() && period.is_by_load; ++runway) {
      const auto lands_at = [&](std::optional<Seconds> time) {
        return airfield.access(runway, Operation::arrival, time) == Access::regular;
      };
      for (Seconds time = period.from; time < period.to;
           time = airfield.next_change(runway, Operation::arrival, time)) {
        if (lands_at(time) != lands_at(std::nullopt)) return true;
      }
    }
    return false;
  };
  if (generated != nullptr && std::ranges::any_of(generated->periods, differs_in))
    warnings.push_back(warning_at(field,
                                  "a mode changes the runways for arrivals during a period that is given by "
                                  "load, and load does not follow the modes; give that period a rate"));
}

void check_links(const Field& field, const Scenario& scenario, std::vector<Warning>& warnings) {
  const Airfield& airfield = scenario.airfield;
  const std::vector<Field> items = field.items({"between_runways", airfield.links.size()});
  for (std::size_t index = 0; index < items.size(); ++index) {
    if (!airfield.binds_any_movements(airfield.links[index]) &&
        std::ranges::none_of(airfield.links[index].runways, [&](RunwayNumber runway) {
          return airfield.runways[runway].use == RunwayRole::none;
        }))
      warnings.push_back(warning_at(
          items[index], "has no effect, since it gives no gap between movements that these runways have"));
  }
}

void check_listed_runways(const Field& field, const Scenario& scenario, Operation operation,
                          const Timetable& timetable, std::vector<Warning>& warnings) {
  const Airfield& airfield = scenario.airfield;
  std::size_t against_rules = 0;
  for (const TimetableDay& day : timetable) {
    for (const TimetableFlight& flight : day.flights) {
      if (!flight.runway) continue;
      const bool is_admitted =
          scenario.traffic_of(operation)->drawn_mix ||
          airfield.runways[*flight.runway].admits(operation, flight.category, flight.route);
      if (!is_admitted || airfield.access(*flight.runway, operation,
                                          scenario.traffic_of(operation)->due(flight)) == Access::none)
        ++against_rules;
    }
  }
  if (against_rules == 0) return;
  warnings.push_back(warning_at(
      field,
      fmt::format(
          "{} of the {} use the runway that the timetable gives them, though its categories, routes or "
          "mode would not allow that; to apply those, leave out this column",
          against_rules, plural_name(operation))));
}

}  // namespace

std::vector<Warning> misleading_runways(const Field& root, const Scenario& scenario) {
  std::vector<Warning> warnings;
  check_imitation(root, scenario, warnings);
  if (!scenario.airfield.is_named()) return warnings;
  const std::vector<Field> runways = root.require("runways").members();
  for (std::size_t runway = 0; runway < runways.size(); ++runway)
    check_runway(runways[runway], scenario, runway, warnings);
  if (const std::optional<Field> links = root.find("between_runways")) {
    check_links(*links, scenario, warnings);
    check_chains(*links, scenario, warnings);
  }
  if (const std::optional<Field> modes = root.find("runway_modes")) check_loads(*modes, scenario, warnings);
  for (const Operation operation : both_operations) {
    const std::optional<Field> section = root.find(section_name(operation));
    const std::optional<Field> columns = section ? section->find("columns") : std::nullopt;
    if (const std::optional<Field> column = columns ? columns->find("runway") : std::nullopt)
      check_listed_runways(*column, scenario, operation,
                           std::get<Timetable>(scenario.traffic_of(operation)->source), warnings);
  }
  return warnings;
}

}  // namespace arrivalsim
