#pragma once

#include <algorithm>
#include <optional>

#include "arrivalsim/separation.hpp"

namespace arrivalsim {

/// When one flight may land, both ends included.
struct LandingWindow {
  Seconds earliest{0};
  Seconds latest{0};

  bool operator==(const LandingWindow&) const = default;
};

/// The ends of a window that a timetable gives one flight, such as a departure's slot. They are clock times,
/// and stay where they are however late the flight is. An end that it lacks follows the scenario's `Window`.
struct OwnWindow {
  std::optional<Seconds> earliest, latest;
  /// With an `earliest`: how long before its target the flight can land.
  Seconds advance{0};
};

/// The rule that gives each flight its `LandingWindow`.
struct Window {
  Seconds max_advance{0};
  Seconds max_delay{0};
  /// The delay that a diversion counts as, in a day's cost.
  Seconds diversion_delay{0};

  /// For a flight with that target, true or estimated. After a go-around it opens when the flight `rejoins`.
  /// It is empty for a flight that is too late for its `own` window.
  [[nodiscard]] LandingWindow around(Seconds target, std::optional<Seconds> rejoins = std::nullopt,
                                     const OwnWindow* own = nullptr) const {
    LandingWindow window{target - max_advance, target + max_delay};
    if (own != nullptr) {
      if (own->earliest) window.earliest = std::max(*own->earliest, target - own->advance);
      if (own->latest) window.latest = *own->latest;
    }
    if (rejoins) window.earliest = *rejoins;
    return window;
  }
};

}  // namespace arrivalsim
