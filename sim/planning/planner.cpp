#include "sim/planning/planner.hpp"

#include <algorithm>

#include "sim/model/rounding.hpp"

namespace arrivalsim {

Seconds Planner::next_sighting() const {
  if (sightings_taken_ < radar_.sightings.size()) return radar_.sightings[sightings_taken_].from;
  return radar_.all_posted ? Seconds::max() : radar_.posted_until;
}

void Planner::plan_day(const Sequencer& sequencer, const Airfield& airfield, bool calm, DayResult& result) {
  const Seconds interval = planning_.tick;
  const Seconds freeze = std::max(planning_.freeze, interval);
  sightings_taken_ = 0;
  picker_.begin_day(sequencer, airfield, result);

  for (Seconds next = next_sighting(); next != Seconds::max();) {
    const Seconds now = round_up(next, interval);
    // With no news due, a calm tick can be worked out ahead of its time, which saves a switch of actors. That
    // is sound because runways are chosen by what the planner has frozen, and never by what a runway has
    // done.
    if (!calm || now >= next_sighting()) clock_.sleep_until(now, Phase::tick);

    for (; sightings_taken_ < radar_.sightings.size() && next_sighting() <= now; ++sightings_taken_)
      picker_.take(radar_.sightings[sightings_taken_]);

    const Tick tick{now, radar_.estimates, picker_.hours(), calm, now + freeze, now + interval};
    for (GroupPlanner* const group : groups_) group->begin_tick(tick);
    // A group can tell only when its own plan may change, and not when a flight would choose another runway.
    Seconds needed = picker_.revise_plans(tick) ? tick.next : Seconds::max();
    next = next_sighting();
    for (GroupPlanner* const group : groups_) needed = std::min(needed, group->end_tick(tick));
    if (needed == Seconds::max()) continue;
    next = std::min(next, needed);
    for (Seconds skipped = tick.next; skipped < next; skipped += interval) {
      for (GroupPlanner* const group : groups_) group->skip_tick(skipped);
    }
  }
}

}  // namespace arrivalsim
