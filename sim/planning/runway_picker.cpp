#include "sim/planning/runway_picker.hpp"

#include <algorithm>
#include <utility>

#include "scheduler/timing/closure_waits.hpp"

namespace arrivalsim {
namespace {

Seconds due_time(const Track& track, const Tick& tick) {
  return track.rejoins.value_or(tick.estimates[track.flight]);
}

}  // namespace

void RunwayPicker::begin_day(const Sequencer& sequencer, const Airfield& airfield, DayResult& result) {
  airfield_ = &airfield;
  sequencer_ = &sequencer;
  result_ = &result;
  is_in_use_ = false;
  unplaced_.clear();
}

Track RunwayPicker::on_runway(Track track, const MovementKind& kind, std::size_t runway) const {
  const GroupRules& rules = rules_.of_runway(runway);
  track.category = rules.category_of(kind, runway);
  track.route = rules.arrival_route(kind, track.category);
  return track;
}

void RunwayPicker::take(const Radar::Sighting& sighting) {
  const UsableRunways usable(scenario_.airfield, sighting.kind, sighting.runway);
  const Track track{sighting.flight,     {},
                    std::nullopt,        std::nullopt,
                    sighting.own_window, usable.leave_a_choice,
                    sighting.policy_id,  sighting.tie_rank};
  if (const std::size_t runway = first_runway(usable.runways); !track.has_choice)
    return groups_[rules_.group_of[runway]]->plan().add_newcomer(on_runway(track, sighting.kind, runway));
  if (!std::exchange(is_in_use_, true)) {
    set_groups(scenario_.airfield, rules_, problem_);
    choices_.resize(result_->outcomes.size());
    hours_.resize(result_->outcomes.size());
  }
  choices_[track.flight] = {sighting.kind, usable.runways};
  unplaced_.push_back(track);
}

// Those with a choice, and all others in the groups that they could join. False if none has a choice.
bool RunwayPicker::list_flights(const Tick& tick) {
  entries_.clear();
  RunwaySet wanted;
  for (const Track& track : unplaced_) {
    entries_.push_back({track, std::nullopt, due_time(track, tick)});
    wanted |= choices_[track.flight].runways;
  }
  unplaced_.clear();
  for (GroupPlanner* const group : groups_) {
    for (const OpenQueue::OpenFlight& flight : group->plan().open().flights()) {
      if (flight.track.has_choice) wanted |= choices_[flight.track.flight].runways;
    }
  }
  for (std::size_t group = 0; group < groups_.size(); ++group) {
    if (std::ranges::none_of(rules_.groups[group].runways(),
                             [&](RunwayNumber runway) { return wanted[runway]; }))
      continue;
    Plan& plan = groups_[group]->plan();
    plan.set_rules(groups_[group]->situation(tick), problem_.groups[group]);
    for (const OpenQueue::OpenFlight& flight : plan.open().flights())
      entries_.push_back({flight.track, group, due_time(flight.track, tick)});
  }
  std::ranges::sort(entries_, {},
                    [](const Entry& entry) { return std::pair(entry.due, entry.track.tie_rank); });
  return wanted.any();
}

// Whether a flight that came later has frozen in the lane of `track`, against a limit on shifts or the order
// of its route.
bool RunwayPicker::was_passed(const Track& track, std::size_t group, Seconds due, const Tick& tick) const {
  const bool counts_shifts = sequencer_->max_shift().has_value();
  if (!counts_shifts && !(track.route && scenario_.keeps_route_order())) return false;
  const Lanes lanes = rules_.groups[group].lanes();
  const ByPlace<Clearance>& frozen = groups_[group]->frozen().clearances();
  for (const Place place : frozen.indices().reversed()) {
    const auto& [other, planned, table] = frozen[place];
    if (lanes.of(other.category) != lanes.of(track.category)) continue;
    if (planned < due - scenario_.window.max_advance) break;
    if ((counts_shifts || other.route == track.route) &&
        std::pair(due_time(other, tick), other.tie_rank) > std::pair(due, track.tie_rank))
      return true;
  }
  return false;
}

void RunwayPicker::add_options(const Entry& entry, const Tick& tick) {
  const auto aircraft_in = [&](std::size_t group, const Track& track) {
    return groups_[group]->plan().aircraft_for(track, groups_[group]->situation(tick));
  };
  const FlightIndex flight = entry.track.flight;
  const std::size_t own_group = entry.group.value_or(0);
  const std::size_t own_runway =
      entry.group ? rules_.groups[own_group].runway_of(entry.track.category) : max_runways;
  problem_.add_flight();
  if (!entry.track.has_choice) {
    if (const Aircraft aircraft = aircraft_in(own_group, entry.track); aircraft.earliest <= aircraft.latest) {
      problem_.add_option({.group = own_group, .runway = own_runway}, aircraft);
      option_hours_.push_back(all_hours);
    }
    return;
  }

  // To leave a lane in which it has lost places would change the shifts of flights that have gone.
  const bool should_stay =
      entry.group && sequencer_->max_shift() && groups_[own_group]->frozen().places_lost(flight) > 0;
  for (std::size_t runway = 0; runway < scenario_.airfield.runways.size(); ++runway) {
    if (!choices_[flight].runways[runway]) continue;
    const std::size_t group = rules_.group_of[runway];
    const Track track = on_runway(entry.track, choices_[flight].kind, runway);
    Aircraft aircraft = aircraft_in(group, track);
    RunwayOption option{.group = group, .runway = runway};
    if (runway != own_runway) {
      aircraft.overtaken = 0;
      option.is_last_resort = should_stay || was_passed(track, group, entry.due, tick);
    }
    Seconds not_before = Seconds::min();
    for (const Setback& setback : setbacks_) {
      if (setback.flight == flight && setback.runway == runway)
        not_before = std::max(not_before, setback.until);
    }
    add_options_by_spell(*airfield_, option, aircraft, not_before, problem_, option_hours_);
  }
}

void RunwayPicker::choose() {
  const auto start = Budget::Clock::now();
  const Policy& policy = sequencer_->policy();
  soonest_.assign(problem_, policy.runway_chooser(), assignment_);
  // The moves take time with the square of a queue's length, and would have `swap` order it afresh.
  std::array<std::size_t, max_runways> queues{};
  for (const RunwayAssignment::Choice& choice : assignment_.flights) {
    if (choice.option != nullptr) ++queues[choice.option->group];
  }
  if (policy.moves_flights_between_runways() && std::ranges::max(queues) <= most_planned_afresh) {
    Budget budget;
    moves_.improve_for_swap(problem_, budget, assignment_);
    result_->work += budget.work_done();
  }
  result_->planning_time += Budget::Clock::now() - start;
}

void RunwayPicker::hand_over(const Entry& entry, const RunwayOption* option, Seconds now) {
  const FlightIndex flight = entry.track.flight;
  if (option == nullptr) {
    if (entry.group) groups_[*entry.group]->plan().release(flight);
    result_->lose(flight, now);
    return;
  }
  const Track track = on_runway(entry.track, choices_[flight].kind, option->runway);
  Plan& plan = groups_[option->group]->plan();
  const LandingWindow hours = option_hours_[problem_.number_of(*option)];
  const bool has_new_hours = std::exchange(hours_[flight], hours) != hours;
  if (entry.group == option->group && track.category == entry.track.category) {
    if (has_new_hours) plan.note_new_hours();
    return;
  }
  if (entry.group) groups_[*entry.group]->plan().release(flight);
  plan.add_newcomer(track);
}

bool RunwayPicker::take_back_setbacks(const Tick& tick) {
  const auto take_back = [&](const Track& track, std::size_t group, Seconds until) {
    setbacks_.push_back({track.flight, rules_.groups[group].runway_of(track.category), until});
    unplaced_.push_back(track);
  };
  for (std::size_t group = 0; group < groups_.size(); ++group) {
    std::vector<Plan::TurnedAway>& turned_away = groups_[group]->plan().turned_away();
    for (const auto& [track, until] : turned_away) take_back(track, group, until);
    turned_away.clear();
  }
  if (!unplaced_.empty()) return true;

  // A plan may have put a flight behind a closure that it was expected to be ahead of.
  for (std::size_t index = 0; index < entries_.size(); ++index) {
    const auto [option, expected] = assignment_.flights[index];
    const FlightIndex flight = entries_[index].track.flight;
    if (option == nullptr || !entries_[index].track.has_choice) continue;
    const std::span<const Restriction> rules = groups_[option->group]->situation(tick).restrictions;
    if (rules.empty()) continue;
    const OpenQueue& open = groups_[option->group]->plan().open();
    const Track& track = open.flights()[open.index_of(flight)].track;
    if (const std::optional<Seconds> end = end_of_closure_between(
            rules_.groups[option->group].lanes(), rules, track.category, expected, open.time_of(flight)))
      take_back(track, option->group, *end);
  }
  for (std::size_t index = 0; index < unplaced_.size(); ++index) {
    const Setback& setback = setbacks_[setbacks_.size() - unplaced_.size() + index];
    groups_[rules_.group_of[setback.runway]]->plan().release(setback.flight);
  }
  return !unplaced_.empty();
}

// An arrival that is given another runway has another place among the planned arrivals.
void RunwayPicker::count_changes() {
  for (std::size_t index = 0; index < entries_.size(); ++index) {
    const RunwayOption* const option = assignment_.flights[index].option;
    if (option == nullptr || !entries_[index].track.has_choice) continue;
    Choices& choices = choices_[entries_[index].track.flight];
    const std::optional<RunwayNumber> given = std::exchange(choices.given, option->runway);
    if (given && given != choices.given && choices.kind.operation == Operation::arrival)
      ++result_->plan_changes;
  }
}

bool RunwayPicker::revise_plans(const Tick& tick) {
  if (!is_in_use_ || !list_flights(tick)) {
    for (GroupPlanner* const group : groups_) group->revise(tick);
    return false;
  }
  // Each setback rules out some hours of a runway for one flight, so this ends.
  setbacks_.clear();
  do {
    problem_.clear_flights();
    option_hours_.clear();
    for (const Entry& entry : entries_) add_options(entry, tick);
    choose();
    for (std::size_t index = 0; index < entries_.size(); ++index) {
      if (entries_[index].track.has_choice)
        hand_over(entries_[index], assignment_.flights[index].option, tick.now);
    }
    for (GroupPlanner* const group : groups_) group->revise(tick);
  } while (take_back_setbacks(tick) && list_flights(tick));
  count_changes();
  return true;
}

}  // namespace arrivalsim
