#include "sim/planning/group_planner.hpp"

#include <algorithm>
#include <utility>

namespace arrivalsim {

void GroupPlanner::begin_day(Sequencer& sequencer, const DaySpacing& spacing, ShortCuts short_cuts,
                             DayResult& result) {
  tables_.begin_day(spacing);
  spacing_varies_ = spacing.varies();
  announcements_taken_ = 0;
  frozen_.begin_day(result.outcomes.size());
  plan_.begin_day(sequencer, short_cuts, result);
}

void GroupPlanner::begin_tick(const Tick& tick) {
  cleared_before_ = approach_.clearances.limit();
  if (!tick.as_planned) take_news(tick);
  if (!spacing_varies_) return;
  waiting_ = count_waiting(tick);
  plan_.use_table(tables_.table_at(tick.now, tick.freeze_until, waiting_));
}

// Those that were due by the last frozen movement and are still open, but for any that a closure then held.
std::size_t GroupPlanner::count_waiting(const Tick& tick) const {
  if (!tables_.day().pressure) return 0;
  const Seconds last = frozen_.runway().last_time();
  const auto waits = [&](const OpenQueue::OpenFlight& flight) {
    const Track& track = flight.track;
    const auto holds_it = [&](const Restriction& rule) {
      return rule.closed && is_in_force(rule, last) && rules_.lanes().binds(rule, track.category);
    };
    return track.rejoins.value_or(tick.estimates[track.flight]) <= last &&
           (!track.has_choice || tick.hours[track.flight].earliest <= last) &&
           std::ranges::none_of(bulletin_.announced, holds_it);
  };
  return static_cast<std::size_t>(std::ranges::count_if(plan_.open().flights(), waits));
}

// For a tick at which nothing froze. A flight may still have left the queue.
Seconds GroupPlanner::next_other_table(const Tick& tick) const {
  if (count_waiting(tick) != waiting_) return tick.next;
  return tables_.day().next_change(tick.now, tick.freeze_until - tick.now);
}

void GroupPlanner::take_news(const Tick& tick) {
  for (const Track& track : approach_.sent_back) plan_.add_newcomer(track);
  approach_.sent_back.clear();

  const std::span<const Restriction> announced = bulletin_.announced;
  const std::span<const Restriction> news =
      announced.subspan(std::exchange(announcements_taken_, announced.size()));
  const Place first_hit = frozen_.project(tick.now, tick.estimates, announced, news);
  approach_.held_routes.clear();
  // Frozen flights keep their order, so an event touches all those behind the first that it hits.
  while (approach_.clearances.limit() > first_hit) plan_.reopen_last_frozen();
}

Seconds GroupPlanner::end_tick(const Tick& tick) {
  plan_.end_tick(tick.now);
  const Place cleared = approach_.clearances.limit();
  const bool froze = plan_.freeze(tick.freeze_until, tick.next, tick.as_planned);

  Seconds next = tick.next;
  const bool runway_may_report = !tick.as_planned && approach_.has_pending();
  if (plan_.empty() && !runway_may_report) {
    next = Seconds::max();
  } else if (tick.as_planned && !froze) {
    const Seconds first_freezes = plan_.first_time() - (tick.freeze_until - tick.now);
    next = std::min(first_freezes, plan_.repeats_until() + Seconds{1});
    if (spacing_varies_) next = std::min(next, next_other_table(tick));
  }
  // On linked runways, any frozen flight may be the next to go.
  const bool may_change_next = cleared == approach_.next || rules_.lanes().span_several_runways();
  // Last, because the runway may act on it at once.
  if ((froze || cleared < cleared_before_) && may_change_next) approach_.alert_runway();
  return next;
}

}  // namespace arrivalsim
