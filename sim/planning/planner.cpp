#include "sim/planning/planner.hpp"

#include <algorithm>
#include <utility>

#include "sim/model/rounding.hpp"

namespace arrivalsim {

Seconds Planner::next_sighting() const {
  if (sightings_taken_ < radar_.sightings.size()) return radar_.sightings[sightings_taken_].from;
  return radar_.all_posted ? Seconds::max() : radar_.posted_until;
}

void Planner::plan_day(const Planning& planning, bool calm, std::span<const GroupRules> rules,
                       std::span<GroupPlanner* const> groups) {
  const Seconds interval = planning.tick;
  const Seconds freeze = std::max(planning.freeze, interval);
  std::size_t announcements_taken = 0;
  sightings_taken_ = 0;

  for (Seconds next = next_sighting(); next != Seconds::max();) {
    const Seconds now = round_up(next, interval);
    // With no news due, a calm tick can be worked out ahead of its time, which saves a switch of actors. That
    // is sound because a flight's group follows from its kind alone, and never from what a runway has done.
    if (!calm || now >= next_sighting()) clock_.sleep_until(now, Phase::tick);

    for (; sightings_taken_ < radar_.sightings.size() && next_sighting() <= now; ++sightings_taken_) {
      const Radar::Sighting& sighting = radar_.sightings[sightings_taken_];
      groups[group_for(rules, sighting.kind)]->take(sighting);
    }

    const std::span<const Restriction> announced = bulletin_.announced;
    const GroupPlanner::Tick tick{{now, radar_.estimates, announced, calm},
                                  announced.subspan(std::exchange(announcements_taken, announced.size())),
                                  now + freeze,
                                  now + interval};
    next = next_sighting();
    Seconds needed = Seconds::max();
    for (GroupPlanner* const group : groups) needed = std::min(needed, group->plan(tick));
    if (needed == Seconds::max()) continue;
    next = std::min(next, needed);
    for (Seconds skipped = tick.next; skipped < next; skipped += interval) {
      for (GroupPlanner* const group : groups) group->skip_tick(skipped);
    }
  }
}

}  // namespace arrivalsim
