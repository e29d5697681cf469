#include "sim/planning/plan.hpp"

#include <algorithm>
#include <utility>

#include "scheduler/problem/route_order.hpp"
#include "scheduler/problem/shift_limit.hpp"
#include "scheduler/timing/closure_waits.hpp"
#include "scheduler/timing/soonest.hpp"

namespace arrivalsim {

void Plan::begin_day(const Scenario& scenario, const Instance& empty, Sequencer& sequencer,
                     DayResult& result) {
  scenario_ = &scenario;
  sequencer_ = &sequencer;
  result_ = &result;
  instance_ = empty;
  instance_.max_shift = sequencer.max_shift();
  for (const Operation operation : both_operations) windows_[operation] = scenario.window_of(operation);
  weights_.clear();
  for (const CategoryIndex category : category_indices(instance_.separation))
    weights_.push_back(scenario.weight_of(scenario.operation_of(category), category));
  frozen_.begin_day(scenario, instance_, result.outcomes.size());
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

bool Plan::freeze(Seconds time, Seconds next_tick) {
  const bool is_one_sided = has_one_sided_closure(instance_);
  bool any = false;
  for (; !open_.empty() && open_.leaders_time() <= time; any = true) {
    if (is_one_sided) {
      const Aircraft& leader = open_.aircraft(open_.leader());
      if (reopening(instance_.restrictions, operation_of(instance_, leader), leader.target,
                    open_.leaders_time()) > next_tick)
        break;
    }
    // Only a limit on shifts needs to know who was passed.
    const AircraftIndex passed_until = instance_.max_shift ? open_.leader() : AircraftIndex{};
    const Clearance clearance = open_.take_leader();
    frozen_.add(clearance);
    for (const AircraftIndex index : before(passed_until)) {
      const Track& passed = open_.flights()[index].track;
      if (operation_of(instance_, passed.category) == operation_of(instance_, clearance.track.category))
        frozen_.note_passed(passed.flight);
    }
    short_cuts_.note_change();
  }
  return any;
}

void Plan::update_windows(const Situation& situation) {
  short_cuts_.assume_steady();
  const bool may_be_shut_out = scenario_->departures && !situation.restrictions.empty();
  const bool has_routes = scenario_->airspace.has_value();
  const std::size_t most_overtaken = instance_.max_shift.value_or(0);
  for (const AircraftIndex index : open_.flights().indices().reversed()) {
    const Track& track = open_.flights()[index].track;
    const Seconds estimate = situation.estimates[track.flight];
    const Operation operation = operation_of(instance_, track.category);
    const LandingWindow window = windows_[operation].around(estimate, track.rejoins);
    Aircraft& aircraft = open_.aircraft(index);
    aircraft.category = as_size(track.category);
    aircraft.target = track.rejoins.value_or(estimate);
    aircraft.earliest = frozen_.runway().soonest(track.category, std::max(situation.now, window.earliest));
    aircraft.latest = window.latest;
    aircraft.early_cost = aircraft.late_cost = weights_[track.category];
    if (has_routes && operation == Operation::arrival) aircraft.route = track.route;
    // The cap keeps first-come order allowed when changing estimates have reordered the flights.
    aircraft.overtaken =
        most_overtaken == 0 ? 0 : std::min(frozen_.places_lost(track.flight), most_overtaken);
    short_cuts_.end_steadiness_at(aircraft.earliest);
    // Were it left to be found late, it would first spoil the order of the other operation.
    const bool is_shut_out =
        may_be_shut_out &&
        frozen_.runway().soonest(track.category, aircraft.earliest, situation.restrictions) > aircraft.latest;
    if (aircraft.earliest > aircraft.latest || is_shut_out) divert(index, situation.now);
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
      // Who goes first after a closure of one operation depends on who was due during it.
      const Aircraft& aircraft = flight.aircraft;
      const bool is_one_sided = rule.closed && rule.only && scenario_->departures;
      return rule.to > (is_one_sided ? std::min(aircraft.earliest, aircraft.target) : aircraft.earliest) &&
             rule.from <= aircraft.latest;
    };
    if (std::ranges::any_of(flights, reaches)) restrictions_.push_back(rule);
  }
  const auto previous = [&](Operation operation) {
    return restrictions_.empty() ? std::nullopt : frozen_.runway().last(operation);
  };
  if (short_cuts_.has_same_flights() && restrictions_ == instance_.restrictions &&
      previous(Operation::arrival) == instance_.previous_landing &&
      previous(Operation::departure) == instance_.previous_takeoff &&
      std::ranges::equal(flights, instance_.aircraft, {}, &OpenFlight::aircraft)) {
    return false;
  }
  instance_.restrictions = restrictions_;
  instance_.previous_landing = previous(Operation::arrival);
  instance_.previous_takeoff = previous(Operation::departure);
  instance_.aircraft.resize(flights.size());
  std::ranges::transform(flights, instance_.aircraft.begin(), &OpenFlight::aircraft);
  short_cuts_.note_new_instance();
  return true;
}

void Plan::list_orders() {
  list_first_come(instance_, first_come_);
  if (has_one_sided_closure(instance_)) let_other_operation_through(instance_, first_come_);
  open_.list_standing_order(standing_);
}

// Takes the policy's order, or else the standing one, or else diverts a flight and asks again.
void Plan::choose_order(Seconds now, bool first_come_is_timed) {
  for (; !open_.empty(); list_orders()) {
    const Proposal& proposal = sequencer_->ask(instance_, standing_, *result_);
    verdict_.unproven |= sequencer_->seeks_proof() && !proposal.proven;
    const bool is_timed = std::exchange(first_come_is_timed, false) && proposal.order == first_come_;
    const bool overtakes = !is_timed && !routes_allow(instance_, proposal.order);
    result_->overtaking_orders += overtakes ? 1 : 0;
    if (is_timed || (!overtakes && timing_.time_without_cost(instance_, proposal.order))) {
      adopt_timed(proposal.order);
      short_cuts_.note_new_order(sequencer_->seeks_proof() && proposal.proven);
      return;
    }
    short_cuts_.note_new_order(false);
    const std::optional<AircraftIndex> lost =
        has_departures(instance_) ? fall_back_with_departures(proposal.order) : fall_back();
    if (!lost) return;
    divert(*lost, now);
    instance_.aircraft.erase(instance_.aircraft.begin() + static_cast<std::ptrdiff_t>(*lost));
    short_cuts_.end_steadiness_at(now);
  }
}

// Adopts another order than the policy's, or else names the flight to divert.
std::optional<AircraftIndex> Plan::fall_back() {
  if (may_take_places(instance_, standing_) && try_order(standing_)) return std::nullopt;
  // Only a user's policy can miss a feasible first-come order.
  if (try_order(first_come_)) return std::nullopt;
  return first_come_[soonest_times(instance_, first_come_, soonest_)];
}

// Here first-come order would blame the operation with the shorter window, so the order by deadline decides.
std::optional<AircraftIndex> Plan::fall_back_with_departures(OrderView proposed) {
  if (sequencer_->follows_a_rule()) return proposed[soonest_times(instance_, proposed, soonest_)];
  const auto try_fallback = [&] {
    if (has_one_sided_closure(instance_)) let_other_operation_through(instance_, fallback_);
    return may_take_places(instance_, fallback_) && try_order(fallback_);
  };
  fallback_ = standing_;
  if (try_fallback() || try_order(first_come_)) return std::nullopt;
  list_by_deadline(instance_, fallback_);
  if (try_fallback()) return std::nullopt;
  return fallback_[soonest_times(instance_, fallback_, soonest_)];
}

bool Plan::try_order(OrderView order) {
  if (!routes_allow(instance_, order) || !timing_.time_without_cost(instance_, order)) return false;
  adopt_timed(order);
  return true;
}

void Plan::adopt_timed(OrderView order) {
  verdict_.unproven |= !timing_.optimal();
  result_->plan_changes +=
      open_.adopt(order, timing_.times(), standing_, CategoryIndex{instance_.first_departure_category});
}

void Plan::divert(AircraftIndex index, Seconds now) {
  result_->outcomes[open_.flights()[index].track.flight].time = now;
  open_.remove(index);
  short_cuts_.note_diversion();
}

}  // namespace arrivalsim
