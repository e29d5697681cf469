#include "sim/planning/plan.hpp"

#include <algorithm>
#include <utility>

#include "scheduler/timing/soonest.hpp"

namespace arrivalsim {

void Plan::begin_day(const Scenario& scenario, Sequencer& sequencer, DayResult& result) {
  window_ = scenario.window;
  sequencer_ = &sequencer;
  result_ = &result;
  instance_ = instance_without_flights(scenario, sequencer.max_shift());
  open_.begin_day(result.outcomes.size());
  short_cuts_ = {};
}

void Plan::add_newcomer(const Track& track) {
  open_.add_newcomer(track);
  frozen_.forget_places_lost(track.flight);  // After a go-around it starts afresh.
  short_cuts_.note_newcomer();
}

void Plan::reopen_last_frozen() {
  open_.put_back(frozen_.take_back());
  short_cuts_.note_change();
}

void Plan::revise(const Situation& situation) {
  update_windows(situation);
  if (open_.empty()) return;
  if (update_instance(situation)) {
    list_orders();
    const Intensity intensity = classify(instance_, first_come_, timing_);
    verdict_ = {first_come_.size() > 1 ? std::optional(intensity) : std::nullopt};
    if (!short_cuts_.order_stands(situation.as_planned))
      choose_order(situation.now, intensity != Intensity::super_intensive);
  }
  short_cuts_.note_end_of_tick();
  result_->count_tick(situation.now, verdict_);
}

bool Plan::freeze(Seconds time) {
  bool any = false;
  for (; !open_.empty() && open_.leaders_time() <= time; any = true) {
    // Only a limit on shifts needs to know who was passed.
    const AircraftIndex passed_until = instance_.max_shift ? open_.leader() : AircraftIndex{};
    frozen_.add(open_.take_leader());
    for (const AircraftIndex passed : before(passed_until))
      frozen_.note_passed(open_.flights()[passed].track.flight);
    short_cuts_.note_change();
  }
  return any;
}

void Plan::update_windows(const Situation& situation) {
  short_cuts_.assume_steady();
  for (const AircraftIndex index : open_.flights().indices().reversed()) {
    const Track& track = open_.flights()[index].track;
    const Seconds estimate = situation.estimates[track.flight];
    const LandingWindow window = window_.around(estimate, track.rejoins);
    Aircraft& aircraft = open_.aircraft(index);
    aircraft.category = as_size(track.category);
    aircraft.target = track.rejoins.value_or(estimate);
    aircraft.earliest = frozen_.runway().soonest(track.category, std::max(situation.now, window.earliest));
    aircraft.latest = window.latest;
    // The cap keeps first-come order allowed when changing estimates have reordered the flights.
    aircraft.overtaken = std::min(frozen_.places_lost(track.flight), instance_.max_shift.value_or(0));
    short_cuts_.end_steadiness_at(aircraft.earliest);
    if (aircraft.earliest > aircraft.latest) divert(index, situation.now);
  }
  if (open_.sort_by_target()) short_cuts_.note_change();
}

// False if the instance is as it was.
bool Plan::update_instance(const Situation& situation) {
  using OpenFlight = OpenQueue::OpenFlight;
  const ByAircraft<OpenFlight>& flights = open_.flights();
  restrictions_.clear();
  for (const Restriction& rule : situation.restrictions) {
    const auto reaches = [&](const OpenFlight& flight) {
      return rule.to > flight.aircraft.earliest && rule.from <= flight.aircraft.latest;
    };
    if (std::ranges::any_of(flights, reaches)) restrictions_.push_back(rule);
  }
  const std::optional<Seconds> previous = restrictions_.empty() ? std::nullopt : frozen_.runway().last();
  if (short_cuts_.has_same_flights() && restrictions_ == instance_.restrictions &&
      previous == instance_.previous_landing &&
      std::ranges::equal(flights, instance_.aircraft, {}, &OpenFlight::aircraft)) {
    return false;
  }
  instance_.restrictions = restrictions_;
  instance_.previous_landing = previous;
  instance_.aircraft.resize(flights.size());
  std::ranges::transform(flights, instance_.aircraft.begin(), &OpenFlight::aircraft);
  short_cuts_.note_new_instance();
  return true;
}

void Plan::list_orders() {
  list_first_come(instance_, first_come_);
  open_.list_standing_order(standing_);
}

// Takes the policy's order, or else the standing one, or else diverts a flight and asks again.
void Plan::choose_order(Seconds now, bool first_come_is_timed) {
  for (; !open_.empty(); list_orders()) {
    const Proposal& proposal = sequencer_->ask(instance_, *result_);
    verdict_.unproven |= sequencer_->seeks_proof() && !proposal.proven;
    const bool is_timed = std::exchange(first_come_is_timed, false) && proposal.order == first_come_;
    if (is_timed || timing_.time(instance_, proposal.order)) {
      adopt_timed(proposal.order);
      short_cuts_.note_new_order(sequencer_->seeks_proof() && proposal.proven);
      return;
    }
    short_cuts_.note_new_order(false);
    if (may_take_places(instance_, standing_) && try_order(standing_)) return;
    const Place first_to_miss = soonest_times(instance_, first_come_, soonest_);
    // Only a user's policy can miss a feasible first-come order.
    if (first_to_miss == first_come_.limit() && try_order(first_come_)) return;
    divert(first_come_[first_to_miss], now);
    instance_.aircraft.erase(instance_.aircraft.begin() + static_cast<std::ptrdiff_t>(first_to_miss));
    short_cuts_.end_steadiness_at(now);
  }
}

bool Plan::try_order(OrderView order) {
  if (!timing_.time(instance_, order)) return false;
  adopt_timed(order);
  return true;
}

void Plan::adopt_timed(OrderView order) {
  verdict_.unproven |= !timing_.optimal();
  result_->plan_changes += open_.adopt(order, timing_.times(), standing_);
}

void Plan::divert(AircraftIndex index, Seconds now) {
  result_->outcomes[open_.flights()[index].track.flight].time = now;
  open_.remove(index);
  short_cuts_.note_diversion();
}

}  // namespace arrivalsim
