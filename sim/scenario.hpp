#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "scheduler/instance.hpp"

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

struct GeneratedTraffic {
  Process process = Process::poisson;
  /// One share per category. They sum to 1.
  std::vector<double> mix;
  /// In time order, without overlaps.
  std::vector<Period> periods;
};

struct TimetableFlight {
  std::string id;
  Category category = 0;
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
  /// Flights that the timetable's file lists and the timetable lacks. Results must own up to them.
  std::size_t skipped_rows = 0;
};

struct Window {
  Seconds max_advance{0};
  Seconds max_delay{2700};
  /// The delay that a diversion counts as, in a day's cost.
  Seconds diversion_delay{5400};
};

struct Planning {
  Seconds tick{60};
  Seconds horizon{1800};
  Seconds freeze{600};
  Objective objective = Objective::squared;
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
  std::uint64_t seed = 1;
  std::size_t days = 100;
  Separation separation;
  Traffic traffic;
  Window window;
  Planning planning;
  /// At least one. The first is the baseline.
  std::vector<PolicyChoice> policies;
  Uncertainty uncertainty;
  std::vector<RunwayEvent> events;
};

/// Whether two passes over the same date of a timetable can differ.
[[nodiscard]] bool varies_between_repeats(const Scenario& scenario);

/// The share of each category in the traffic.
[[nodiscard]] std::vector<double> category_mix(const Scenario& scenario);

/// The highest `Traffic::scale` within the limits on arrivals an hour and flights a day.
/// Infinite where there is no demand.
[[nodiscard]] double highest_scale(const Traffic& traffic);

}  // namespace arrivalsim
