#include "sim/runway/runway.hpp"

#include <algorithm>

#include "scheduler/timing/closure_waits.hpp"

namespace arrivalsim {
namespace {

constexpr Seconds go_around_circuit = std::chrono::minutes{10};

}  // namespace

bool is_calm(const Scenario& scenario, const Day& day) {
  const Uncertainty& noise = scenario.uncertainty;
  return day.events.empty() && noise.eta_sd.count() == 0 && noise.spacing_sd.count() == 0 &&
         noise.go_arounds == 0;
}

void Runway::serve(const Scenario& scenario, const Day& day, bool calm, DayResult& result) {
  while (approach_.has_pending() || !approach_.all_cleared) {
    if (!approach_.has_pending()) {
      approach_.runway_listens = true;
      approach_.changed.wait();
    } else if (calm) {
      land_as_planned(result.outcomes);
    } else {
      fly_next_approach(scenario, day, result);
    }
  }
}

// Nobody is waiting to hear of these landings, so all that are cleared are recorded together, at the last
// one's time.
void Runway::land_as_planned(ByFlight<Outcome>& outcomes) {
  const Place end = approach_.clearances.limit();
  clock_.sleep_until(approach_.clearances.back().planned, Phase::landings);
  for (; approach_.next < end; ++approach_.next) {
    const Clearance& clearance = approach_.clearances[approach_.next];
    outcomes[clearance.track.flight] = {clearance.planned, true, false,
                                        rules_.runway_of(clearance.track.category)};
  }
}

Runway::Fate Runway::fate_of(Place place, const Scenario& scenario, const Day& day) const {
  const Clearance& clearance = approach_.clearances[place];
  const auto& [track, planned, table] = clearance;
  const Flight& flight = day.flights[track.flight];
  const Seconds now = clock_.now();
  const auto [earliest, latest] =
      rules_.window(track.category, flight.target, track.rejoins, track.own_window);
  // The error is against the first time at which the flight could really land. Against the plan alone,
  // it would be hidden in a queue that runs behind an old plan, and a longer freeze would seem to save time.
  const Seconds aim = scenario.uncertainty.spacing_sd.count() == 0
                          ? planned
                          : approach_.flown.soonest_under(clearance.separation(), track.category,
                                                          std::max(planned, earliest), bulletin_.begun);
  const Seconds arrival = std::min(aim + flight.spacing_error, std::max(aim, latest));
  const Seconds landing = approach_.flown.soonest_under(clearance.separation(), track.category,
                                                        std::max({arrival, earliest, now}), bulletin_.begun);
  // Another runway may be open.
  if (track.has_choice &&
      end_of_closure_between(rules_.lanes(), bulletin_.begun, track.category, planned, landing))
    return {place, Fate::Kind::goes_back, now};
  if (landing > latest) return {place, Fate::Kind::diverts, std::min(planned, latest)};
  // If it waited here for its lane or route to reopen, it would hold up the others.
  if (reopening(rules_.lanes(), bulletin_.begun, track.category, planned, landing) ||
      approach_.is_on_held_route(track))
    return {place, Fate::Kind::goes_back, now};
  return {place, Fate::Kind::lands, landing};
}

Runway::Fate Runway::next_fate(const Scenario& scenario, const Day& day) const {
  Fate first = fate_of(approach_.next, scenario, day);
  const Lanes lanes = rules_.lanes();
  if (!lanes.span_several_runways()) return first;
  const ByPlace<Clearance>& cleared = approach_.clearances;
  for (const Place place : between(approach_.next + 1, cleared.limit())) {
    const auto holds_it_up = [&](const Clearance& ahead) {
      return lanes.are_linked(rules_.empty_instance().separation, ahead.track.category,
                              cleared[place].track.category);
    };
    if (std::ranges::any_of(cleared.slice(approach_.next, place), holds_it_up)) continue;
    if (const Fate fate = fate_of(place, scenario, day); fate.time < first.time) first = fate;
  }
  return first;
}

// Either acts now or waits, and then the caller asks again: an event may have begun meanwhile, or the
// planner may have taken the clearance back.
void Runway::fly_next_approach(const Scenario& scenario, const Day& day, DayResult& result) {
  const Fate fate = next_fate(scenario, day);
  const Seconds now = clock_.now();
  if (fate.time > now) {
    approach_.runway_listens = true;
    approach_.changed.wait_for(clock_.time_until(fate.time, Phase::landings));
    approach_.runway_listens = false;
    return;
  }

  ByPlace<Clearance>& cleared = approach_.clearances;
  std::rotate(cleared.position(approach_.next), cleared.position(fate.place),
              cleared.position(fate.place + 1));
  const auto [track, planned, table] = cleared[approach_.next];
  ++approach_.next;
  if (fate.kind == Fate::Kind::goes_back) {
    if (track.route && rules_.empty_instance().keeps_route_order)
      approach_.held_routes.push_back(*track.route);
    approach_.sent_back.push_back(track);
    return;
  }
  if (fate.kind == Fate::Kind::diverts) return result.lose(track.flight, now);
  Outcome& outcome = result.outcomes[track.flight];
  outcome.time = now;
  assert(now == fate.time);
  approach_.flown.record(track.category, now);
  if (day.flights[track.flight].goes_around && !outcome.went_around) {
    outcome.went_around = true;
    outcome.first_approach = static_cast<std::int32_t>(now.count());
    rules_.hold_behind_go_around(track.category, now, table, approach_.flown);
    approach_.sent_back.emplace_back(track).rejoins = now + go_around_circuit;
  } else {
    outcome.landed = true;
    outcome.runway = rules_.runway_of(track.category);
    result.note_ending(track.flight, now);
  }
}

}  // namespace arrivalsim
