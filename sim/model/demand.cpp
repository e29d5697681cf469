#include "sim/model/demand.hpp"

#include <algorithm>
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
  if (const auto* timetable = std::get_if<Timetable>(&traffic->source)) {
    for (const TimetableDay& day : *timetable) {
      for (const TimetableFlight& flight : day.flights) demand[hour_of(flight.target)] += 1;
    }
    for (auto& [hour, flights] : demand) flights *= scale / static_cast<double>(timetable->size());
    return demand;
  }
  for (const Period& period : std::get<GeneratedTraffic>(traffic->source).periods) {
    for (Seconds from = period.from; from < period.to;) {
      const Seconds to = std::min(period.to, round_down(from, 1h) + 1h);
      demand[hour_of(from)] += scale * period.rate * in_hours(to - from);
      from = to;
    }
  }
  return demand;
}

double daily_demand(const Scenario& scenario, Operation operation) {
  double total = 0;
  for (const auto& [hour, flights] : hourly_demand(scenario, operation)) total += flights;
  return total;
}

double hourly_capacity(const Scenario& scenario, const CategoryMix& mix, std::int64_t hour) {
  const Seconds start = hour * 1h;
  std::set<Seconds> changes{start + 1h};
  std::vector<RunwayEvent> events;
  for (const RunwayEvent& event : scenario.events) {
    const Restriction& rule = event.restriction;
    if (rule.to <= start || rule.from >= start + 1h || !rule.applies_to(Operation::arrival)) continue;
    changes.insert({std::max(rule.from, start), std::min<Seconds>(rule.to, start + 1h)});
    events.push_back(event);
  }
  // Of the events that happen at once, only the strictest matters.
  std::ranges::stable_sort(events, std::greater{}, [](const RunwayEvent& event) {
    return std::pair(event.restriction.closed, event.restriction.min_separation);
  });

  const Separation separation = mean_stretch(scenario).of(scenario.separation);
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

MixedCapacity::MixedCapacity(const Scenario& scenario, const Departures& departures)
    : table_(mean_stretch(scenario).of(departures.table.separation())), mixes_{{category_mix(scenario), {}}} {
  for (CategoryMix& mix : mixes_.values) mix.resize(table_.size());
  for (const auto& [kind, share] : departure_mix(departures, scenario.separation.size()))
    mixes_[Operation::departure][departures.table.category_of(kind)] = share;
}

double MixedCapacity::at(double departure_share) const {
  CategoryMix mix;
  for (const CategoryIndex category : category_indices(table_)) {
    mix.push_back((1 - departure_share) * mixes_[Operation::arrival][category] +
                  departure_share * mixes_[Operation::departure][category]);
  }
  return table_.first_come_capacity(mix);
}

}  // namespace arrivalsim
