#include "analysis/calibration/observed_days.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "scheduler/problem/errors.hpp"

namespace arrivalsim {
namespace {

void check_settings(const ScenarioFile& file, const std::string& origin) {
  const auto refuse = [&](const std::string& key, const char* cause) {
    throw InputError({origin, 0, key}, cause);
  };
  const Scenario& scenario = file.scenario;
  const std::string section =
      section_name(scenario.departures && !file.timetables[Operation::arrival] ? Operation::departure
                                                                               : Operation::arrival);
  if (!file.is_observed()) {
    refuse(section + ".columns.actual",
           "missing; calibrate needs a timetable of observed times, with columns such as {entry: entered, "
           "actual: landed}");
  }
  if (!is_scored(file, Operation::arrival) && !is_scored(file, Operation::departure)) {
    refuse(section + ".columns.entry",
           "missing; without the time at which flights came within some ring or left the gate, no delay can "
           "be observed");
  }
  if (scenario.conditions != Conditions{}) refuse("conditions", "this is what calibrate finds; leave it out");

  if (scenario.weather && scenario.weather->is_met_in_turn && !any_timetable(scenario)->front().date.empty())
    refuse("weather.in_turn", "calibrate needs each date's own weather; leave this out");

  constexpr const char* alters_flights =
      "calibrate flies just the flights that were observed; set this in the scenario that it writes";
  if (scenario.scale != 1) refuse("scale", alters_flights);
  for (const Operation operation : both_operations) {
    const std::optional<TimetableSource>& source = file.timetables[operation];
    if (!source) continue;
    const Traffic& traffic = *scenario.traffic_of(operation);
    if (traffic.scale != 1) refuse(section_name(operation) + ".scale", alters_flights);
    if (traffic.slot.count() != 0)
      refuse(section_name(operation) + ".slot",
             "calibrate needs each flight's own time, which counts do not give");
    if (source->options.earliest_column || source->options.latest_column)
      refuse(section_name(operation) + ".columns",
             "calibrate gives no flight a window of its own; leave out earliest and latest");
    if (traffic.lateness_sd.count() != 0) refuse(section_name(operation) + ".lateness_sd", alters_flights);
    if (traffic.lateness_mean.count() != 0)
      refuse(section_name(operation) + ".lateness_mean", alters_flights);
    if (traffic.to_runway.count() != 0)
      refuse(section_name(operation) + ".taxi",
             "calibrate needs times on the runway, and finds the taxi from \"entry\"");
  }
}

ObservedDays days_by_actual_time(const ScenarioFile& file) {
  ObservedDays days;
  for (const Operation operation : both_operations) {
    const std::optional<TimetableSource>& source = file.timetables[operation];
    if (!source) continue;
    const auto& timetable = std::get<Timetable>(file.scenario.traffic_of(operation)->source);
    days.resize(timetable.size());
    for (std::size_t index = 0; index < days.size(); ++index) {
      days[index].date = timetable[index].date;
      for (const TimetableFlight& listed : timetable[index].flights) {
        ObservedFlight flight{listed, listed.target, {}};
        if (!source->observations.empty()) flight.observation = source->observations[listed.row];
        const Seconds since_entry = flight.observation.since_entry.value_or(Seconds{0});
        flight.is_scored = shortest_from_entry <= since_entry && since_entry <= longest_from_entry;
        days[index].flights[operation].push_back(std::move(flight));
      }
    }
  }
  return days;
}

void hold_out(ObservedDays& days, const std::string& origin, const std::optional<std::string>& fit_until) {
  if (days.size() < 2) {
    throw InputError(
        {origin},
        fmt::format("the timetable has {}; calibrate fits on some dates and scores on others, so it needs "
                    "two at least, and some weeks for a result to trust",
                    days.front().date.empty() ? "no dates" : "only one date, " + days.front().date));
  }
  const std::string last_fitted = fit_until.value_or(days[days.size() / 2 - 1].date);
  for (ObservedDay& day : days) day.is_held_out = day.date > last_fitted;
  if (days.front().is_held_out == days.back().is_held_out) {
    throw InputError(
        flag_place("--fit-until"),
        fmt::format("{} leaves no date to {}; the timetable's dates run from {} to {}", last_fitted,
                    days.front().is_held_out ? "fit on" : "score on", days.front().date, days.back().date));
  }
}

void check_flights(const ObservedDays& days, Operation operation, bool has_entries,
                   const std::string& origin) {
  std::size_t entries = 0;
  std::size_t backward = 0;
  std::size_t fitting = 0;
  std::size_t scored_fitting = 0;
  std::size_t scored_held_out = 0;
  for (const ObservedDay& day : days) {
    for (const ObservedFlight& flight : day.flights[operation]) {
      const std::optional<Seconds> since_entry = flight.observation.since_entry;
      entries += since_entry ? 1 : 0;
      backward += since_entry && since_entry->count() < 0 ? 1 : 0;
      fitting += day.is_held_out ? 0 : 1;
      (day.is_held_out ? scored_held_out : scored_fitting) += flight.is_scored ? 1 : 0;
    }
  }
  const auto place_of = [&](const char* key) { return InputPlace{origin, 0, section_name(operation) + key}; };
  if (fitting == 0)
    throw InputError(place_of(".file"), "it has no flight on the fitting dates; give a later --fit-until");
  if (!has_entries) return;
  if (2 * backward > entries) {
    throw InputError(place_of(".columns"),
                     fmt::format("the entry is after the actual time for {} of {} flights; are the columns "
                                 "entry and actual swapped?",
                                 backward, entries));
  }
  if (scored_fitting == 0 || scored_held_out == 0) {
    throw InputError(place_of(".columns.entry"),
                     fmt::format("no flight on the {} dates has an entry from 1 min to 2 h before its "
                                 "actual time; see that the column is filled, and in the same time zone",
                                 scored_fitting == 0 ? "fitting" : "held-out"));
  }
}

}  // namespace

bool is_scored(const ScenarioFile& file, Operation operation) {
  const std::optional<TimetableSource>& source = file.timetables[operation];
  return source && source->options.entry_column;
}

ObservedDays list_observed_days(const ScenarioFile& file, const std::string& origin,
                                const std::optional<std::string>& fit_until) {
  check_settings(file, origin);
  ObservedDays days = days_by_actual_time(file);
  hold_out(days, origin, fit_until);
  check_both_sides_are_scored(file, days, origin);
  return days;
}

void check_both_sides_are_scored(const ScenarioFile& file, const ObservedDays& days,
                                 const std::string& origin) {
  for (const Operation operation : both_operations) {
    if (file.timetables[operation]) check_flights(days, operation, is_scored(file, operation), origin);
  }
}

std::span<const ObservedDay> fitting_days(const ObservedDays& days) {
  return {days.begin(), std::ranges::find_if(days, &ObservedDay::is_held_out)};
}

}  // namespace arrivalsim
