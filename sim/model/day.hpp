#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "sim/model/rounding.hpp"
#include "sim/model/scenario.hpp"
#include "sim/model/spacing.hpp"

namespace arrivalsim {

/// The truth about a flight, with all its luck drawn in advance.
struct Flight {
  MovementKind kind;
  Seconds target{0};
  /// When the planner first sees it. Under `eta_sd` that is when its estimate first comes within the horizon.
  Seconds known_from{0};
  /// By how much it will miss its planned time, if the runway lets it.
  Seconds spacing_error{0};
  bool goes_around = false;
  /// Where its timetable gives it one.
  std::optional<RunwayNumber> runway = std::nullopt;
  /// Which of its mix's `types`, if there are any.
  std::uint16_t type = 0;
  /// Where it came from: its period and its number there, or its timetable row and which copy it is.
  std::uint32_t origin = 0;
  std::uint32_t serial = 0;
  /// Among the flights of its own operation, from 0.
  std::uint32_t first_come_place = 0;
  /// What policies know it as: its place, from 1, in the order in which the day's flights become known. So
  /// unlike its first-come place, it says nothing of a true target, or of a flight that is yet to be seen.
  std::uint32_t policy_id = 0;
  /// Where its errors start in `Day::eta_errors`.
  std::size_t first_error = 0;
  /// Which of `Day::own_windows` is its own.
  std::optional<std::uint32_t> own_window = std::nullopt;
};

/// In standard deviations: an error of more than this is taken never to occur.
inline constexpr double widest_error = 6;

/// What every policy meets on one day.
struct Day {
  /// From 1.
  std::size_t number = 0;
  /// Of both operations, in first-come order.
  ByFlight<Flight> flights;
  /// The closures and least gaps of this day, one for each spell: of the events that happen, and by the wind.
  std::vector<RunwayEvent> events;
  /// Estimates change at multiples of this. A flight's first error is for the interval that ends at its
  /// target, and each next one for the interval before.
  Seconds estimate_interval{1};
  std::vector<Seconds> eta_errors;
  Seconds eta_sd{0};
  DaySpacing spacing;
  std::vector<OwnWindow> own_windows;
  /// Where some mode needs weather: the scenario's airfield with this day's `weather_modes`.
  std::optional<Airfield> airfield;

  [[nodiscard]] const Airfield& airfield_in(const Scenario& scenario) const {
    return airfield ? *airfield : scenario.airfield;
  }

  /// Null if it has none.
  [[nodiscard]] const OwnWindow* own_window(const Flight& flight) const {
    return flight.own_window ? &own_windows[*flight.own_window] : nullptr;
  }

  /// A flight's true window, under the `rule` for its operation.
  [[nodiscard]] LandingWindow window(const Flight& flight, const Window& rule) const {
    return rule.around(flight.target, std::nullopt, own_window(flight));
  }

  /// The standard deviation, in seconds, of the error that an estimate loses in the time `to_go`.
  [[nodiscard]] double error_over(Seconds to_go) const;

  /// The planner's estimate of a known flight's target. An error alone never takes it out of the flight's own
  /// window.
  [[nodiscard]] Seconds estimate(const Flight& flight, Seconds now) const;
};

/// The date that the day of that number flies. After the last date they start again.
[[nodiscard]] const TimetableDay& date_of(const Timetable& timetable, std::size_t day);

/// The same as 2017-07-18. Without one it is the date of its weather, or else empty.
[[nodiscard]] std::string date_text(const Scenario& scenario, std::size_t day);

/// The timetable's id, with "+1" and so on for a copy, or else "F", or "D" for a departure, and its
/// first-come place.
[[nodiscard]] std::string flight_id(const Scenario& scenario, const Day& day, FlightIndex index);

/// Its row of the timetable, or null for a generated flight.
[[nodiscard]] const TimetableFlight* listed_flight(const Scenario& scenario, const Day& day,
                                                   FlightIndex index);

/// Its aircraft type, or an empty text where the scenario gives only its category.
[[nodiscard]] std::string_view flight_type(const Scenario& scenario, const Day& day, FlightIndex index);

}  // namespace arrivalsim
