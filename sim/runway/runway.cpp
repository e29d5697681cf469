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

void Runway::serve(const Scenario& scenario, const Day& day, bool calm, ByFlight<Outcome>& outcomes) {
  while (approach_.has_pending() || !approach_.all_cleared) {
    if (!approach_.has_pending()) {
      approach_.runway_listens = true;
      approach_.changed.wait();
    } else if (calm) {
      land_as_planned(outcomes);
    } else {
      fly_next_approach(scenario, day, outcomes);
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
    outcomes[clearance.track.flight] = {clearance.planned, true, false};
  }
}

// Either acts now or waits, and then the caller asks again: an event may have begun meanwhile, or the
// planner may have taken the clearance back.
void Runway::fly_next_approach(const Scenario& scenario, const Day& day, ByFlight<Outcome>& outcomes) {
  const auto [track, planned] = approach_.clearances[approach_.next];
  const Flight& flight = day.flights[track.flight];
  const Seconds now = clock_.now();
  const auto [earliest, latest] =
      rules_.window(track.category).around(flight.target, track.rejoins, track.own_window);
  // The error is against the first time at which the flight could really land. Against the plan alone,
  // it would be hidden in a queue that runs behind an old plan, and a longer freeze would seem to save time.
  const Seconds aim =
      scenario.uncertainty.spacing_sd.count() == 0
          ? planned
          : approach_.flown.soonest(track.category, std::max(planned, earliest), bulletin_.begun);
  const Seconds arrival = std::min(aim + flight.spacing_error, std::max(aim, latest));
  const Seconds landing =
      approach_.flown.soonest(track.category, std::max({arrival, earliest, now}), bulletin_.begun);
  const bool diverts = landing > latest;
  // Send it back to the planner. If it waited here for its lane or route to reopen, it would hold up the
  // others.
  if (!diverts && (reopening(rules_.lanes(), bulletin_.begun, track.category, planned, landing) ||
                   approach_.is_on_held_route(track))) {
    ++approach_.next;
    if (track.route && rules_.empty_instance().keeps_route_order)
      approach_.held_routes |= std::uint64_t{1} << *track.route;
    approach_.sent_back.push_back(track);
    return;
  }
  if (const Seconds due = diverts ? std::min(planned, latest) : landing; due > now) {
    approach_.runway_listens = true;
    approach_.changed.wait_for(clock_.time_until(due, Phase::landings));
    approach_.runway_listens = false;
    return;
  }

  assert(diverts || (now == landing && earliest <= now && now <= latest));
  ++approach_.next;
  Outcome& outcome = outcomes[track.flight];
  outcome.time = now;
  if (diverts) return;
  approach_.flown.record(track.category, now);
  if (flight.goes_around && !outcome.went_around) {
    outcome.went_around = true;
    outcome.first_approach = static_cast<std::int32_t>(now.count());
    rules_.hold_behind_go_around(track.category, now, approach_.flown);
    approach_.sent_back.emplace_back(track).rejoins = now + go_around_circuit;
  } else {
    outcome.landed = true;
  }
}

}  // namespace arrivalsim
