#include "sim/planning/plan.hpp"

#include <algorithm>
#include <utility>

#include "scheduler/problem/route_order.hpp"
#include "scheduler/problem/shift_limit.hpp"
#include "scheduler/timing/closure_waits.hpp"
#include "scheduler/timing/soonest.hpp"
#include "scheduler/timing/starting_order.hpp"
#include "scheduler/timing/window_repair.hpp"
#include "sim/planning/route_closures.hpp"

namespace arrivalsim {

void Plan::begin_day(Sequencer& sequencer, ShortCuts short_cuts, DayResult& result) {
  sequencer_ = &sequencer;
  result_ = &result;
  instance_ = rules_.empty_instance();
  instance_.max_shift = sequencer.max_shift();
  most_overtaken_ = sequencer.most_overtaken();
  table_ = nullptr;
  is_revised_ = false;
  turned_away_.clear();
  open_.begin_day(result.outcomes.size());
  short_cuts_ = short_cuts;
}

void Plan::use_table(const SpacedTable& table) {
  frozen_.use_table(table.separation);
  if (std::exchange(table_, &table) == &table || instance_.separation == table.separation) return;
  instance_.separation = table.separation;
  short_cuts_.note_upset();
}

void Plan::add_newcomer(const Track& track) {
  open_.add_newcomer(track, rules_.weight(track.category));
  frozen_.forget_places_lost(track.flight);  // After a go-around it starts afresh.
  short_cuts_.note_newcomer();
}

void Plan::reopen_last_frozen() {
  const Track track = frozen_.take_back();
  open_.put_back(track, rules_.weight(track.category));
  short_cuts_.note_change();
}

void Plan::release(FlightIndex flight) {
  open_.remove(open_.index_of(flight));
  short_cuts_.note_upset();
}

void Plan::revise(const Situation& situation) {
  update_windows(situation);
  if (open_.empty()) return;
  const std::int32_t infeasible_so_far = std::exchange(is_revised_, true) ? verdict_.infeasible_orders : 0;
  if (update_instance(situation)) {
    list_orders();
    const Intensity intensity = classify(instance_, first_come_, timing_);
    verdict_ = {first_come_.size() > 1 ? std::optional(intensity) : std::nullopt, false, infeasible_so_far};
    if (!short_cuts_.order_stands(situation.as_planned))
      choose_order(situation.now, intensity != Intensity::super_intensive);
  }
  short_cuts_.note_end_of_tick();
}

void Plan::end_tick(Seconds now) {
  if (std::exchange(is_revised_, false)) result_->count_tick(now, verdict_);
}

bool Plan::freeze(Seconds time, Seconds next_tick, bool is_final) {
  const Lanes lanes = rules_.lanes();
  const bool may_wait_out_a_closure = has_partial_closure(instance_);
  bool any = false;
  for (; !open_.empty() && open_.leaders_time() <= time; any = true) {
    if (may_wait_out_a_closure &&
        reopening(instance_, open_.aircraft(open_.leader()), open_.leaders_time()) > next_tick)
      break;
    const AircraftIndex passed_until = most_overtaken_ > 0 ? open_.leader() : AircraftIndex{};
    Clearance clearance = open_.take_leader();
    clearance.table = table_;
    if (table_ != nullptr)
      result_->spacings[clearance.track.flight] =
          rules_.spacing_of(clearance.track.category, table_->spacing);
    frozen_.add(clearance);
    if (is_final) result_->note_ending(clearance.track.flight, clearance.planned);
    for (const AircraftIndex index : before(passed_until)) {
      const Track& passed = open_.flights()[index].track;
      if (lanes.of(passed.category) == lanes.of(clearance.track.category)) frozen_.note_passed(passed.flight);
    }
    short_cuts_.note_change();
  }
  return any;
}

inline void Plan::set_times(const Track& track, const Situation& situation, Aircraft& aircraft) const {
  const Seconds estimate = situation.estimates[track.flight];
  const LandingWindow window = rules_.window(track.category, estimate, track.rejoins, track.own_window);
  aircraft.target = track.rejoins.value_or(estimate);
  aircraft.earliest = frozen_.runway().soonest(track.category, std::max(situation.now, window.earliest));
  aircraft.latest = window.latest;
  // The cap keeps first-come order allowed when changing estimates have reordered the flights.
  aircraft.overtaken =
      most_overtaken_ == 0 ? 0 : std::min(frozen_.places_lost(track.flight), most_overtaken_);
}

Aircraft Plan::aircraft_for(const Track& track, const Situation& situation) const {
  Aircraft aircraft = without_times(track, rules_.weight(track.category));
  set_times(track, situation, aircraft);
  return aircraft;
}

Restriction Plan::with_previous(Restriction rule) const {
  if (!is_for_whole_operations(rule) && !rule.closed) rule.previous = frozen_.runway().last_under(rule);
  return rule;
}

void Plan::set_rules(const Situation& situation, Instance& instance) const {
  instance.max_shift = instance_.max_shift;
  if (table_ != nullptr && instance.separation != table_->separation)
    instance.separation = table_->separation;
  instance.restrictions.clear();
  for (const Restriction& rule : situation.restrictions) {
    if (rule.to > situation.now) instance.restrictions.push_back(with_previous(rule));
  }
  set_previous_movements(instance, frozen_.runway().last_movements());
}

void Plan::update_windows(const Situation& situation) {
  short_cuts_.assume_ticks_repeat();
  const bool may_be_shut_out =
      !situation.restrictions.empty() &&
      (rules_.lanes().are_several() || std::ranges::any_of(situation.restrictions, is_for_a_route));
  for (const AircraftIndex index : open_.flights().indices().reversed()) {
    const Track& track = open_.flights()[index].track;
    Aircraft& aircraft = open_.aircraft(index);
    set_times(track, situation, aircraft);
    if (track.has_choice) {
      // One that waits for its runway to open is due then, so that it holds up nobody.
      const auto [opens, closes] = situation.hours[track.flight];
      aircraft.target = std::max(aircraft.target, opens);
      aircraft.earliest = std::max(aircraft.earliest, opens);
      aircraft.latest = std::min(aircraft.latest, closes);
    }
    short_cuts_.end_repeats_at(aircraft.earliest);
    // If the restrictions leave it no time, divert it now. Otherwise its window would make the whole order
    // infeasible, and that would cost the other lanes or routes their best order too.
    const bool is_shut_out =
        may_be_shut_out &&
        frozen_.runway().soonest(track.category, aircraft.earliest, situation.restrictions) > aircraft.latest;
    if (aircraft.earliest > aircraft.latest || is_shut_out) divert(index, situation.now);
  }
  if (may_be_shut_out) put_off_flights_on_closed_routes(open_, rules_.lanes(), situation.restrictions);
  if (open_.sort_by_target()) short_cuts_.note_change();
}

// False if the instance is as it was.
bool Plan::update_instance(const Situation& situation) {
  using OpenFlight = OpenQueue::OpenFlight;
  const ByAircraft<OpenFlight>& flights = open_.flights();
  restrictions_.clear();
  for (const Restriction& rule : situation.restrictions) {
    const auto reaches = [&](const OpenFlight& flight) {
      // Who goes first after a partial closure depends on who was due during it.
      const Aircraft& aircraft = flight.aircraft;
      const bool is_partial = rules_.lanes().is_partial_closure(rule);
      return rule.to > (is_partial ? std::min(aircraft.earliest, aircraft.target) : aircraft.earliest) &&
             rule.from <= aircraft.latest;
    };
    if (std::ranges::none_of(flights, reaches)) continue;
    restrictions_.push_back(with_previous(rule));
  }
  const LastMovements previous = restrictions_.empty() ? LastMovements{} : frozen_.runway().last_movements();
  if (short_cuts_.has_same_flights() && restrictions_ == instance_.restrictions &&
      previous == previous_movements(instance_) &&
      std::ranges::equal(flights, instance_.aircraft, {}, &OpenFlight::aircraft)) {
    return false;
  }
  instance_.restrictions = restrictions_;
  set_previous_movements(instance_, previous);
  copy_aircraft();
  short_cuts_.note_new_instance();
  return true;
}

void Plan::copy_aircraft() {
  instance_.aircraft.resize(open_.flights().size());
  std::ranges::transform(open_.flights(), instance_.aircraft.begin(), &OpenQueue::OpenFlight::aircraft);
}

void Plan::list_orders() {
  list_starting_order(instance_, StartingOrder::first_come, first_come_);
  open_.list_standing_order(standing_);
}

// Takes the policy's order, or else the standing one, or else diverts a flight and asks again.
void Plan::choose_order(Seconds now, bool first_come_is_timed) {
  for (; !open_.empty(); list_orders()) {
    if (Occasion* const occasion = sequencer_->occasion()) {
      occasion->now = now;
      occasion->ids.clear();
      for (const OpenQueue::OpenFlight& flight : open_.flights())
        occasion->ids.push_back(flight.track.policy_id);
    }
    const Proposal& proposal = sequencer_->ask(instance_, standing_, *result_);
    if (put_off_flight_that_misses_its_route(open_, instance_, proposal.order, soonest_)) {
      open_.sort_by_target();
      copy_aircraft();
      short_cuts_.note_change();
      first_come_is_timed = false;
      continue;
    }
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
    const std::optional<AircraftIndex> lost = fall_back(proposal.order);
    // Where another runway may yet take the flight, that order is no failure.
    if (!overtakes && !(lost && open_.flights()[*lost].track.has_choice)) ++verdict_.infeasible_orders;
    if (!lost) return;
    divert(*lost, now);
    instance_.aircraft.erase(instance_.aircraft.begin() + static_cast<std::ptrdiff_t>(*lost));
    short_cuts_.end_repeats_at(now);
  }
}

// Adopts another order than the `proposed` one, which is infeasible, or else names the flight to divert.
std::optional<AircraftIndex> Plan::fall_back(OrderView proposed) {
  const auto first_to_miss = [&](OrderView order) {
    return order[soonest_times(instance_, order, soonest_)];
  };
  // A rule for sharing the runway between lanes is kept, even where another order would save the flight.
  if (rules_.lanes().are_several() && sequencer_->follows_a_rule()) return first_to_miss(proposed);
  for (const StartingOrder which :
       {StartingOrder::standing, StartingOrder::first_come, StartingOrder::by_deadline}) {
    list_starting_order(instance_, which, fallback_, standing_);
    if (may_take_places(instance_, fallback_) && try_order(fallback_)) return std::nullopt;
  }
  // The order by deadline decides, because first-come order would blame the lane with the shorter window.
  const AircraftIndex lost = first_to_miss(fallback_);
  // All those orders keep each lane's queue, which a flight with a window of its own may have to jump.
  if (open_.flights()[lost].track.own_window != nullptr && !sequencer_->follows_a_rule()) {
    bring_late_aircraft_forward(instance_, fallback_, soonest_);
    if (may_take_places(instance_, fallback_) && try_order(fallback_)) return std::nullopt;
  }
  return lost;
}

bool Plan::try_order(OrderView order) {
  if (!routes_allow(instance_, order) || !timing_.time_without_cost(instance_, order)) return false;
  adopt_timed(order);
  return true;
}

void Plan::adopt_timed(OrderView order) {
  verdict_.unproven |= !timing_.optimal();
  result_->plan_changes += open_.adopt(order, timing_.times(), standing_, rules_.lanes());
}

void Plan::divert(AircraftIndex index, Seconds now) {
  const OpenQueue::OpenFlight& flight = open_.flights()[index];
  if (flight.track.has_choice) {
    turned_away_.push_back({flight.track, flight.aircraft.latest + Seconds{1}});
  } else {
    result_->lose(flight.track.flight, now);
  }
  open_.remove(index);
  short_cuts_.note_upset();
}

}  // namespace arrivalsim
