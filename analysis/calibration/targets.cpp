#include "analysis/calibration/targets.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "scenarios/timetable/time_text.hpp"

namespace arrivalsim {
namespace {

constexpr std::size_t fewest_flights_of_a_kind = 20;

/// From the narrowest to the widest.
std::array<UnimpededTimes::Kind, 3> kinds_of(const Observation& flight) {
  return {{{flight.group, flight.way.empty() ? std::nullopt : std::optional(flight.way)},
           {flight.group, std::nullopt},
           {}}};
}

}  // namespace

UnimpededTimes::UnimpededTimes(std::span<const ObservedDay> days, Operation operation) {
  std::map<Kind, std::vector<Seconds>> times;
  for (const ObservedDay& day : days) {
    for (const ObservedFlight& flight : day.flights[operation]) {
      if (!flight.is_scored) continue;
      const std::array kinds = kinds_of(flight.observation);
      for (const Kind& kind : std::span(kinds).subspan(kinds[0] == kinds[1] ? 1 : 0))
        times[kind].push_back(flight.observation.since_entry.value_or(Seconds{0}));
    }
  }
  for (auto& [kind, seen] : times) {
    if (seen.size() < fewest_flights_of_a_kind && kind != Kind{}) continue;
    const auto tenth = seen.begin() + (std::ssize(seen) - 1) / 10;
    std::ranges::nth_element(seen, tenth);
    table_[kind] = {*tenth, seen.size()};
  }
}

Seconds UnimpededTimes::of(const Observation& flight) const {
  const std::array kinds = kinds_of(flight);
  return table_
      .at(*std::find_if(kinds.begin(), kinds.end() - 1,
                        [&](const Kind& kind) { return table_.contains(kind); }))
      .seconds;
}

void set_targets(ObservedDays& days, const ByOperation<UnimpededTimes>& unimpeded) {
  for (ObservedDay& day : days) {
    for (const Operation operation : both_operations) {
      for (ObservedFlight& flight : day.flights[operation]) {
        if (!flight.is_scored) continue;
        const Seconds entry = flight.actual - flight.observation.since_entry.value_or(Seconds{0});
        flight.listed.target = entry + unimpeded[operation].of(flight.observation);
      }
    }
  }
}

std::size_t regroup_by_target(ObservedDays& days, Seconds day_starts) {
  std::map<std::chrono::sys_days, ObservedDay> regrouped;
  const auto date_of_day = [](const ObservedDay& day) {
    return read_plain_date(day.date).value_or(std::chrono::sys_days{});
  };
  for (const ObservedDay& day : days) regrouped[date_of_day(day)] = {day.date, {}, day.is_held_out};

  std::size_t stopped = 0;
  for (ObservedDay& day : days) {
    const std::chrono::sys_days date = date_of_day(day);
    for (const Operation operation : both_operations) {
      for (ObservedFlight& flight : day.flights[operation]) {
        Seconds& target = flight.listed.target;
        const auto shift = std::chrono::floor<std::chrono::days>(target - day_starts);
        auto home = regrouped.find(date + shift);
        if (home != regrouped.end() && home->second.is_held_out == day.is_held_out) {
          target -= shift;
          flight.actual -= shift;
        } else {
          home = regrouped.find(date);
          target = std::clamp(target, day_starts, day_starts + std::chrono::days{1} - Seconds{1});
          stopped += std::exchange(flight.is_scored, false) ? 1 : 0;
        }
        home->second.flights[operation].push_back(std::move(flight));
      }
    }
  }

  days.clear();
  for (auto& [date, day] : regrouped) {
    for (std::vector<ObservedFlight>& flights : day.flights.values) {
      std::ranges::sort(flights, {}, [](const ObservedFlight& flight) {
        return std::pair(flight.listed.target, flight.listed.row);
      });
    }
    if (!day.flights[Operation::arrival].empty() || !day.flights[Operation::departure].empty())
      days.push_back(std::move(day));
  }
  return stopped;
}

}  // namespace arrivalsim
