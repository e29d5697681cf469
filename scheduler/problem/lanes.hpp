#pragma once

#include <algorithm>
#include <array>
#include <optional>

#include "scheduler/problem/typed_instance.hpp"

// A lane is one operation on one runway: a queue that never blocks another by standing still. Shifts and the
// order of a route count within a lane, and a restriction is for whole lanes or for one route in them. An
// instance of one runway has its arrivals and, if its table has kinds of departure, its departures. One of
// several runways has both lanes of each.

namespace arrivalsim {

inline constexpr std::size_t max_lanes = both_operations.size() * max_runways;

/// Every instance has it. It is for the methods that take only instances of one lane.
inline constexpr LaneIndex first_lane{};

template <class Value>
using ByLane = Indexed<LaneIndex, std::array<Value, max_lanes>>;

[[nodiscard]] constexpr Operation operation_of(LaneIndex lane) {
  return static_cast<Operation>(as_size(lane) % both_operations.size());
}
[[nodiscard]] constexpr std::size_t runway_of(LaneIndex lane) {
  return as_size(lane) / both_operations.size();
}
[[nodiscard]] constexpr LaneIndex lane_for(Operation operation, std::size_t runway) {
  return LaneIndex{runway * both_operations.size() + static_cast<std::size_t>(operation)};
}

/// Whether `rule` is for only some categories of its lane.
[[nodiscard]] inline bool is_for_a_route(const Restriction& rule) {
  return rule.categories != every_category;
}

/// Whether `rule` is for all movements of an operation, and not for those of one route or runway.
[[nodiscard]] inline bool is_for_whole_operations(const Restriction& rule) {
  return !is_for_a_route(rule) && !rule.runway;
}

[[nodiscard]] inline bool closes_a_route(const Restriction& rule) {
  return rule.closed && is_for_a_route(rule);
}

/// The lanes of an instance. They follow from its table alone, so a lane may have no aircraft.
class Lanes {
 public:
  Lanes() = default;
  /// `instance` must outlive it.
  explicit Lanes(const Instance& instance)
      : first_departure_{instance.first_departure_category}, count_(has_departures(instance) ? 2 : 1) {
    if (instance.runway_categories.empty()) return;
    runway_categories_ = instance.runway_categories.data();
    count_ = both_operations.size() * instance.runways.size();
  }

  [[nodiscard]] bool are_several() const { return count_ > 1; }
  [[nodiscard]] bool span_several_runways() const { return runway_categories_ != nullptr; }
  [[nodiscard]] IndexRange<LaneIndex> indices() const { return before(LaneIndex{count_}); }

  [[nodiscard]] Operation operation(CategoryIndex category) const {
    return category < first_departure_ ? Operation::arrival : Operation::departure;
  }
  [[nodiscard]] std::size_t runway(CategoryIndex category) const {
    return span_several_runways() ? runway_categories_[as_size(category)].runway : 0;
  }
  [[nodiscard]] LaneIndex of(CategoryIndex category) const {
    return lane_for(operation(category), runway(category));
  }

  /// Whether `rule` is for the movements of that category.
  [[nodiscard]] bool binds(const Restriction& rule, CategoryIndex category) const {
    if (!rule.applies_to(operation(category))) return false;
    if (!span_several_runways()) return (rule.categories >> as_size(category) & 1U) != 0;
    const auto [runway, kind] = runway_categories_[as_size(category)];
    return rule.runway.value_or(runway) == runway && (rule.categories >> kind & 1U) != 0;
  }

  /// Whether `rule` closes some lane or route, and leaves another open.
  [[nodiscard]] bool is_partial_closure(const Restriction& rule) const {
    return rule.closed && ((rule.only && are_several()) || !is_for_whole_operations(rule));
  }

  /// Whether any rule of the table holds between those categories, in either order. If none does, neither
  /// needs to wait for the other.
  [[nodiscard]] bool are_linked(const Separation& table, CategoryIndex one, CategoryIndex other) const {
    return runway(one) == runway(other) || gap_between(table, one, other) > Seconds{0} ||
           gap_between(table, other, one) > Seconds{0};
  }

 private:
  CategoryIndex first_departure_ = no_category;
  std::size_t count_ = 1;
  const RunwayCategory* runway_categories_ = nullptr;
};

[[nodiscard]] inline bool has_several_runways(const Instance& instance) {
  return !instance.runway_categories.empty();
}

[[nodiscard]] inline std::size_t runway_count(const Instance& instance) {
  return has_several_runways(instance) ? instance.runways.size() : 1;
}

[[nodiscard]] inline bool has_several_lanes(const Instance& instance) {
  return Lanes(instance).are_several();
}

/// Whether it has one lane, and no restriction for a route. Each restriction then holds all aircraft alike.
[[nodiscard]] inline bool is_one_stream(const Instance& instance) {
  return !has_several_lanes(instance) && std::ranges::none_of(instance.restrictions, is_for_a_route);
}

[[nodiscard]] inline LaneIndex lane_of(const Instance& instance, const Aircraft& aircraft) {
  return Lanes(instance).of(category_of(aircraft));
}

[[nodiscard]] inline LaneIndex lane_of(const Instance& instance, AircraftIndex index) {
  return lane_of(instance, aircraft_at(instance, index));
}

/// For each operation, the time of its last movement, if it has had one.
using LastMovements = ByOperation<std::optional<Seconds>>;

/// The movement of the lane's operation before the instance's first.
[[nodiscard]] inline std::optional<Seconds> previous_movement(const Instance& instance, LaneIndex lane) {
  return operation_of(lane) == Operation::arrival ? instance.previous_landing : instance.previous_takeoff;
}

/// The movement before the instance's first from which the `min_separation` of `rule` counts.
[[nodiscard]] inline std::optional<Seconds> previous_movement(const Instance& instance,
                                                              const Restriction& rule) {
  if (!is_for_whole_operations(rule)) return rule.previous;
  return rule.only == Operation::departure ? instance.previous_takeoff : instance.previous_landing;
}

[[nodiscard]] inline LastMovements previous_movements(const Instance& instance) {
  return {{instance.previous_landing, instance.previous_takeoff}};
}

inline void set_previous_movements(Instance& instance, const LastMovements& previous) {
  instance.previous_landing = previous[Operation::arrival];
  instance.previous_takeoff = previous[Operation::departure];
}

/// Whether a `min_separation` can reach across movements that it is not for. Keeping each aircraft clear of
/// its neighbour in the order is then not enough, whatever the table.
[[nodiscard]] inline bool min_separation_skips_movements(const Instance& instance) {
  const auto spaces = [](const Restriction& rule) { return rule.min_separation > Seconds{0}; };
  return std::ranges::any_of(instance.restrictions, spaces) && !is_one_stream(instance);
}

/// The aircraft of each lane, to be taken one by one in first-come order.
class LaneQueues {
 public:
  /// `instance` must outlive it.
  explicit LaneQueues(const Instance& instance) : instance_(instance) {
    for (const LaneIndex lane : Lanes(instance).indices()) skip_other_lanes(lane);
  }

  [[nodiscard]] bool empty(LaneIndex lane) const { return as_size(next_[lane]) == instance_.aircraft.size(); }
  [[nodiscard]] const Aircraft& front(LaneIndex lane) const { return aircraft_at(instance_, next_[lane]); }

  AircraftIndex take(LaneIndex lane) {
    assert(!empty(lane));
    const AircraftIndex taken = next_[lane];
    ++next_[lane];
    skip_other_lanes(lane);
    return taken;
  }

 private:
  void skip_other_lanes(LaneIndex lane) {
    while (!empty(lane) && lane_of(instance_, next_[lane]) != lane) ++next_[lane];
  }

  const Instance& instance_;
  ByLane<AircraftIndex> next_{};
};

}  // namespace arrivalsim
