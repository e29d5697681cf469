#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "scheduler/problem/typed_instance.hpp"

// A scenario as the simulation needs it. The keys that fill it in, with their defaults and meanings, are in
// scenarios/sections/.

namespace arrivalsim {

inline constexpr double max_arrivals_per_hour = 300;
inline constexpr std::size_t max_flights_per_day = 20'000;
inline constexpr std::size_t max_days = 10'000'000;
inline constexpr Seconds max_time{1'000'000'000};

/// The policy that sees the whole day at once. It exists in simulations only, not in the registry.
inline constexpr std::string_view hindsight_policy = "hindsight";

/// Demand in [from, to), counted from the day's midnight.
struct Period {
  Seconds from{0};
  Seconds to{0};
  /// Arrivals an hour, before `Traffic::scale`.
  double rate = 0;
};

enum class Process { poisson, scheduled };

/// Each category's share of the traffic. They sum to 1.
using CategoryMix = ByCategory<double>;

struct GeneratedTraffic {
  Process process = Process::poisson;
  CategoryMix mix;
  /// In time order, without overlaps.
  std::vector<Period> periods;
};

struct TimetableFlight {
  std::string id;
  CategoryIndex category{};
  /// From the midnight of its day's date, so past 24 h for a flight before `day_starts`.
  Seconds target{0};
};

struct TimetableDay {
  /// As 2017-07-18, or empty where the file has no dates.
  std::string date;
  /// By target; ties in the file's order. Never empty.
  std::vector<TimetableFlight> flights;
};

/// At least one day, in date order.
using Timetable = std::vector<TimetableDay>;

struct Traffic {
  std::variant<GeneratedTraffic, Timetable> source;
  double scale = 1;
  Seconds lateness_sd{0};
  /// Flights that the timetable's file lists and the timetable lacks. The results say how many.
  std::size_t skipped_rows = 0;
};

/// When one flight may land, both ends included.
struct LandingWindow {
  Seconds earliest{0};
  Seconds latest{0};
};

/// The rule that gives each flight its `LandingWindow`.
struct Window {
  Seconds max_advance{0};
  Seconds max_delay{0};
  /// The delay that a diversion counts as, in a day's cost.
  Seconds diversion_delay{0};

  /// For a flight with that target, true or estimated. After a go-around it opens when the flight `rejoins`.
  [[nodiscard]] LandingWindow around(Seconds target, std::optional<Seconds> rejoins = std::nullopt) const {
    return {rejoins.value_or(target - max_advance), target + max_delay};
  }
};

struct Planning {
  Seconds tick{0};
  Seconds horizon{0};
  Seconds freeze{0};
  Objective objective{};
};

/// A policy as a scenario names it.
struct PolicyChoice {
  std::string name;
  /// A name from the registry, or `hindsight_policy`.
  std::string use;
  std::optional<std::size_t> max_shift;
  /// Multiplies the work that `search`, `exact` and `hindsight` may spend.
  double effort = 1;
};

/// A pop-up is known from this long before its target.
inline constexpr Seconds pop_up_notice{600};

struct Uncertainty {
  Seconds eta_sd{0};
  Seconds spacing_sd{0};
  double pop_ups = 0;
  double go_arounds = 0;
};

struct RunwayEvent {
  Restriction restriction;
  double probability = 1;
  /// How long before its start the planner learns of it. Without one, it is known from the outset.
  std::optional<Seconds> notice;
};

/// Everything that decides a run's results, already checked.
struct Scenario {
  std::string name;
  std::uint64_t seed = 0;
  std::size_t days = 0;
  Separation separation;
  Traffic traffic;
  Window window;
  Planning planning;
  /// At least one. The first is the baseline.
  std::vector<PolicyChoice> policies;
  Uncertainty uncertainty;
  std::vector<RunwayEvent> events;
};

/// The instance that a policy of the scenario starts from, before flights and events are added.
[[nodiscard]] Instance instance_without_flights(const Scenario& scenario,
                                                std::optional<std::size_t> max_shift);

/// Whether two passes over the same date of a timetable can differ.
[[nodiscard]] bool varies_between_repeats(const Scenario& scenario);

/// The share of each category in the traffic.
[[nodiscard]] CategoryMix category_mix(const Scenario& scenario);

/// The highest `Traffic::scale` within the limits on arrivals an hour and flights a day.
/// Infinite where there is no demand.
[[nodiscard]] double highest_scale(const Traffic& traffic);

}  // namespace arrivalsim
