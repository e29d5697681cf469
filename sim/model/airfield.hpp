#pragma once

#include <array>
#include <bit>
#include <bitset>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "sim/model/movement_table.hpp"
#include "sim/weather/weather.hpp"

namespace arrivalsim {

/// Which of `Airfield::runways`.
using RunwayNumber = std::uint8_t;
using RunwaySet = std::bitset<max_runways>;

inline constexpr RunwaySet every_runway{(1U << max_runways) - 1};

/// `runways` must have one.
[[nodiscard]] inline std::size_t first_runway(RunwaySet runways) {
  return static_cast<std::size_t>(std::countr_zero(runways.to_ulong()));
}

/// The operations that a runway serves.
enum class RunwayRole { both, arrivals, departures, none };

/// How files spell each `RunwayRole`, in the order of its values.
inline constexpr auto runway_role_names =
    std::to_array<std::string_view>({"both", "arrivals", "departures", "none"});

[[nodiscard]] constexpr std::string_view role_name(RunwayRole role) {
  return runway_role_names[static_cast<std::size_t>(role)];
}

struct AirportRunway {
  std::string name;
  /// Outside the hours of any mode.
  RunwayRole use = RunwayRole::both;
  /// What a timetable calls it.
  std::vector<std::string> names = {};
  /// The wake categories that may use it, and each operation's routes. An empty list is for all.
  std::vector<CategoryIndex> categories = {};
  ByOperation<std::vector<RouteNumber>> routes = {};
  /// A longer path or taxi, by which a flight is late on it.
  Seconds extra_time{0};
  /// While it is for departures, it takes an arrival that would wait longer than this elsewhere.
  std::optional<Seconds> overflow = std::nullopt;
  WindLimits wind = {};

  /// Whether its limits on categories and routes allow such a flight. Without a `route`, some route would do.
  [[nodiscard]] bool admits(Operation operation, CategoryIndex category,
                            std::optional<RouteNumber> route) const;
  [[nodiscard]] bool admits(const MovementKind& kind) const {
    return admits(kind.operation, kind.category, kind.route);
  }
};

/// The least time from a movement on one runway to one on another.
struct LinkGap {
  Seconds fixed{0};
  /// In place of that, the gap that the two would need on one runway.
  bool is_same = false;

  [[nodiscard]] Seconds given(Seconds on_one_runway) const { return is_same ? on_one_runway : fixed; }
};

/// The rules between two runways. Each holds whichever of them leads.
struct RunwayLink {
  std::array<RunwayNumber, 2> runways{};
  /// By the operation of the leader, and then of the follower.
  ByOperation<ByOperation<std::optional<LinkGap>>> gaps = {};
};

/// Another role for each of some runways.
using RunwayRoles = std::array<std::optional<RunwayRole>, max_runways>;

/// Other roles for some runways in [from, to) of every day. It is at most 24 h long.
struct RunwayMode {
  Seconds from{0};
  Seconds to{0};
  RunwayRoles use = {};
  /// With one, it holds in those hours only in such weather.
  std::optional<WeatherCondition> when = std::nullopt;

  [[nodiscard]] bool is_in_hours(Seconds time) const;
  /// Whatever the weather.
  [[nodiscard]] bool holds_at(Seconds time) const { return !when && is_in_hours(time); }
  /// The first time after `time` at which its hours start or end.
  [[nodiscard]] Seconds next_mark(Seconds time) const;
};

/// The roles that the weather gives from some time of one day until the next spell.
struct ModeSpell {
  Seconds from{0};
  RunwayRoles use = {};
};

/// How a runway serves an operation at some time.
enum class Access { none, overflow, regular };

/// An airport's runways, and the rules for using them.
struct Airfield {
  /// As the scenario lists them. One that lists none has one with no name.
  std::vector<AirportRunway> runways = std::vector<AirportRunway>(1);
  std::vector<RunwayLink> links;
  /// Those that need no weather do not overlap.
  std::vector<RunwayMode> modes;
  /// Only in the airfield of one day: what its weather makes of the other modes, by time. These come first.
  std::vector<ModeSpell> weather_modes;

  [[nodiscard]] bool is_named() const { return !runways.front().name.empty(); }
  [[nodiscard]] bool has_several_runways() const { return runways.size() > 1; }

  /// At a `time` of day, or without one outside the hours of any mode.
  [[nodiscard]] Access access(std::size_t runway, Operation operation, std::optional<Seconds> time) const;
  /// The first time after `time` at which that changes, or `Seconds::max()` if it never does.
  [[nodiscard]] Seconds next_change(std::size_t runway, Operation operation, Seconds time) const;
  /// The most that it is at any time, in any weather.
  [[nodiscard]] Access best_access(std::size_t runway, Operation operation) const;
  /// If only as overflow.
  [[nodiscard]] bool ever_serves(std::size_t runway, Operation operation) const {
    return best_access(runway, operation) != Access::none;
  }
  /// Whether it is the same at all times, and in any weather.
  [[nodiscard]] bool has_steady_access(std::size_t runway, Operation operation) const;

  /// The runways that take such a flight at some time, if only as overflow. Without a `route`, some route
  /// would do.
  [[nodiscard]] RunwaySet runways_for(Operation operation, CategoryIndex category,
                                      std::optional<RouteNumber> route) const;
  [[nodiscard]] RunwaySet runways_for(const MovementKind& kind) const {
    return runways_for(kind.operation, kind.category, kind.route);
  }

  /// The rule from a movement on the runway `leading` to one on another, `following`, if there is any.
  [[nodiscard]] std::optional<LinkGap> link_gap(std::size_t leading, Operation leader, std::size_t following,
                                                Operation follower) const;

  /// The least time between two such movements, on one runway or two, if they need `on_one_runway` on one.
  [[nodiscard]] Seconds gap(std::size_t leading, Operation leader, std::size_t following, Operation follower,
                            Seconds on_one_runway) const {
    if (leading == following) return on_one_runway;
    return link_gap(leading, leader, following, follower).value_or(LinkGap{}).given(on_one_runway);
  }

  /// Whether some gap of `link` is between movements that its runways ever have.
  [[nodiscard]] bool binds_any_movements(const RunwayLink& link) const;

  /// The runways in groups that no rule links to each other, by their first runways. Each set in
  /// `sharing_a_rule` goes into one group too.
  [[nodiscard]] std::vector<std::vector<RunwayNumber>> groups(
      std::vector<RunwaySet> sharing_a_rule = {}) const;
};

}  // namespace arrivalsim
