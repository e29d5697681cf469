#include "analysis/comparison/pairing.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <functional>

#include "scenarios/text/spelling.hpp"
#include "sim/traffic/draws.hpp"

namespace arrivalsim {
namespace {

using DayPairs = std::vector<std::pair<std::size_t, std::size_t>>;

/// Generated days that agree this often, flight for flight, come from the same draws.
constexpr std::size_t fewest_days_looked_at = 10;

std::size_t dates_in(const Scenario& scenario) {
  const Timetable* const dates = any_timetable(scenario);
  return dates == nullptr ? 1 : dates->size();
}

DayPairs pair_by_date(const Scenario& first, const Scenario& later) {
  const Timetable* const dates = any_timetable(later);
  DayPairs pairs;
  if (dates == nullptr || any_timetable(first) == nullptr) return pairs;
  for (std::size_t day = 0; day < first.days; ++day) {
    const std::string date = date_text(first, day + 1);
    const auto same = std::ranges::lower_bound(*dates, date, {}, &TimetableDay::date);
    if (same == dates->end() || same->date != date) continue;
    const std::size_t pass = day / dates_in(first);
    const std::size_t partner = pass * dates->size() + static_cast<std::size_t>(same - dates->begin());
    if (partner < later.days) pairs.emplace_back(day, partner);
  }
  return pairs;
}

struct SeenFlight {
  Seconds target;
  std::string type, category;
};

std::vector<SeenFlight> flights_seen(const Scenario& scenario, const Day& day, Operation operation) {
  std::vector<SeenFlight> seen;
  for (const FlightIndex index : day.flights.indices()) {
    const Flight& flight = day.flights[index];
    if (flight.kind.operation != operation) continue;
    seen.push_back({flight.target, folded(flight_type(scenario, day, index)),
                    folded(category_name(scenario.separation, flight.kind.category))});
  }
  return seen;
}

Pairing::Traffic likeness_of(const Scenario& first, const Scenario& later, const DayPairs& pairs) {
  const auto is_same_aircraft = [](const SeenFlight& one, const SeenFlight& other) {
    return one.type.empty() || other.type.empty() ? one.category == other.category : one.type == other.type;
  };
  Pairing::Traffic likeness = Pairing::Traffic::same_flights;
  const std::size_t looked_at = std::min(pairs.size(), std::max(fewest_days_looked_at, dates_in(first)));
  for (const auto& [first_day, later_day] : std::span(pairs).first(looked_at)) {
    const Day before = generate_day(first, first_day + 1);
    const Day after = generate_day(later, later_day + 1);
    for (const Operation operation : both_operations) {
      if (!both_fly(first, later, operation)) continue;
      const std::vector<SeenFlight> one = flights_seen(first, before, operation);
      const std::vector<SeenFlight> other = flights_seen(later, after, operation);
      if (!std::ranges::equal(one, other, {}, &SeenFlight::target, &SeenFlight::target))
        return Pairing::Traffic::other;
      if (!std::ranges::equal(one, other, is_same_aircraft)) likeness = Pairing::Traffic::same_times;
    }
  }
  return likeness;
}

/// An event's luck goes by its place in the list.
bool has_events_in_other_places(const Scenario& first, const Scenario& later) {
  const auto are_alike = [](const RunwayEvent& one, const RunwayEvent& other) {
    return one.is_by_chance() && other.is_by_chance() && one.restriction.closed == other.restriction.closed &&
           one.restriction.from < other.restriction.to && other.restriction.from < one.restriction.to;
  };
  for (std::size_t index = 0; index < first.events.size(); ++index) {
    const auto is_alike = std::bind_front(are_alike, first.events[index]);
    if ((index >= later.events.size() || !is_alike(later.events[index])) &&
        std::ranges::any_of(later.events, is_alike))
      return true;
  }
  return false;
}

}  // namespace

bool both_fly(const Scenario& first, const Scenario& later, Operation operation) {
  const auto flies = [&](const Scenario& scenario) {
    const Traffic* const traffic = scenario.traffic_of(operation);
    return traffic != nullptr && traffic->scale * scenario.scale > 0 && !std::isinf(highest_scale(*traffic));
  };
  return flies(first) && flies(later);
}

Pairing::Pairing(const Scenario& first, const Scenario& later)
    : days(pair_by_date(first, later)),
      has_other_seed_(first.seed != later.seed && varies_between_repeats(first) &&
                      varies_between_repeats(later)),
      has_other_categories_(first.separation.categories() != later.separation.categories()),
      has_moved_events_(has_events_in_other_places(first, later)),
      first_days_(first.days),
      later_days_(later.days) {
  if (days.empty()) {
    for (std::size_t day = 0; day < std::min(first.days, later.days); ++day) days.emplace_back(day, day);
  }
  traffic = likeness_of(first, later, days);
}

std::string Pairing::doubt(const std::string& first_name, const std::string& later_name) const {
  const auto about = [&](const std::string& cause) {
    return fmt::format("{} is not fully paired with {}: {}", later_name, first_name, cause);
  };
  if (has_other_seed_)
    return about(
        "it has another seed, so its luck differs and the intervals are wider; --seed gives both the same");
  if (has_moved_events_) {
    return about(
        "an event that happens by chance has another place in its list, so it falls on other days, and the "
        "intervals are wider; list the events that both have first, in one order");
  }
  if (traffic == Traffic::other)
    return about("its days have other traffic, so the change includes that, and the intervals are wider");
  if (traffic == Traffic::same_times) {
    return about(
        std::string("its flights have the same targets but other aircraft, so the change includes that") +
        (has_other_categories_ ? "; one mix by aircraft type gives two wake schemes the very same flights"
                               : ""));
  }
  if (days.size() == std::max(first_days_, later_days_)) return {};
  return about(
      fmt::format("it has {} days against {}, of which {} go together, so the change includes the others",
                  later_days_, first_days_, days.size()));
}

}  // namespace arrivalsim
