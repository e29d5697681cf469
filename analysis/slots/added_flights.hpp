#pragma once

#include <optional>
#include <vector>

#include "sim/model/scenario.hpp"

namespace arrivalsim {

/// A flight to be tried in a schedule.
struct AddedFlight {
  Operation operation{};
  /// Which of the timetable's dates. Without one, it flies on all.
  std::optional<std::size_t> date;
  TimetableFlight flight;

  [[nodiscard]] bool flies_on(std::size_t index) const { return date.value_or(index) == index; }
};

/// Flights that are tried together.
using Addition = std::vector<AddedFlight>;

/// Puts `flight` in its place among those of `day`, behind any with the same time.
void list_flight(TimetableDay& day, const TimetableFlight& flight);

void list_flights(ByOperation<Timetable>& timetables, const Addition& addition);

/// One is empty where its operation has none.
[[nodiscard]] ByOperation<Timetable> timetables_of(const Scenario& scenario);

/// Whether some runway regularly takes such a flight at its time, on whichever route it may draw. A runway
/// does not if a closure of every day would hold the flight for longer than `patience`.
[[nodiscard]] bool has_runway(const Scenario& scenario, const AddedFlight& added,
                              Seconds patience = max_time);

}  // namespace arrivalsim
