#include "sim/planner.hpp"

#include <algorithm>

#include "sim/rounding.hpp"

namespace arrivalsim {

// Works out when the frozen flights will land, up to the first that falls in an event of `news`.
// Returns that one's place among the clearances, or else their number.
std::size_t Planner::project_frozen(Seconds now, std::span<const Restriction> news) {
  committed_ = approach_.flown;
  const std::span<const Restriction> known = bulletin_.announced;
  for (std::size_t place = approach_.next; place < approach_.clearances.size(); ++place) {
    const auto& [track, planned] = approach_.clearances[place];
    const Seconds estimate = radar_.estimates[track.flight];
    const Seconds expected =
        committed_.soonest(track.category, std::max({planned, now, estimate - window_.max_advance}),
                           known.first(known.size() - news.size()));
    if (std::ranges::any_of(
            news, [&](const Restriction& rule) { return rule.from <= expected && expected < rule.to; })) {
      return place;
    }
    if (expected <= estimate + window_.max_delay) committed_.record(track.category, expected);
  }
  return approach_.clearances.size();
}

void Planner::take_news(Seconds now) {
  for (; sightings_taken_ < radar_.sightings.size() && radar_.sightings[sightings_taken_].from <= now;
       ++sightings_taken_) {
    plan_.add_newcomer(radar_.sightings[sightings_taken_].track);
  }
  if (predictable_) return;
  for (const Track& track : approach_.go_arounds) plan_.add_newcomer(track);
  approach_.go_arounds.clear();

  const std::size_t untouched =
      project_frozen(now, std::span(bulletin_.announced).subspan(announcements_taken_));
  announcements_taken_ = bulletin_.announced.size();
  // Frozen flights keep their order, so an event touches all those behind the first that it hits.
  for (; approach_.clearances.size() > untouched; approach_.clearances.pop_back()) {
    plan_.reopen(approach_.clearances.back().track);
  }
}

Seconds Planner::next_sighting() const {
  if (sightings_taken_ < radar_.sightings.size()) return radar_.sightings[sightings_taken_].from;
  return radar_.all_posted ? Seconds::max() : radar_.posted_until;
}

void Planner::plan_day(const Scenario& scenario, bool predictable, Sequencer& sequencer, DayResult& result) {
  const Seconds tick = scenario.planning.tick;
  const Seconds freeze = std::max(scenario.planning.freeze, tick);
  window_ = scenario.window;
  predictable_ = predictable;
  sightings_taken_ = announcements_taken_ = 0;
  committed_.clear(scenario.separation);
  plan_.begin_day(scenario, sequencer, result);

  for (Seconds next = next_sighting(); next != Seconds::max();) {
    const Seconds now = round_up(next, tick);
    // With no news due, a predictable tick can be worked out ahead of its time, which saves a wake.
    if (!predictable || now >= next_sighting()) clock_.sleep_until(now, Phase::tick);
    const std::size_t cleared_before = approach_.clearances.size();
    take_news(now);
    plan_.revise({now, radar_.estimates, committed_, bulletin_.announced, predictable});
    const std::size_t cleared = approach_.clearances.size();
    const bool froze = plan_.freeze(now + freeze, approach_.clearances);
    for (std::size_t place = cleared; predictable && place < approach_.clearances.size(); ++place) {
      committed_.record(approach_.clearances[place].track.category, approach_.clearances[place].planned);
    }

    const bool runway_may_report = !predictable && approach_.next < approach_.clearances.size();
    if (plan_.empty() && !runway_may_report) {
      next = next_sighting();
    } else if (froze || !predictable) {
      next = now + tick;
    } else {
      next = std::min({next_sighting(), plan_.first_time() - freeze, plan_.steady_until() + Seconds{1}});
      for (Seconds skipped = now + tick; skipped < next; skipped += tick) plan_.count_tick(skipped);
    }
    // Last, because the runway may act on it at once.
    if ((froze || cleared < cleared_before) && cleared == approach_.next) approach_.alert_runway();
  }
}

}  // namespace arrivalsim
