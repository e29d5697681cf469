#pragma once

#include <chrono>
#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "scheduler/policies/policy.hpp"
#include "sim/model/airfield.hpp"
#include "sim/model/airspace.hpp"
#include "sim/model/conditions.hpp"
#include "sim/model/fuel.hpp"
#include "sim/model/mix.hpp"
#include "sim/model/movement_table.hpp"
#include "sim/model/window.hpp"
#include "sim/weather/final_approach.hpp"
#include "sim/weather/weather.hpp"

// A scenario as the simulation needs it. The keys that fill it in, with their defaults and meanings, are in
// scenarios/sections/.

namespace arrivalsim {

inline constexpr double max_flights_per_hour = 300;
inline constexpr std::size_t max_flights_per_day = 20'000;
inline constexpr std::size_t max_days = 10'000'000;
inline constexpr Seconds max_time{1'000'000'000};

/// The policy that sees the whole day at once. It exists in simulations only, not in the registry.
inline constexpr std::string_view hindsight_policy = "hindsight";

/// Demand in [from, to), counted from the day's midnight.
struct Period {
  Seconds from{0};
  Seconds to{0};
  /// Flights an hour, before any scale.
  double rate = 0;
  /// In place of the traffic's.
  std::optional<Mix> mix = std::nullopt;
  /// Whether `rate` was stated as a share of capacity, and so follows the separations and the mix.
  bool is_by_load = false;

  [[nodiscard]] double flights() const { return rate * static_cast<double>((to - from).count()) / 3600; }
};

enum class Process { poisson, scheduled };

struct GeneratedTraffic {
  Process process = Process::poisson;
  Mix mix;
  /// By their starts.
  std::vector<Period> periods;

  [[nodiscard]] const Mix& mix_of(const Period& period) const { return period.mix ? *period.mix : mix; }
  /// Of the flights that are due in [from, to). Where there are none, it is `mix`.
  [[nodiscard]] Mix mix_between(Seconds from = -max_time, Seconds to = max_time) const;
};

/// The ends of the window that a row gives its flight, in seconds after the row's time.
struct ListedWindow {
  std::optional<std::int32_t> earliest, latest;
};

struct TimetableFlight {
  std::string id;
  CategoryIndex category{};
  /// As listed, and from the midnight of its day's date, so past 24 h for a flight before `day_starts`.
  Seconds target{0};
  /// Where its row gives it.
  std::optional<RouteNumber> route = std::nullopt;
  /// Which of the file's rows that were used, from 0.
  std::uint32_t row = 0;
  /// As the file spells it. Empty where the file gives categories.
  std::string type = {};
  FuelClass fuel_class = FuelClass::unknown;
  ListedWindow window = {};
  /// Where its row gives it. The flight then has no choice.
  std::optional<RunwayNumber> runway = std::nullopt;
  /// Whether the file gives its `id`. Otherwise that is made from its row's number.
  bool is_named = true;
  /// What keys its random draws under `Draws::by_id`.
  std::uint64_t luck = 0;
  /// Where the file has a column for it.
  std::string airline = {};
};

struct TimetableDay {
  /// As 2017-07-18, or empty where the file has no dates.
  std::string date;
  /// By target; ties in the file's order. Empty on a date that only the other operation's timetable has.
  std::vector<TimetableFlight> flights;
  /// Of the targets' clock from UTC, where the file says.
  std::optional<Seconds> offset = std::nullopt;
};

/// At least one day, in date order. Where both operations have one, they have the same dates.
using Timetable = std::vector<TimetableDay>;

/// The flights of one operation.
struct Traffic {
  std::variant<GeneratedTraffic, Timetable> source;
  double scale = 1;
  Seconds lateness_sd{0};
  /// Flights that the timetable's file lists and the timetable lacks. The results say how many.
  std::size_t skipped_rows = 0;
  /// For a timetable of counts: each flight is due at a random time within this long from its `target`.
  Seconds slot{0};
  /// If there is one, a timetable's flights are drawn from it, and their own `category` means nothing.
  std::optional<Mix> drawn_mix = std::nullopt;
  Seconds lateness_mean{0};
  /// From a listed time at the stand to the runway. For arrivals it is negative.
  Seconds to_runway{0};

  /// From a listed time to the mean of its targets.
  [[nodiscard]] Seconds shift() const { return to_runway + lateness_mean; }

  /// When a listed flight would use the runway if it had it to itself, which is not before its own window
  /// opens.
  [[nodiscard]] Seconds due(const TimetableFlight& flight) const {
    return flight.target +
           (flight.window.earliest ? std::max(shift(), Seconds{*flight.window.earliest}) : shift());
  }
};

struct Departures {
  Traffic traffic;
  DepartureRules rules;
  /// Of each route, for the flights whose route is drawn. They sum to 1.
  std::vector<double> route_shares;
  /// A departure never leaves early, and its `diversion_delay` is for a cancellation.
  Window window;
  /// Of a flight's term in the cost: the least whole numbers that are in the proportion wanted.
  ByOperation<std::int64_t> weights{{1, 1}};
  /// With every kind of departure that can occur.
  MovementTable table;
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
  /// For `arrivals-first` and `tower`, in place of their `usual_patience`.
  std::optional<Seconds> patience = std::nullopt;

  bool operator==(const PolicyChoice&) const = default;
};

/// A pop-up is known from this long before its target.
inline constexpr Seconds pop_up_notice{600};

struct Uncertainty {
  Seconds eta_sd{0};
  Seconds spacing_sd{0};
  double pop_ups = 0;
  double go_arounds = 0;
};

/// Both ends are included, and either may be open.
struct DateRange {
  std::optional<std::chrono::sys_days> from, to;

  [[nodiscard]] bool is_set() const { return from || to; }
  [[nodiscard]] bool holds(std::chrono::sys_days date) const {
    return from.value_or(date) <= date && date <= to.value_or(date);
  }
};

struct RunwayEvent {
  Restriction restriction;
  double probability = 1;
  /// How long before its start the planner learns of it. Without one, it is known from the outset.
  std::optional<Seconds> notice;
  /// Whether it was stated across midnight, as from 23:00 to 06:00. Its `restriction` then ends at 30:00.
  bool is_nightly = false;
  /// For an event that spaces both operations: the gap between take-offs. `restriction` is for the landings.
  std::optional<Seconds> takeoff_separation = std::nullopt;
  /// For an event on one route of its restriction's operation. The restriction's `categories` are then those
  /// of the scenario's `planning_table`.
  std::optional<RouteNumber> route = std::nullopt;
  RunwaySet runways = every_runway;
  /// For an event that multiplies gaps. Its `restriction` then gives only its hours and any one operation.
  std::optional<double> stretch = std::nullopt;
  /// The dates on which it starts. Without any, it is for every day.
  std::vector<DateRange> dates = {};

  /// A route's `min_separation` is a limit of the airspace, so it holds across runways unless it names some.
  [[nodiscard]] bool spaces_across_runways() const {
    return restriction.categories != every_category && !restriction.closed && runways == every_runway;
  }

  /// Its restriction, and that on take-offs if it has two.
  [[nodiscard]] std::vector<Restriction> rules() const;
  /// Those, for each time that it holds. A nightly one also holds a day earlier and a day later, and so at
  /// both ends of any day.
  [[nodiscard]] std::vector<Restriction> spells() const;
  /// The same on the day of that `date`. One with dates reaches it from the dates before and after too.
  [[nodiscard]] std::vector<Restriction> spells_on(const std::string& date) const;
  [[nodiscard]] bool starts_on(std::chrono::sys_days date) const;
  [[nodiscard]] bool is_by_chance() const { return probability > 0 && probability < 1; }
};

/// Holding arrivals at their origins. It is only accounting, and changes no landing time.
struct FlowControl {
  /// Of an arrival's delay, no more than this is spent in the air.
  Seconds max_holding{0};
};

/// The price of delay. It is only accounting, and no policy knows of it.
struct Costs {
  std::string currency;
  /// Each is there if that operation flies.
  std::optional<double> arrival_minute, departure_minute;
  double days_per_year = 0;

  [[nodiscard]] std::optional<double> minute(Operation operation) const {
    return operation == Operation::arrival ? arrival_minute : departure_minute;
  }
};

/// What a flight's random draws go by, beside the seed, the day and its operation.
enum class Draws { by_place, by_id };

/// Everything that decides a run's results, already checked.
struct Scenario {
  std::string name;
  std::uint64_t seed = 0;
  std::size_t days = 0;
  /// Between landings.
  Separation separation;
  /// The arrivals. Where there are only departures, it has no period.
  Traffic traffic;
  Window window;
  Planning planning;
  /// At least one. The first is the baseline.
  std::vector<PolicyChoice> policies;
  Uncertainty uncertainty;
  std::vector<RunwayEvent> events;
  /// Multiplies the demand of both operations, on top of their own scales.
  double scale = 1;
  std::optional<Departures> departures;
  /// The tables above are without these.
  Conditions conditions;
  std::optional<Airspace> airspace;
  /// Nothing unless every aircraft that flies has its rate.
  std::optional<ByOperation<FuelRates>> fuel;
  /// Of an arrival's term in the cost, in thousandths. Empty where all weigh 1.
  ByCategory<ByFuelClass<std::int64_t>> arrival_weights;
  /// Those that the events and the weights make the scheduler tell apart.
  std::vector<ArrivalKind> arrival_kinds;
  Airfield airfield;
  /// Where `separation` comes from distances: those, and the buffer that it has on top of their times.
  std::optional<FinalApproach> approach;
  Seconds buffer{0};
  std::optional<Weather> weather;
  /// With it, the `window`'s `max_delay` is the delay after which an arrival is cancelled.
  std::optional<FlowControl> flow_control;
  Draws draws = Draws::by_place;
  std::optional<Costs> costs;

  /// Null for departures where there are none.
  [[nodiscard]] const Traffic* traffic_of(Operation operation) const {
    if (operation == Operation::arrival) return &traffic;
    return departures ? &departures->traffic : nullptr;
  }

  [[nodiscard]] Traffic* traffic_of(Operation operation) {
    if (operation == Operation::arrival) return &traffic;
    return departures ? &departures->traffic : nullptr;
  }

  /// Empty for an arrival where there is no airspace.
  [[nodiscard]] std::string_view route_name(const MovementKind& kind) const {
    if (departures && kind.operation == Operation::departure) return departures->rules.routes[kind.route];
    return airspace ? std::string_view(airspace->routes[kind.route].name) : std::string_view();
  }

  /// Whether arrivals on one route must land in their order.
  [[nodiscard]] bool keeps_route_order() const { return airspace && !airspace->allows_overtaking; }

  [[nodiscard]] const Window& window_of(Operation operation) const {
    return departures && operation == Operation::departure ? departures->window : window;
  }

  /// Costs inside a simulation are whole numbers, in which a weight of 1 is this.
  [[nodiscard]] std::int64_t unit_weight() const {
    return (departures ? departures->weights[Operation::arrival] : 1) * (arrival_weights.empty() ? 1 : 1000);
  }

  [[nodiscard]] std::int64_t weight_of(const MovementKind& kind) const {
    const std::int64_t of_operation = departures ? departures->weights[kind.operation] : 1;
    if (arrival_weights.empty()) return of_operation;
    return of_operation *
           (kind.operation == Operation::arrival ? arrival_weights[kind.category][kind.fuel_class] : 1000);
  }
};

/// Null where that operation is generated, or missing.
[[nodiscard]] const Timetable* timetable_of(const Scenario& scenario, Operation operation);

/// A timetable of either operation, or null if neither has one.
[[nodiscard]] const Timetable* any_timetable(const Scenario& scenario);

/// Of each route, for the flights whose route is drawn. Arrivals with no airspace have one route.
[[nodiscard]] std::vector<double> route_shares(const Scenario& scenario, Operation operation);

/// The table of one of the scenario's runways, with every kind of movement that can occur.
[[nodiscard]] MovementTable movement_table(const Scenario& scenario);

/// The same with its `arrival_kinds`. Each group's table is made from this.
[[nodiscard]] inline MovementTable planning_table(const Scenario& scenario) {
  return movement_table(scenario).with_arrival_kinds(scenario.arrival_kinds);
}

/// The wake category and fuel class of each aircraft that can fly in the `traffic`.
[[nodiscard]] std::set<std::pair<CategoryIndex, FuelClass>> aircraft_flown(const Traffic& traffic);

/// `scenario` with the dates and the mix of its timetables, but none of their flights, so that it is small.
[[nodiscard]] Scenario without_listed_flights(Scenario scenario);

/// The mean over the dates of a timetable, for figures that speak of no one day. The first is with nobody
/// waiting, and the second while the queue never empties.
[[nodiscard]] Stretch mean_stretch(const Scenario& scenario);
[[nodiscard]] Stretch mean_stretch_in_a_queue(const Scenario& scenario);

/// The mean headwind on final over the dates, in knots.
[[nodiscard]] double mean_headwind(const Scenario& scenario);

/// The gap between two landings with that `headwind` on final, before any stretch.
[[nodiscard]] Seconds landing_gap(const Scenario& scenario, CategoryIndex leader, CategoryIndex follower,
                                  double headwind, bool low_visibility);

/// The same between two take-offs that need `in_clear_air`.
[[nodiscard]] Seconds takeoff_gap(const Scenario& scenario, Seconds in_clear_air, bool low_visibility);

/// The date that an `iso` text such as 2019-03-01 names.
[[nodiscard]] std::chrono::sys_days date_from_iso(const std::string& iso);

/// Those of the timetable, or those of a weather file that are met in turn, whichever are more. It may be 0.
[[nodiscard]] std::size_t dates_to_fly(const Scenario& scenario);

/// Whose they are, for messages: "timetable" or "weather".
[[nodiscard]] const char* source_of_dates(const Scenario& scenario);

/// How many days it takes to meet them all, in whole rounds of any timetable. Nothing where there are none.
[[nodiscard]] std::optional<std::size_t> days_in_a_pass(const Scenario& scenario);

/// Drops the dates that the first `count` days do not meet, so that further days go round the same ones.
void keep_first_dates(Scenario& scenario, std::size_t count);

/// Whether two such passes can differ.
[[nodiscard]] bool varies_between_repeats(const Scenario& scenario);

/// The share of each category in the traffic.
[[nodiscard]] CategoryMix category_mix(const Traffic& traffic, std::size_t categories);

/// Of the arrivals.
[[nodiscard]] inline CategoryMix category_mix(const Scenario& scenario) {
  return category_mix(scenario.traffic, scenario.separation.size());
}

/// The same in one clock hour, where periods have mixes of their own. Elsewhere it is that of the whole day.
[[nodiscard]] CategoryMix category_mix(const Traffic& traffic, std::size_t categories, std::int64_t hour);

/// The share of each kind in the departures, for those that can occur. An `hour` counts as it does above.
[[nodiscard]] std::map<DepartureKind, double> departure_mix(const Departures& departures,
                                                            std::size_t categories,
                                                            std::optional<std::int64_t> hour = std::nullopt);

/// The highest scale in all within the limits on flights an hour and a day.
/// Infinite where there is no demand.
[[nodiscard]] double highest_scale(const Traffic& traffic);

}  // namespace arrivalsim
