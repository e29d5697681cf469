#pragma once

#include <optional>
#include <span>

#include "scheduler/problem/lanes.hpp"
#include "scheduler/timing/runway_use.hpp"
#include "sim/model/scenario.hpp"

namespace arrivalsim {

/// What a scenario asks of one group of runways, in the scheduler's terms. A group is runways with rules
/// between them, and an `Instance` is the problem of one group.
class GroupRules {
 public:
  GroupRules(const Scenario& scenario, MovementTable table);

  /// Gives the separations those of a day with that `stretch`.
  void set_stretch(Stretch stretch);

  [[nodiscard]] const MovementTable& table() const { return table_; }
  [[nodiscard]] Lanes lanes() const { return Lanes(empty_); }

  /// What a policy's instance starts from, before flights, events and a limit on shifts are added.
  [[nodiscard]] const Instance& empty_instance() const { return empty_; }

  /// These two are for one of the table's categories.
  [[nodiscard]] const Window& window(CategoryIndex category) const { return terms_[category].window; }
  [[nodiscard]] std::int64_t weight(CategoryIndex category) const { return terms_[category].weight; }

  /// As `Aircraft::route`, which only an arrival in an airspace has.
  [[nodiscard]] std::optional<RouteNumber> arrival_route(const MovementKind& kind) const {
    return has_airspace_ && kind.operation == Operation::arrival ? std::optional(kind.route) : std::nullopt;
  }

  /// Holds the take-offs from `runway` for an `arrival` that goes around at `time`.
  void hold_behind_go_around(CategoryIndex arrival, Seconds time, RunwayUse& runway) const;

 private:
  struct Terms {
    Window window;
    std::int64_t weight = 1;
  };

  MovementTable table_;
  bool has_airspace_;
  Stretch stretch_;
  Instance empty_;
  ByCategory<Terms> terms_;
};

/// Which of an airport's `groups` a flight of that kind uses: the first that takes it. One of them must.
[[nodiscard]] inline std::size_t group_for(std::span<const GroupRules> groups, const MovementKind& kind) {
  std::size_t group = 0;
  while (group + 1 < groups.size() && !groups[group].table().takes(kind)) ++group;
  assert(groups[group].table().takes(kind));
  return group;
}

}  // namespace arrivalsim
