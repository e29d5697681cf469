#pragma once

#include <chrono>
#include <string>

#include "analysis/slots/added_flights.hpp"

namespace arrivalsim {

/// One row of a wish list.
struct SlotRequest {
  struct Leg {
    /// Its `target` is from the midnight of the request's date, so past 24 h for a departure on the next.
    TimetableFlight flight;
    /// Of that time from UTC, where the wish list gives one.
    std::optional<Seconds> offset = std::nullopt;
  };

  std::string id;
  /// Its type or category, as it is written.
  std::string aircraft;
  /// It has at least one.
  ByOperation<std::optional<Leg>> legs;
  /// In order. Without any, it is for every date of the schedule.
  std::optional<std::vector<std::chrono::sys_days>> dates = std::nullopt;
};

/// The flights of a request that is `moved_by` that much, in a schedule whose days start at `day_starts`. Any
/// that falls on a date that the schedule lacks is left out.
[[nodiscard]] Addition flights_of(const SlotRequest& request, Seconds moved_by, const Scenario& schedule,
                                  Seconds day_starts);

}  // namespace arrivalsim
