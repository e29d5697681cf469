#pragma once

#include <algorithm>
#include <array>
#include <optional>

#include "scheduler/problem/typed_instance.hpp"

// A lane is one operation on one runway: a queue that never blocks another by standing still. Shifts are
// counted within a lane, and a restriction is for whole lanes or for one route in a lane. An instance has one
// runway, so its lanes are its arrivals and, if its table has kinds of departure, its departures.

namespace arrivalsim {

inline constexpr std::size_t max_lanes = both_operations.size();

/// Every instance has it. It is for the methods that take only instances of one lane.
inline constexpr LaneIndex first_lane{};

template <class Value>
using ByLane = Indexed<LaneIndex, std::array<Value, max_lanes>>;

[[nodiscard]] constexpr Operation operation_of(LaneIndex lane) { return static_cast<Operation>(lane); }
[[nodiscard]] constexpr LaneIndex lane_for(Operation operation) { return static_cast<LaneIndex>(operation); }

/// Whether `rule` is for only some categories of its lane.
[[nodiscard]] inline bool is_for_a_route(const Restriction& rule) {
  return rule.categories != every_category;
}

[[nodiscard]] inline bool closes_a_route(const Restriction& rule) {
  return rule.closed && is_for_a_route(rule);
}

/// The lanes of an instance. They follow from its table alone, so a lane may have no aircraft.
class Lanes {
 public:
  Lanes() = default;
  explicit Lanes(const Instance& instance)
      : first_departure_{instance.first_departure_category}, count_(has_departures(instance) ? 2 : 1) {}

  [[nodiscard]] bool are_several() const { return count_ > 1; }
  [[nodiscard]] IndexRange<LaneIndex> indices() const { return before(LaneIndex{count_}); }

  [[nodiscard]] LaneIndex of(CategoryIndex category) const {
    return lane_for(category < first_departure_ ? Operation::arrival : Operation::departure);
  }

  /// Whether `rule` is for the movements of that category.
  [[nodiscard]] bool binds(const Restriction& rule, CategoryIndex category) const {
    return rule.applies_to(operation_of(of(category))) && (rule.categories & category_bit(category)) != 0;
  }

  /// Whether `rule` closes some lane or route, and leaves another open.
  [[nodiscard]] bool is_partial_closure(const Restriction& rule) const {
    return rule.closed && ((rule.only && are_several()) || is_for_a_route(rule));
  }

 private:
  CategoryIndex first_departure_ = no_category;
  std::size_t count_ = 1;
};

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

/// For each lane, the time of its last movement, if it has had one.
using LastMovements = ByLane<std::optional<Seconds>>;

/// The lane's movement before the instance's first.
[[nodiscard]] inline std::optional<Seconds> previous_movement(const Instance& instance, LaneIndex lane) {
  return operation_of(lane) == Operation::arrival ? instance.previous_landing : instance.previous_takeoff;
}

/// The movement before the instance's first from which the `min_separation` of `rule` counts.
[[nodiscard]] inline std::optional<Seconds> previous_movement(const Instance& instance,
                                                              const Restriction& rule) {
  if (is_for_a_route(rule)) return rule.previous;
  return previous_movement(instance, lane_for(rule.only.value_or(Operation::arrival)));
}

[[nodiscard]] inline LastMovements previous_movements(const Instance& instance) {
  LastMovements previous;
  for (const LaneIndex lane : previous.indices()) previous[lane] = previous_movement(instance, lane);
  return previous;
}

inline void set_previous_movements(Instance& instance, const LastMovements& previous) {
  instance.previous_landing = previous[lane_for(Operation::arrival)];
  instance.previous_takeoff = previous[lane_for(Operation::departure)];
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
