#include "sim/planning/group_planner.hpp"

#include <algorithm>

namespace arrivalsim {

void GroupPlanner::begin_day(Sequencer& sequencer, ShortCuts short_cuts, DayResult& result) {
  frozen_.begin_day(result.outcomes.size());
  plan_.begin_day(sequencer, short_cuts, result);
}

void GroupPlanner::take(const Radar::Sighting& sighting) {
  plan_.add_newcomer({sighting.flight, rules_.table().category_of(sighting.kind), std::nullopt,
                      rules_.arrival_route(sighting.kind), sighting.own_window});
}

// Go-arounds, landings that missed their times, and newly announced events.
void GroupPlanner::take_surprises(const Tick& tick) {
  for (const Track& track : approach_.sent_back) plan_.add_newcomer(track);
  approach_.sent_back.clear();

  const Plan::Situation& known = tick.situation;
  const Place first_hit = frozen_.project(known.now, known.estimates, known.restrictions, tick.news);
  approach_.held_routes = 0;
  // Frozen flights keep their order, so an event touches all those behind the first that it hits.
  while (approach_.clearances.limit() > first_hit) plan_.reopen_last_frozen();
}

Seconds GroupPlanner::plan(const Tick& tick) {
  const bool calm = tick.situation.as_planned;
  const Place cleared_before = approach_.clearances.limit();
  if (!calm) take_surprises(tick);
  plan_.revise(tick.situation);
  const Place cleared = approach_.clearances.limit();
  const bool froze = plan_.freeze(tick.freeze_until, tick.next);

  Seconds next = tick.next;
  const bool runway_may_report = !calm && approach_.has_pending();
  if (plan_.empty() && !runway_may_report) {
    next = Seconds::max();
  } else if (calm && !froze) {
    const Seconds first_freezes = plan_.first_time() - (tick.freeze_until - tick.situation.now);
    next = std::min(first_freezes, plan_.repeats_until() + Seconds{1});
  }
  // Last, because the runway may act on it at once.
  if ((froze || cleared < cleared_before) && cleared == approach_.next) approach_.alert_runway();
  return next;
}

}  // namespace arrivalsim
