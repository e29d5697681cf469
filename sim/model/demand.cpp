#include "sim/model/demand.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <tuple>

#include "sim/model/airport_capacity.hpp"
#include "sim/model/day.hpp"

namespace arrivalsim {
namespace {

using namespace std::chrono_literals;

double in_hours(Seconds time) { return static_cast<double>(time.count()) / 3600; }

/// Sets of events that are less likely than this to come together are not told apart.
constexpr double negligible_hours = 1e-4;

using Shares = std::vector<MovementShare>;

/// The routes of arrivals are told apart only where some runway does so.
Shares arrival_shares(const Scenario& scenario, const CategoryMix& mix) {
  const bool by_route = std::ranges::any_of(scenario.airfield.runways, [](const AirportRunway& runway) {
    return !runway.routes[Operation::arrival].empty();
  });
  Shares shares;
  for (const CategoryIndex category : mix.indices()) {
    if (!by_route || !scenario.airspace) {
      shares.push_back({{Operation::arrival, category}, std::nullopt, mix[category]});
      continue;
    }
    const std::vector<ArrivalRoute>& routes = scenario.airspace->routes;
    for (RouteNumber route = 0; route < routes.size(); ++route)
      shares.push_back(
          {{Operation::arrival, category, route}, std::nullopt, mix[category] * routes[route].share});
  }
  return shares;
}

/// `shares` are of the `traffic` as if it were drawn. Where its timetable says otherwise of the runways or of
/// the routes that choose them, this gives the timetable's.
Shares as_listed(const Scenario& scenario, const Traffic& traffic, Shares shares) {
  const auto* const timetable = std::get_if<Timetable>(&traffic.source);
  if (timetable == nullptr || !scenario.airfield.has_several_runways()) return shares;
  std::map<std::tuple<CategoryIndex, std::optional<RouteNumber>, std::optional<RunwayNumber>>, double> counts;
  double flights = 0;
  for (const TimetableDay& day : *timetable) {
    for (const TimetableFlight& flight : day.flights)
      ++counts[{flight.category, flight.route, flight.runway}];
    flights += static_cast<double>(day.flights.size());
  }
  Shares listed;
  for (const auto& [traits, count] : counts) {
    const auto& [category, route, runway] = traits;
    Shares alike;
    double total = 0;
    for (const MovementShare& drawn : shares) {
      if (drawn.share == 0 || (!traffic.drawn_mix && drawn.kind.category != category)) continue;
      if (drawn.kind.operation == Operation::departure && route && drawn.kind.route != route) continue;
      alike.emplace_back(drawn).kind.route = route.value_or(drawn.kind.route);
      total += drawn.share;
    }
    for (const MovementShare& one : alike)
      listed.push_back({one.kind, runway, one.share / total * count / flights});
  }
  return listed.empty() ? shares : listed;
}

Separation landings_in_mean_wind(const Scenario& scenario) {
  if (!scenario.weather) return scenario.separation;
  const double headwind = mean_headwind(scenario);
  std::vector<std::vector<Seconds>> rows(scenario.separation.size());
  for (const CategoryIndex leader : category_indices(scenario.separation)) {
    for (const CategoryIndex follower : category_indices(scenario.separation))
      rows[as_size(leader)].push_back(landing_gap(scenario, leader, follower, headwind, false));
  }
  return {scenario.separation.categories(), rows};
}

/// The share of days on which `event` happens.
double share_of_days(const Scenario& scenario, const RunwayEvent& event) {
  if (event.dates.empty()) return event.probability;
  const std::size_t days = days_in_a_pass(scenario).value_or(1);
  std::size_t met = 0;
  for (std::size_t day = 1; day <= days; ++day)
    met += event.starts_on(date_from_iso(date_text(scenario, day))) ? 1 : 0;
  return event.probability * static_cast<double>(met) / static_cast<double>(days);
}

double capacity_outside_modes(const Scenario& scenario, const Separation& landings, Stretch stretch,
                              const Shares& shares) {
  const MovementTable table(landings);
  double capacity = airport_capacity(scenario.airfield, table, stretch, shares, {});
  if (capacity > 0) return capacity;
  for (const RunwayMode& mode : scenario.airfield.modes)
    capacity = std::max(capacity, airport_capacity(scenario.airfield, table, stretch, shares, {mode.from}));
  return capacity;
}

/// The end of that clock hour, and the times in it at which a mode starts or ends.
std::set<Seconds> ends_of_modes(const Airfield& airfield, std::int64_t hour) {
  const Seconds start = hour * 1h;
  std::set<Seconds> ends{start + 1h};
  for (const RunwayMode& mode : airfield.modes) {
    for (const Seconds mark : {mode.from, mode.to}) {
      if (const Seconds time = mark + round_up(start + 1s - mark, 24h); time < start + 1h) ends.insert(time);
    }
  }
  return ends;
}

/// Sums the landings over every way in which some events can happen or not.
struct ChanceOfEvents {
  const Scenario& scenario;
  const MovementTable& table;
  const Shares& shares;
  Stretch stretch;
  double landings = 0;

  /// The `events` are the strictest first, so only the first to happen on a runway matters there.
  void add(std::span<const RunwayEvent> events, const RunwayStates& states, RunwaySet unsettled,
           double hours) {
    for (; !events.empty() && hours > 0; events = events.subspan(1)) {
      const RunwayEvent& event = events.front();
      const Restriction& rule = event.restriction;
      const RunwaySet hit = event.runways & unsettled;
      if (event.stretch || hit.none() || states.time < rule.from || states.time >= rule.to) continue;
      RunwayStates under_event = states;
      if (rule.closed) under_event.closed |= hit;
      for (std::size_t runway = 0; runway < max_runways; ++runway) {
        if (hit[runway]) under_event.least_gaps[runway] = rule.min_separation;
      }
      const double share = hours * event.probability;
      add(share < negligible_hours ? events.first(0) : events.subspan(1), under_event, unsettled & ~hit,
          share);
      hours *= 1 - event.probability;
    }
    if (hours > 0) landings += hours * airport_capacity(scenario.airfield, table, stretch, shares, states);
  }
};

/// The share of the landings at `time` that the stretches among `events` leave. Each runway for arrivals is
/// taken to land as many as the next.
double share_left_by_stretches(const Airfield& airfield, std::span<const RunwayEvent> events, Seconds time) {
  double sum = 0;
  double runways = 0;
  for (std::size_t runway = 0; runway < airfield.runways.size(); ++runway) {
    if (airfield.access(runway, Operation::arrival, time) != Access::regular) continue;
    double share = 1;
    for (const RunwayEvent& event : events) {
      if (event.stretch && event.runways[runway] && event.restriction.from <= time &&
          time < event.restriction.to)
        share *= 1 - event.probability + event.probability / *event.stretch;
    }
    sum += share;
    ++runways;
  }
  return runways > 0 ? sum / runways : 1;
}

}  // namespace

std::map<std::int64_t, double> hourly_demand(const Scenario& scenario, Operation operation) {
  std::map<std::int64_t, double> demand;
  const Traffic* const traffic = scenario.traffic_of(operation);
  if (traffic == nullptr) return demand;
  const double scale = traffic->scale * scenario.scale;
  const auto add_period = [&](Seconds start, Seconds end, double rate) {
    for (Seconds from = start; from < end;) {
      const Seconds to = std::min(end, round_down(from, 1h) + 1h);
      demand[hour_of(from)] += rate * in_hours(to - from);
      from = to;
    }
  };
  if (const auto* timetable = std::get_if<Timetable>(&traffic->source)) {
    for (const TimetableDay& day : *timetable) {
      for (const TimetableFlight& flight : day.flights) {
        if (traffic->slot > 0s) {
          add_period(traffic->due(flight), traffic->due(flight) + traffic->slot, 1 / in_hours(traffic->slot));
        } else {
          demand[hour_of(traffic->due(flight))] += 1;
        }
      }
    }
    for (auto& [hour, flights] : demand) flights *= scale / static_cast<double>(timetable->size());
    return demand;
  }
  for (const Period& period : std::get<GeneratedTraffic>(traffic->source).periods)
    add_period(period.from + traffic->shift(), period.to + traffic->shift(), scale * period.rate);
  return demand;
}

double daily_demand(const Scenario& scenario, Operation operation) {
  double total = 0;
  for (const auto& [hour, flights] : hourly_demand(scenario, operation)) total += flights;
  return total;
}

TrafficHours traffic_hours(const Traffic& traffic) {
  TrafficHours hours;
  if (const auto* generated = std::get_if<GeneratedTraffic>(&traffic.source)) {
    for (const Period& period : generated->periods) {
      if (period.rate > 0) hours.cover({period.from + traffic.shift(), period.to + traffic.shift()});
    }
  } else {
    for (const TimetableDay& day : std::get<Timetable>(traffic.source)) {
      for (const TimetableFlight& flight : day.flights)
        hours.cover({traffic.due(flight), traffic.due(flight) + traffic.slot});
    }
  }
  return hours;
}

double landing_capacity(const Scenario& scenario) {
  return capacity_outside_modes(
      scenario, landings_in_mean_wind(scenario), mean_stretch_in_a_queue(scenario),
      as_listed(scenario, scenario.traffic, arrival_shares(scenario, category_mix(scenario))));
}

double landing_capacity_by_the_rules(const Scenario& scenario) {
  return capacity_outside_modes(
      scenario, scenario.separation, {},
      as_listed(scenario, scenario.traffic, arrival_shares(scenario, category_mix(scenario))));
}

double hourly_capacity(const Scenario& scenario, std::int64_t hour) {
  const Seconds start = hour * 1h;
  std::set<Seconds> changes = ends_of_modes(scenario.airfield, hour);
  std::vector<RunwayEvent> events;
  for (const RunwayEvent& event : scenario.events) {
    for (const Restriction& rule : event.spells()) {
      if (rule.to <= start || rule.from >= start + 1h || !rule.applies_to(Operation::arrival) || event.route)
        continue;
      changes.insert({std::max(rule.from, start), std::min<Seconds>(rule.to, start + 1h)});
      events.emplace_back(event).restriction = rule;
      events.back().probability = share_of_days(scenario, event);
    }
  }
  std::ranges::stable_sort(events, std::greater{}, [](const RunwayEvent& event) {
    return std::pair(event.restriction.closed, event.restriction.min_separation);
  });

  const MovementTable table(landings_in_mean_wind(scenario));
  const Shares shares =
      as_listed(scenario, scenario.traffic,
                arrival_shares(scenario, category_mix(scenario.traffic, scenario.separation.size(), hour)));
  const RunwaySet runways = every_runway >> (max_runways - scenario.airfield.runways.size());
  ChanceOfEvents sum{scenario, table, shares, mean_stretch_in_a_queue(scenario)};
  Seconds from = start;
  for (const Seconds to : changes) {
    sum.add(events, {from}, runways,
            in_hours(to - from) * share_left_by_stretches(scenario.airfield, events, from));
    from = to;
  }
  return sum.landings;
}

double mixed_capacity(const Scenario& scenario, const Departures& departures, std::int64_t hour,
                      double departure_share) {
  const std::size_t categories = scenario.separation.size();
  Shares shares = as_listed(scenario, scenario.traffic,
                            arrival_shares(scenario, category_mix(scenario.traffic, categories, hour)));
  for (MovementShare& arriving : shares) arriving.share *= 1 - departure_share;
  Shares leaving;
  for (const auto& [kind, share] : departure_mix(departures, categories, hour))
    leaving.push_back({{Operation::departure, kind.category, kind.route}, std::nullopt, share});
  for (const MovementShare& one : as_listed(scenario, departures.traffic, leaving))
    shares.push_back({one.kind, one.listed, departure_share * one.share});

  const MovementTable table = departures.table.with_landings(landings_in_mean_wind(scenario));
  double movements = 0;
  Seconds from = hour * 1h;
  for (const Seconds to : ends_of_modes(scenario.airfield, hour)) {
    movements += in_hours(to - from) * airport_capacity(scenario.airfield, table,
                                                        mean_stretch_in_a_queue(scenario), shares, {from});
    from = to;
  }
  return movements;
}

double peak_load(const Scenario& scenario, const Departures& departures) {
  std::map movements = hourly_demand(scenario, Operation::arrival);
  std::map departing = hourly_demand(scenario, Operation::departure);
  for (const auto& [hour, flights] : departing) movements[hour] += flights;
  double peak = 0;
  for (const auto& [hour, flights] : movements) {
    if (flights == 0) continue;
    if (const double capacity = mixed_capacity(scenario, departures, hour, departing[hour] / flights);
        capacity > 0)
      peak = std::max(peak, flights / capacity);
  }
  return peak;
}

double capacity_behind_load(const Scenario& scenario, const CategoryMix& mix) {
  return capacity_outside_modes(scenario, scenario.separation, {}, arrival_shares(scenario, mix));
}

double capacity_behind_load(const Scenario& scenario, Seconds time) {
  const auto* generated = std::get_if<GeneratedTraffic>(&scenario.traffic.source);
  if (generated == nullptr) return capacity_behind_load(scenario, category_mix(scenario));
  // A period before the cut between days has been moved to the next morning.
  for (const Seconds moved : {time, Seconds{time + 24h}}) {
    const auto period = std::ranges::upper_bound(generated->periods, moved, {}, &Period::to);
    if (period != generated->periods.end() && period->from <= moved)
      return capacity_behind_load(scenario, generated->mix_of(*period).categories);
  }
  return capacity_behind_load(scenario, generated->mix.categories);
}

std::optional<double> demand_moved_by_capacity(const Scenario& first, const Scenario& later) {
  const auto* before = std::get_if<GeneratedTraffic>(&first.traffic.source);
  const auto* after = std::get_if<GeneratedTraffic>(&later.traffic.source);
  if (before == nullptr || after == nullptr || std::ranges::none_of(before->periods, &Period::is_by_load))
    return std::nullopt;
  double flights = 0;
  double held = 0;
  bool has_moved = false;
  for (const Period& period : after->periods) {
    const double factor = period.is_by_load ? capacity_behind_load(first, period.from) /
                                                  capacity_behind_load(later, period.from)
                                            : 1;
    has_moved = has_moved || (period.rate > 0 && std::abs(factor - 1) > 1e-9);
    flights += period.flights();
    held += factor * period.flights();
  }
  return has_moved ? std::optional(flights / held - 1) : std::nullopt;
}

}  // namespace arrivalsim
