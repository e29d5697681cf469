#pragma once

#include <optional>
#include <vector>

#include "scheduler/problem/lanes.hpp"
#include "scheduler/timing/runway_use.hpp"
#include "sim/model/group_table.hpp"
#include "sim/model/scenario.hpp"
#include "sim/model/spacing.hpp"

namespace arrivalsim {

/// A group's separations, and the spacing that they follow from.
struct SpacedTable {
  GroupSpacing spacing;
  Separation separation;
};

/// What a scenario asks of one group of runways, in the scheduler's terms. A group is runways with rules
/// between them, and an `Instance` is the problem of one group.
class GroupRules {
 public:
  /// `scenario` must outlive it.
  GroupRules(const Scenario& scenario, std::vector<RunwayNumber> runways);

  /// Gives the `empty_instance` the table of that `day`. If that varies, each gap is the least that it can
  /// be.
  void begin_day(const DaySpacing& day);

  /// Sets `spacing` to what `DaySpacing::at` gives each lane.
  void find_spacing(const DaySpacing& day, Seconds now, Seconds time, std::size_t waiting,
                    GroupSpacing& spacing) const;
  /// Each gap follows the spacing of its follower's lane.
  [[nodiscard]] Separation table_under(const GroupSpacing& spacing) const;
  [[nodiscard]] const Spacing& spacing_of(CategoryIndex category, const GroupSpacing& spacing) const {
    return spacing[as_size(lanes().of(category))];
  }

  [[nodiscard]] const std::vector<RunwayNumber>& runways() const { return table_.runways(); }
  [[nodiscard]] Lanes lanes() const { return Lanes(empty_); }

  /// What a policy's instance starts from, before flights, events and a limit on shifts are added.
  [[nodiscard]] const Instance& empty_instance() const { return empty_; }

  /// For one of its runways that takes such a flight.
  [[nodiscard]] CategoryIndex category_of(const MovementKind& kind, std::size_t runway) const {
    return table_.category_of(kinds_.category_of(kind), runway);
  }

  /// These are for one of the table's categories.
  [[nodiscard]] MovementKind kind_of(CategoryIndex category) const {
    return kinds_.kind_of(table_.kind_of(category));
  }
  [[nodiscard]] RunwayNumber runway_of(CategoryIndex category) const { return table_.runway_of(category); }
  [[nodiscard]] std::int64_t weight(CategoryIndex category) const { return terms_[category].weight; }

  /// As `Window::around`, but it opens later by the runway's extra time.
  [[nodiscard]] LandingWindow window(CategoryIndex category, Seconds target, std::optional<Seconds> rejoins,
                                     const OwnWindow* own) const {
    const Terms& terms = terms_[category];
    LandingWindow window = terms.window.around(target, rejoins, own);
    if (terms.extra_time > Seconds{0}) {
      window.earliest = std::max(window.earliest,
                                 terms.window.around(target, std::nullopt, own).earliest + terms.extra_time);
    }
    return window;
  }

  /// As `Aircraft::route`, which only an arrival in an airspace has.
  [[nodiscard]] std::optional<RouteNumber> arrival_route(const MovementKind& kind,
                                                         CategoryIndex category) const {
    if (arrival_routes_ == 0 || kind.operation != Operation::arrival) return std::nullopt;
    return table_.route_number(category, kind.route, arrival_routes_);
  }

  /// Appends what `event`, which has one rule, asks of this group.
  void add_restrictions(const RunwayEvent& event, std::vector<Restriction>& restrictions) const;

  /// Holds the take-offs for an `arrival` that goes around at `time`. It counts as a take-off from its
  /// runway. `table` is the arrival's own, or null on a day that has only one.
  void hold_behind_go_around(CategoryIndex arrival, Seconds time, const SpacedTable* table,
                             RunwayUse& runways) const;

 private:
  struct Terms {
    Window window;
    std::int64_t weight = 1;
    Seconds extra_time{0};
  };

  [[nodiscard]] Seconds gap_under(const GroupSpacing& spacing, CategoryIndex leader,
                                  CategoryIndex follower) const;
  [[nodiscard]] Separation least_table(const DaySpacing& day) const;

  const Scenario* scenario_;
  MovementTable kinds_;
  GroupTable table_;
  std::size_t arrival_routes_;
  /// That of `empty_`, unless it has the least gaps of a day.
  GroupSpacing spacing_;
  Instance empty_;
  ByCategory<Terms> terms_;
};

/// The rules of all of a scenario's groups. `scenario` must outlive it.
struct AirportRules {
  explicit AirportRules(const Scenario& scenario);

  [[nodiscard]] const GroupRules& of_runway(std::size_t runway) const { return groups[group_of[runway]]; }

  std::vector<GroupRules> groups;
  /// For each runway, which of those it is in.
  std::array<std::size_t, max_runways> group_of{};
};

}  // namespace arrivalsim
