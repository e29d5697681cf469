#include "scheduler/runways/soonest_runways.hpp"

#include <algorithm>
#include <utility>

#include "scheduler/timing/closure_waits.hpp"
#include "scheduler/timing/soonest.hpp"

namespace arrivalsim {
namespace {

constexpr auto slot_rank = [](const auto& slot) { return std::pair(!slot.is_in_window, slot.time); };

}  // namespace

SoonestRunways::Slot SoonestRunways::first_slot(const AirportProblem& problem,
                                                const RunwayOption& option) const {
  const Instance& group = problem.groups[option.group];
  const Bookings& booked = groups_[option.group];
  const Separation& table = group.separation;
  const Lanes lanes(group);
  const Aircraft& aircraft = problem.aircraft_of(option);
  const CategoryIndex category = category_of(aircraft);
  const std::optional<Seconds> last = booked.last_in_lane[lanes.of(category)];

  Seconds time = std::max(on_time(aircraft), last.value_or(Seconds::min()));
  for (bool moved = true; moved;) {
    time = first_allowed(lanes, group.restrictions, category, time, [&](const Restriction& rule) {
      return last && !is_for_a_route(rule) ? last : previous_movement(group, rule);
    });
    moved = false;
    auto other = std::ranges::upper_bound(booked.movements, time - table.widest(), {}, &Movement::time);
    for (; other != booked.movements.end() && other->time < time + table.widest(); ++other) {
      const Seconds behind = other->time + gap_between(table, other->category, category);
      if (time >= behind || time + gap_between(table, category, other->category) <= other->time) continue;
      time = behind;
      moved = true;
    }
  }
  return {&option, time, time <= aircraft.latest};
}

void SoonestRunways::list_slots(const AirportProblem& problem, std::size_t flight) {
  slots_.clear();
  for (const RunwayOption& option : problem.options_of(flight)) slots_.push_back(first_slot(problem, option));

  const auto is_last_resort = [](const Slot& slot) { return slot.option->is_last_resort; };
  if (const std::optional<Slot> other = best_slot_without(is_last_resort);
      other && !waits_for_opening(problem, *other))
    std::erase_if(slots_, is_last_resort);

  const auto overflows = [](const Slot& slot) { return slot.option->overflow.has_value(); };
  if (const std::optional<Slot> usual = best_slot_without(overflows)) {
    const Seconds wait = usual->time - problem.aircraft_of(*usual->option).target;
    std::erase_if(slots_, [&](const Slot& slot) { return slot.option->overflow >= wait; });
  }
}

std::optional<SoonestRunways::Slot> SoonestRunways::best_slot_without(
    bool (*is_left_out)(const Slot&)) const {
  std::optional<Slot> best;
  if (std::ranges::none_of(slots_, is_left_out)) return best;
  for (const Slot& slot : slots_) {
    if (slot.is_in_window && !is_left_out(slot) && (!best || slot.time < best->time)) best = slot;
  }
  return best;
}

bool SoonestRunways::waits_for_opening(const AirportProblem& problem, const Slot& slot) {
  const Instance& group = problem.groups[slot.option->group];
  const Aircraft& aircraft = problem.aircraft_of(*slot.option);
  return slot.option->opens_late ||
         end_of_closure_between(Lanes(group), group.restrictions, category_of(aircraft), on_time(aircraft),
                                slot.time);
}

// It is offered each runway once, and none that would lose the flight while another would not.
const SoonestRunways::Slot& SoonestRunways::ask(const AirportProblem& problem, const RunwayChooser& chooser) {
  if (std::ranges::any_of(slots_, &Slot::is_in_window))
    std::erase_if(slots_, [](const Slot& slot) { return !slot.is_in_window; });
  const auto runway_of_slot = [](const Slot& slot) { return slot.option->runway; };
  slots_.erase(
      std::unique(slots_.begin(), slots_.end(),
                  [&](const Slot& a, const Slot& b) { return runway_of_slot(a) == runway_of_slot(b); }),
      slots_.end());
  if (slots_.size() == 1) return slots_.front();
  offers_.clear();
  for (const Slot& slot : slots_) offers_.push_back({problem.runway_names[runway_of_slot(slot)], slot.time});
  const RunwayOption& first = *slots_.front().option;
  const Aircraft& aircraft = problem.aircraft_of(first);
  return slots_[chooser(aircraft, operation_of(problem.groups[first.group], aircraft), offers_)];
}

void SoonestRunways::book(const AirportProblem& problem, const Slot& slot) {
  const Instance& group = problem.groups[slot.option->group];
  const Lanes lanes(group);
  const Aircraft& aircraft = problem.aircraft_of(*slot.option);
  const CategoryIndex category = category_of(aircraft);
  Bookings& booked = groups_[slot.option->group];
  booked.movements.insert(std::ranges::upper_bound(booked.movements, slot.time, {}, &Movement::time),
                          {slot.time, category});
  // The other routes of its lane will pass a flight that waits for its own to reopen.
  const bool waits_for_route = std::ranges::any_of(group.restrictions, [&](const Restriction& rule) {
    return closes_a_route(rule) && lanes.binds(rule, category) && aircraft.target < rule.to &&
           rule.to <= slot.time;
  });
  if (!waits_for_route) booked.last_in_lane[lanes.of(category)] = slot.time;
}

void SoonestRunways::assign(const AirportProblem& problem, const RunwayChooser* chooser,
                            RunwayAssignment& assignment) {
  groups_.resize(problem.groups.size());
  for (Bookings& booked : groups_) {
    booked.movements.clear();
    booked.last_in_lane.fill(std::nullopt);
  }
  assignment.flights.assign(problem.flight_count(), {});
  assignment.is_open.assign(problem.options().size(), 0);
  for (std::size_t flight = 0; flight < problem.flight_count(); ++flight) {
    list_slots(problem, flight);
    if (slots_.empty()) continue;
    for (const Slot& slot : slots_) assignment.is_open[problem.number_of(*slot.option)] = 1;
    const Slot& slot =
        chooser != nullptr ? ask(problem, *chooser) : *std::ranges::min_element(slots_, {}, slot_rank);
    assignment.flights[flight] = {slot.option, slot.time};
    if (slot.is_in_window) book(problem, slot);
  }
}

}  // namespace arrivalsim
