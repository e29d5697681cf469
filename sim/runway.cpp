#include "sim/runway.hpp"

#include <algorithm>

namespace arrivalsim {
namespace {

constexpr Seconds go_around_circuit = std::chrono::minutes{10};

}  // namespace

bool is_predictable(const Scenario& scenario, const Day& day) {
  const Uncertainty& noise = scenario.uncertainty;
  return day.events.empty() && noise.eta_sd.count() == 0 && noise.spacing_sd.count() == 0 &&
         noise.go_arounds == 0;
}

void Runway::serve(const Scenario& scenario, const Day& day, std::span<Outcome> outcomes) {
  const bool predictable = is_predictable(scenario, day);
  while (approach_.next < approach_.clearances.size() || !approach_.all_cleared) {
    if (approach_.next == approach_.clearances.size()) {
      approach_.runway_listens = true;
      approach_.bell.wait();
    } else if (predictable) {
      land_as_planned(outcomes);
    } else {
      fly_next_approach(scenario.window, day, outcomes);
    }
  }
}

// Nobody is waiting to hear of these landings, so one wake serves all that are cleared.
void Runway::land_as_planned(std::span<Outcome> outcomes) {
  const std::size_t end = approach_.clearances.size();
  clock_.sleep_until(approach_.clearances.back().planned, Phase::landings);
  for (; approach_.next < end; ++approach_.next) {
    const Approach::Clearance& clearance = approach_.clearances[approach_.next];
    outcomes[clearance.track.flight] = {clearance.planned, true, false};
  }
}

// Either acts now or waits, and then the caller asks again: an event may have begun meanwhile, or the
// planner may have taken the clearance back.
void Runway::fly_next_approach(const Window& window, const Day& day, std::span<Outcome> outcomes) {
  const auto [track, planned] = approach_.clearances[approach_.next];
  const Flight& flight = day.flights[track.flight];
  const Seconds now = clock_.now();
  const Seconds earliest = track.rejoins.value_or(flight.target - window.max_advance);
  const Seconds latest = flight.target + window.max_delay;
  const Seconds arrival = std::min(planned + flight.spacing_error, std::max(planned, latest));
  const Seconds landing =
      approach_.flown.soonest(flight.category, std::max({arrival, earliest, now}), bulletin_.begun);
  const bool diverts = landing > latest;
  if (const Seconds due = diverts ? std::min(planned, latest) : landing; due > now) {
    approach_.runway_listens = true;
    approach_.bell.wait_for(clock_.time_until(due, Phase::landings));
    approach_.runway_listens = false;
    return;
  }

  ++approach_.next;
  Outcome& outcome = outcomes[track.flight];
  outcome.time = now;
  if (diverts) return;
  approach_.flown.record(flight.category, now);
  if (flight.goes_around && !outcome.went_around) {
    outcome.went_around = true;
    approach_.go_arounds.push_back({track.flight, flight.category, now + go_around_circuit});
  } else {
    outcome.landed = true;
  }
}

}  // namespace arrivalsim
