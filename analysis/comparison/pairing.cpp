#include "analysis/comparison/pairing.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>

#include "sim/model/day.hpp"

namespace arrivalsim {
namespace {

std::size_t dates_in(const Scenario& scenario) {
  const Timetable* const dates = any_timetable(scenario);
  return dates == nullptr ? 1 : dates->size();
}

DayPairs pair_by_date(const Scenario& first, const Scenario& later) {
  const Timetable* const dates = any_timetable(later);
  DayPairs pairs;
  if (dates == nullptr || any_timetable(first) == nullptr) return pairs;
  for (std::size_t day = 0; day < first.days; ++day) {
    const std::string& date = date_of(*any_timetable(first), day + 1).date;
    const auto same = std::ranges::lower_bound(*dates, date, {}, &TimetableDay::date);
    if (same == dates->end() || same->date != date) continue;
    const std::size_t pass = day / dates_in(first);
    const std::size_t partner = pass * dates->size() + static_cast<std::size_t>(same - dates->begin());
    if (partner < later.days) pairs.emplace_back(day, partner);
  }
  return pairs;
}

bool have_same_aircraft(const FlightChecksums& one, const FlightChecksums& other) {
  return one.types && other.types ? one.types == other.types : one.categories == other.categories;
}

/// Whether the flights are on the same routes, whatever a route that only one side names is called. Routes
/// are drawn in the order of their names, so a new name can move flights to other routes.
bool have_same_routes(const FlightChecksums& one, const FlightChecksums& other) {
  if (one.routes.empty() || other.routes.empty()) return true;
  return one.routes.size() == other.routes.size() && std::ranges::all_of(one.routes, [&](const auto& route) {
           const auto namesake = other.routes.find(route.first);
           if (namesake != other.routes.end()) return namesake->second == route.second;
           return std::ranges::any_of(other.routes,
                                      [&](const auto& renamed) { return renamed.second == route.second; });
         });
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

DayPairs pair_by_number(std::size_t first_days, std::size_t later_days) {
  DayPairs pairs;
  for (std::size_t day = 0; day < std::min(first_days, later_days); ++day) pairs.emplace_back(day, day);
  return pairs;
}

DayPairs days_that_go_together(const Scenario& first, const Scenario& later) {
  DayPairs by_date = pair_by_date(first, later);
  return by_date.empty() ? pair_by_number(first.days, later.days) : by_date;
}

Pairing::Pairing(const ScenarioOutline& first, const ScenarioOutline& later)
    : days(days_that_go_together(first.scenario, later.scenario)),
      has_other_seed_(first.scenario.seed != later.scenario.seed && first.varies_between_repeats &&
                      later.varies_between_repeats),
      has_other_categories_(first.scenario.separation.categories() != later.scenario.separation.categories()),
      has_moved_events_(has_events_in_other_places(first.scenario, later.scenario)),
      has_luck_by_place_(
          any_timetable(later.scenario) != nullptr && first.varies_between_repeats &&
          (first.scenario.draws == Draws::by_place || later.scenario.draws == Draws::by_place)),
      first_days_(first.scenario.days),
      later_days_(later.scenario.days) {
  compare_traffic(first, later);
}

void Pairing::compare_traffic(const ScenarioOutline& first, const ScenarioOutline& later) {
  traffic = Traffic::same_flights;
  for (const auto& [first_day, later_day] : days) {
    if (first_day >= first.days.size() || later_day >= later.days.size()) continue;
    for (const Operation operation : both_operations) {
      if (!first.flies[operation] || !later.flies[operation]) continue;
      const FlightChecksums& one = first.days[first_day][operation];
      const FlightChecksums& other = later.days[later_day][operation];
      if (one.targets != other.targets) {
        traffic = Traffic::other;
        return;
      }
      has_other_aircraft_ = has_other_aircraft_ || !have_same_aircraft(one, other);
      if (has_other_aircraft_ || !have_same_routes(one, other)) traffic = Traffic::same_times;
    }
  }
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
  if (traffic == Traffic::other) {
    return about(
        std::string("its days have other traffic, so the change includes that, and the intervals are wider") +
        (has_luck_by_place_ ? "; with \"draws: by-id\" in both, the flights that they share keep their luck"
                            : ""));
  }
  if (traffic == Traffic::same_times && !has_other_aircraft_) {
    return about(
        "its flights have the same targets but take other routes, so the change includes that; routes are "
        "drawn in the alphabetical order of their names, so a renamed route must keep its place in that "
        "order");
  }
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
