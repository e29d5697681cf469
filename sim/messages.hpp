#pragma once

#include <optional>
#include <vector>

#include "sim/kernel.hpp"
#include "sim/runway_use.hpp"

// What the actors tell each other. One actor runs at a time, so none of it needs a lock.

namespace arrivalsim {

/// A flight as the planner sees it.
struct Track {
  /// Its index in the day.
  std::size_t flight = 0;
  Category category = 0;
  /// After a go-around, this stands for its target and earliest time.
  std::optional<Seconds> rejoins;
};

/// From traffic to the planner, which sees nothing else of the flights.
struct Radar {
  struct Sighting {
    Seconds from{0};
    Track track;
  };
  /// In time order. They are posted in batches, and the planner takes each when its time has come.
  std::vector<Sighting> sightings;
  /// Every sighting before this has been posted.
  Seconds posted_until{0};
  bool all_posted = false;
  /// The estimated target of each flight that has been sighted.
  std::vector<Seconds> estimates;
};

/// Between the planner and the runway.
struct Approach {
  struct Clearance {
    Track track;
    Seconds planned{0};
  };
  /// The frozen flights in order. The runway has dealt with those before `next`.
  std::vector<Clearance> clearances;
  std::size_t next = 0;
  bool all_cleared = false;

  /// The slots that have been flown, and the flights that went around and have yet to be replanned.
  RunwayUse flown;
  std::vector<Track> go_arounds;

  /// Called by the planner when the next clearance is another than the runway last saw.
  void alert_runway() {
    if (!runway_listens) return;
    runway_listens = false;
    bell.ring();
  }
  bool runway_listens = false;
  Bell bell;
};

/// From the runway events to the planner and the runway.
struct Bulletin {
  std::vector<Restriction> announced;
  std::vector<Restriction> begun;
};

}  // namespace arrivalsim
