#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "scheduler/timing/runway_use.hpp"
#include "sim/engine/kernel.hpp"
#include "sim/model/group_rules.hpp"

// What the actors tell each other. One actor runs at a time, so none of it needs a lock.

namespace arrivalsim {

/// A flight as its group's planner sees it, which is without its true target.
struct Track {
  FlightIndex flight{};
  /// Of the group's `GroupTable`, and so for one runway.
  CategoryIndex category{};
  /// After a go-around, when it is back. This then stands for its target and its earliest time.
  std::optional<Seconds> rejoins;
  /// As in `Aircraft`.
  std::optional<RouteNumber> route;
  /// Null if it has none.
  const OwnWindow* own_window = nullptr;
  /// Whether it may be given another runway, or other hours on this one, while it is open.
  bool has_choice = false;
  /// As in `Flight`.
  std::uint32_t policy_id = 0;
  /// Orders flights that are due in the same second. With estimates it is not the true first-come order.
  std::uint32_t tie_rank = 0;
};

/// From traffic to the planner, which sees nothing else of the flights.
struct Radar {
  struct Sighting {
    Seconds from{0};
    FlightIndex flight{};
    MovementKind kind;
    const OwnWindow* own_window = nullptr;
    /// Where its timetable gives it one.
    std::optional<RunwayNumber> runway = std::nullopt;
    /// As in `Track`.
    std::uint32_t policy_id = 0, tie_rank = 0;
  };
  /// In time order. They are posted in batches, and the planner takes each when its time has come.
  std::vector<Sighting> sightings;
  /// Every sighting before this has been posted.
  Seconds posted_until{0};
  bool all_posted = false;
  /// The estimated target of each flight that has been sighted.
  ByFlight<Seconds> estimates;
};

/// A frozen flight, which the planner has handed to the runway with a time to land.
struct Clearance {
  Track track;
  Seconds planned{0};
  /// The one under which it was frozen, for its gaps behind all ahead of it. Null on a day that has only one.
  const SpacedTable* table = nullptr;

  [[nodiscard]] const Separation* separation() const {
    return table != nullptr ? &table->separation : nullptr;
  }
};

/// Between the planner and one group's runway actor.
struct Approach {
  /// In landing order. The runway has dealt with those before `next`.
  ByPlace<Clearance> clearances;
  Place next{};
  /// The planner has finished its day.
  bool all_cleared = false;

  /// The movements and go-arounds so far.
  RunwayUse flown;
  /// The flights that went around, or ran into a closure of their own lane, and have yet to be planned
  /// again.
  std::vector<Track> sent_back;
  /// The route of each arrival among those that ran into a closure. The flights behind must wait for it.
  std::vector<RouteNumber> held_routes;

  /// Whether the runway is waiting on `changed`.
  bool runway_listens = false;
  Semaphore changed;

  [[nodiscard]] bool has_pending() const { return next < clearances.limit(); }

  [[nodiscard]] bool is_on_held_route(const Track& track) const {
    return track.route && std::ranges::find(held_routes, *track.route) != held_routes.end();
  }

  /// `empty` has the day's separations, and must outlive the day.
  void begin_day(const Instance& empty) {
    clearances.clear();
    next = {};
    all_cleared = false;
    flown.clear(empty);
    sent_back.clear();
    held_routes.clear();
  }

  /// The planner calls this when the clearance at `next` is no longer the one that the runway last saw.
  void alert_runway() {
    if (!runway_listens) return;
    runway_listens = false;
    changed.post();
  }
};

/// From the runway events to one group's planner, which hears of an event when it is announced, and to its
/// runway, which obeys it once it has begun.
struct Bulletin {
  std::vector<Restriction> announced;
  std::vector<Restriction> begun;
};

}  // namespace arrivalsim
