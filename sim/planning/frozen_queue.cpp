#include "sim/planning/frozen_queue.hpp"

#include <algorithm>

#include "scheduler/timing/closure_waits.hpp"

namespace arrivalsim {

void FrozenQueue::begin_day(std::size_t flights) {
  runway_.clear(rules_.empty_instance());
  places_lost_.assign(flights, 0);
  overtakings_.clear();
}

void FrozenQueue::add(const Clearance& clearance) {
  approach_.clearances.push_back(clearance);
  // Otherwise the list would grow all day.
  if (approach_.clearances.limit() == approach_.next + 1) overtakings_.clear();
  runway_.record(clearance.track.category, clearance.planned);
}

void FrozenQueue::note_passed(FlightIndex passed) {
  ++places_lost_[passed];
  overtakings_.push_back({approach_.clearances.back().track.flight, passed});
}

Track FrozenQueue::take_back() {
  assert(approach_.has_pending());
  const Track track = approach_.clearances.back().track;
  approach_.clearances.pop_back();
  // On linked runways, flights that froze after it may have gone already.
  std::erase_if(overtakings_, [&](const Overtaking& overtaking) {
    if (overtaking.frozen != track.flight) return false;
    std::size_t& lost = places_lost_[overtaking.passed];
    lost -= std::min<std::size_t>(lost, 1);
    return true;
  });
  return track;
}

Place FrozenQueue::project(Seconds now, const ByFlight<Seconds>& estimates,
                           std::span<const Restriction> announced, std::span<const Restriction> news) {
  runway_ = approach_.flown;
  const Lanes lanes = rules_.lanes();
  const std::span<const Restriction> planned_for = announced.first(announced.size() - news.size());
  for (const Place place : between(approach_.next, approach_.clearances.limit())) {
    const Clearance& clearance = approach_.clearances[place];
    const auto& [track, planned, table] = clearance;
    const LandingWindow window =
        rules_.window(track.category, estimates[track.flight], std::nullopt, track.own_window);
    const Seconds expected = runway_.soonest_under(clearance.separation(), track.category,
                                                   std::max({planned, now, window.earliest}), planned_for);
    const CategoryIndex category = track.category;
    const auto hits = [&](const Restriction& rule) {
      return is_in_force(rule, expected) && lanes.binds(rule, category);
    };
    if (std::ranges::any_of(news, hits)) return place;
    if (reopening(lanes, planned_for, track.category, planned, expected)) return place;
    if (track.has_choice && end_of_closure_between(lanes, planned_for, category, planned, expected))
      return place;
    if (approach_.is_on_held_route(track)) return place;
    if (expected <= window.latest) runway_.record(track.category, expected);
  }
  return approach_.clearances.limit();
}

}  // namespace arrivalsim
