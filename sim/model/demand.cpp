#include "sim/model/demand.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "sim/model/rounding.hpp"

namespace arrivalsim {
namespace {

using namespace std::chrono_literals;

double in_hours(Seconds time) { return static_cast<double>(time.count()) / 3600; }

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
          add_period(flight.due(), flight.due() + traffic->slot, 1 / in_hours(traffic->slot));
        } else {
          demand[hour_of(flight.due())] += 1;
        }
      }
    }
    for (auto& [hour, flights] : demand) flights *= scale / static_cast<double>(timetable->size());
    return demand;
  }
  for (const Period& period : std::get<GeneratedTraffic>(traffic->source).periods)
    add_period(period.from, period.to, scale * period.rate);
  return demand;
}

double daily_demand(const Scenario& scenario, Operation operation) {
  double total = 0;
  for (const auto& [hour, flights] : hourly_demand(scenario, operation)) total += flights;
  return total;
}

double hourly_capacity(const Scenario& scenario, std::int64_t hour) {
  const Seconds start = hour * 1h;
  std::set<Seconds> changes{start + 1h};
  std::vector<RunwayEvent> events;
  for (const RunwayEvent& event : scenario.events) {
    for (const Restriction& rule : event.spells()) {
      if (rule.to <= start || rule.from >= start + 1h || !rule.applies_to(Operation::arrival) || event.route)
        continue;
      changes.insert({std::max(rule.from, start), std::min<Seconds>(rule.to, start + 1h)});
      events.push_back({rule, event.probability, event.notice});
    }
  }
  // Of the events that happen at once, only the strictest matters.
  std::ranges::stable_sort(events, std::greater{}, [](const RunwayEvent& event) {
    return std::pair(event.restriction.closed, event.restriction.min_separation);
  });

  const Separation separation = mean_stretch(scenario).of(scenario.separation);
  const CategoryMix mix = category_mix(scenario.traffic, separation.size(), hour);
  double landings = 0;
  Seconds from = start;
  for (const Seconds to : changes) {
    double hours = in_hours(to - from);
    for (const RunwayEvent& event : events) {
      const Restriction& rule = event.restriction;
      if (from < rule.from || from >= rule.to) continue;
      if (!rule.closed)
        landings += hours * event.probability * separation.first_come_capacity(mix, rule.min_separation);
      hours *= 1 - event.probability;
    }
    landings += hours * separation.first_come_capacity(mix);
    from = to;
  }
  return landings;
}

double mixed_capacity(const Scenario& scenario, const Departures& departures, std::int64_t hour,
                      double departure_share) {
  const Separation table = mean_stretch(scenario).of(departures.table.separation());
  CategoryMix mix = category_mix(scenario.traffic, scenario.separation.size(), hour);
  for (double& share : mix) share *= 1 - departure_share;
  mix.resize(table.size());
  for (const auto& [kind, share] : departure_mix(departures, scenario.separation.size(), hour))
    mix[departures.table.category_of_departure(kind)] = departure_share * share;
  return table.first_come_capacity(mix);
}

double capacity_behind_load(const Scenario& scenario, Seconds time) {
  const auto* generated = std::get_if<GeneratedTraffic>(&scenario.traffic.source);
  if (generated == nullptr) return scenario.separation.first_come_capacity(category_mix(scenario));
  // A period before the cut between days has been moved to the next morning.
  for (const Seconds moved : {time, Seconds{time + 24h}}) {
    const auto period = std::ranges::upper_bound(generated->periods, moved, {}, &Period::to);
    if (period != generated->periods.end() && period->from <= moved)
      return scenario.separation.first_come_capacity(generated->mix_of(*period).categories);
  }
  return scenario.separation.first_come_capacity(generated->mix.categories);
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
