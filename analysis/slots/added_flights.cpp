#include "analysis/slots/added_flights.hpp"

#include <algorithm>

namespace arrivalsim {
namespace {

bool is_always_closed(const Scenario& scenario, std::size_t runway, const MovementKind& kind, Seconds from,
                      Seconds to) {
  return std::ranges::any_of(scenario.events, [&](const RunwayEvent& event) {
    const auto covers = [&](const Restriction& spell) {
      return spell.closed && spell.only.value_or(kind.operation) == kind.operation && spell.from <= from &&
             to < spell.to;
    };
    return event.probability == 1 && event.dates.empty() && event.runways[runway] &&
           event.route.value_or(kind.route) == kind.route && std::ranges::any_of(event.spells(), covers);
  });
}

}  // namespace

void list_flight(TimetableDay& day, const TimetableFlight& flight) {
  day.flights.insert(std::ranges::upper_bound(day.flights, flight.target, {}, &TimetableFlight::target),
                     flight);
}

void list_flights(ByOperation<Timetable>& timetables, const Addition& addition) {
  for (const AddedFlight& added : addition) {
    Timetable& timetable = timetables[added.operation];
    for (std::size_t date = 0; date < timetable.size(); ++date) {
      if (added.flies_on(date)) list_flight(timetable[date], added.flight);
    }
  }
}

ByOperation<Timetable> timetables_of(const Scenario& scenario) {
  ByOperation<Timetable> timetables;
  for (const Operation operation : both_operations) {
    if (const Timetable* const timetable = timetable_of(scenario, operation))
      timetables[operation] = *timetable;
  }
  return timetables;
}

bool has_runway(const Scenario& scenario, const AddedFlight& added, Seconds patience) {
  const auto& [operation, date, flight] = added;
  const Airfield& airfield = scenario.airfield;
  const Seconds due = scenario.traffic_of(operation)->due(flight);
  const std::vector<double> shares = route_shares(scenario, operation);
  for (RouteNumber route = 0; route < shares.size(); ++route) {
    bool is_served = flight.route ? flight.route != route : shares[route] == 0;
    for (std::size_t runway = 0; runway < airfield.runways.size() && !is_served; ++runway) {
      is_served =
          airfield.runways[runway].admits({operation, flight.category, route}) &&
          airfield.access(runway, operation, due) == Access::regular &&
          !is_always_closed(scenario, runway, {operation, flight.category, route}, due, due + patience);
    }
    if (!is_served) return false;
  }
  return true;
}

}  // namespace arrivalsim
