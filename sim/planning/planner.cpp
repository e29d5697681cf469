#include "sim/planning/planner.hpp"

#include <algorithm>

#include "sim/model/rounding.hpp"

namespace arrivalsim {

void Planner::take_sightings(Seconds now) {
  for (; sightings_taken_ < radar_.sightings.size() && radar_.sightings[sightings_taken_].from <= now;
       ++sightings_taken_) {
    plan_.add_newcomer(radar_.sightings[sightings_taken_].track);
  }
}

// Go-arounds, landings that missed their times, and newly announced events.
void Planner::take_surprises(Seconds now) {
  for (const Track& track : approach_.sent_back) plan_.add_newcomer(track);
  approach_.sent_back.clear();

  const std::span<const Restriction> announced = bulletin_.announced;
  const Place first_hit =
      frozen_.project(now, radar_.estimates, announced, announced.subspan(announcements_taken_));
  announcements_taken_ = announced.size();
  approach_.held_routes = 0;
  // Frozen flights keep their order, so an event touches all those behind the first that it hits.
  while (approach_.clearances.limit() > first_hit) plan_.reopen_last_frozen();
}

Seconds Planner::next_sighting() const {
  if (sightings_taken_ < radar_.sightings.size()) return radar_.sightings[sightings_taken_].from;
  return radar_.all_posted ? Seconds::max() : radar_.posted_until;
}

void Planner::plan_day(const Scenario& scenario, const Instance& empty, bool calm, Sequencer& sequencer,
                       DayResult& result) {
  const Seconds tick = scenario.planning.tick;
  const Seconds freeze = std::max(scenario.planning.freeze, tick);
  sightings_taken_ = announcements_taken_ = 0;
  plan_.begin_day(scenario, empty, sequencer, result);

  for (Seconds next = next_sighting(); next != Seconds::max();) {
    const Seconds now = round_up(next, tick);
    // With no news due, a calm tick can be worked out ahead of its time, which saves a switch of actors.
    if (!calm || now >= next_sighting()) clock_.sleep_until(now, Phase::tick);
    const Place cleared_before = approach_.clearances.limit();
    take_sightings(now);
    if (!calm) take_surprises(now);
    plan_.revise({now, radar_.estimates, bulletin_.announced, calm});
    const Place cleared = approach_.clearances.limit();
    const bool froze = plan_.freeze(now + freeze, now + tick);

    const bool runway_may_report = !calm && approach_.has_pending();
    if (plan_.empty() && !runway_may_report) {
      next = next_sighting();
    } else if (froze || !calm) {
      next = now + tick;
    } else {
      next = std::min({next_sighting(), plan_.first_time() - freeze, plan_.steady_until() + Seconds{1}});
      for (Seconds skipped = now + tick; skipped < next; skipped += tick) plan_.repeat_tick(skipped);
    }
    // Last, because the runway may act on it at once.
    if ((froze || cleared < cleared_before) && cleared == approach_.next) approach_.alert_runway();
  }
}

}  // namespace arrivalsim
