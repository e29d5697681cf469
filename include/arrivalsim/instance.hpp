#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "separation.hpp"

// These structs only ever grow at their ends, by fields with defaults, so code that fills them in order keeps
// compiling.

namespace arrivalsim {

/// Wide enough for 20,000 squared deviations of 2·10⁹ s, each weighted by 10¹².
__extension__ using Cost = __int128;

enum class Objective { absolute, squared };

enum class Operation { arrival, departure };

/// A flight that needs the runway. For a departure, read "take off" wherever these headers say "land".
struct Aircraft {
  Category category = 0;
  Seconds earliest{0};
  /// When it would land with the runway to itself. It may lie outside the window.
  Seconds target{0};
  Seconds latest{0};
  /// The weights of its term in the objective, for landing before its target and after it.
  std::int64_t early_cost = 1;
  std::int64_t late_cost = 1;
  /// Places already lost to flights that have left the instance. They count against `max_shift`.
  std::size_t overtaken = 0;
  /// For an arrival, the number of the route that it comes by. See `Instance::keeps_route_order`. A route
  /// has another number on each of an instance's runways.
  std::optional<std::uint32_t> route = std::nullopt;

  bool operator==(const Aircraft&) const = default;
};

/// A value of `Restriction::categories`.
inline constexpr std::uint64_t every_category = ~std::uint64_t{0};

/// A rule for movements in [from, to): there is none, or each is `min_separation` behind the last one before
/// it that the rule is for.
struct Restriction {
  Seconds from{0};
  Seconds to{0};
  bool closed = false;
  Seconds min_separation{0};
  /// Without one, a closure is for both operations, and a `min_separation` for arrivals.
  std::optional<Operation> only = std::nullopt;
  /// Within its operation it is only for the categories whose bits are set here, as for those of one route.
  /// With several runways the bits stand for `RunwayCategory::kind`.
  std::uint64_t categories = every_category;
  /// Where it is for some categories or one runway: the last movement of its own before the instance's
  /// first. Otherwise `Instance::previous_landing` or `previous_takeoff` counts.
  std::optional<Seconds> previous = std::nullopt;
  /// The one of `Instance::runways` that it is for. Without one, it is for all.
  std::optional<std::size_t> runway = std::nullopt;

  [[nodiscard]] bool applies_to(Operation operation) const {
    return only ? *only == operation : closed || operation == Operation::arrival;
  }

  bool operator==(const Restriction&) const = default;
};

/// What a category stands for where an instance has several runways.
struct RunwayCategory {
  /// Which of `Instance::runways`.
  std::size_t runway = 0;
  /// The category that such a flight would have if there were only one runway.
  Category kind = 0;

  bool operator==(const RunwayCategory&) const = default;
};

/// The static landing problem, for one runway or for a group of runways with rules between them. Each
/// aircraft has its runway already. An order covers the whole group, and no flight goes before one that is
/// ahead of it there, even where their gap is 0.
struct Instance {
  Separation separation;
  /// In first-come order: by target, and in a tie arrivals first.
  std::vector<Aircraft> aircraft;
  Objective objective = Objective::absolute;
  /// No aircraft may land more places than this from its first-come place, counted within its operation
  /// and runway.
  std::optional<std::size_t> max_shift;
  /// These may overlap.
  std::vector<Restriction> restrictions;
  /// The landing before this instance's first, which a `min_separation` counts from.
  std::optional<Seconds> previous_landing;
  /// The categories from this one on are kinds of departure, one for each wake category and route.
  Category first_departure_category = max_categories;
  /// As `previous_landing`, for departures.
  std::optional<Seconds> previous_takeoff = std::nullopt;
  /// Whether the aircraft of one route must land in first-come order.
  bool keeps_route_order = false;
  /// Their names. It is empty where the scenario names none.
  std::vector<std::string> runways = {};
  /// With several runways, an entry for each category of `separation`. Otherwise it is empty.
  std::vector<RunwayCategory> runway_categories = {};
};

/// Which of `Instance::runways` the aircraft uses.
[[nodiscard]] inline std::size_t runway_of(const Instance& instance, const Aircraft& aircraft) {
  return instance.runway_categories.empty() ? 0 : instance.runway_categories[aircraft.category].runway;
}

[[nodiscard]] inline Operation operation_of(const Instance& instance, const Aircraft& aircraft) {
  return aircraft.category < instance.first_departure_category ? Operation::arrival : Operation::departure;
}

/// Indices into an instance's aircraft, in landing order.
using Order = std::vector<std::size_t>;

/// Landing times, place by place along an order, and what they cost.
struct Schedule {
  std::vector<Seconds> times;
  Cost cost = 0;
};

/// One aircraft's term of the objective.
[[nodiscard]] inline Cost landing_cost(const Aircraft& aircraft, Seconds time, Objective objective) {
  const std::int64_t late = (time - aircraft.target).count();
  const std::int64_t deviation = late < 0 ? -late : late;
  const Cost weighted = Cost{late < 0 ? aircraft.early_cost : aircraft.late_cost} * deviation;
  return objective == Objective::squared ? weighted * deviation : weighted;
}

/// 0, 1, 2, …: every aircraft in its first-come place.
[[nodiscard]] Order first_come_order(const Instance& instance);

/// Whether `max_shift` lets the aircraft of that index land in that place, both counted from 0. It counts
/// over all aircraft, so with departures or runways it refuses places that `honours_max_shift` allows.
[[nodiscard]] inline bool may_take_place(const Instance& instance, std::size_t index, std::size_t place) {
  if (!instance.max_shift) return true;
  const std::size_t in_day = place + instance.aircraft[index].overtaken;
  return (in_day > index ? in_day - index : index - in_day) <= *instance.max_shift;
}

/// Whether places lost earlier count against `max_shift`.
[[nodiscard]] bool any_overtaken(const Instance& instance);

/// Whether `max_shift` allows every place in `order`. Where there is such a limit, it throws as `best_times`
/// does.
[[nodiscard]] bool honours_max_shift(const Instance& instance, const Order& order);

/// Whether no aircraft in `order` passes another on its route, or the instance allows that. Where it does
/// not, this throws as `best_times` does.
[[nodiscard]] bool honours_routes(const Instance& instance, const Order& order);

}  // namespace arrivalsim
