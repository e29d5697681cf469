#pragma once

#include <array>
#include <bit>
#include <bitset>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "sim/model/movement_table.hpp"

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

/// Other roles for some runways in [from, to) of every day. It is at most 24 h long.
struct RunwayMode {
  Seconds from{0};
  Seconds to{0};
  std::array<std::optional<RunwayRole>, max_runways> use = {};

  [[nodiscard]] bool holds_at(Seconds time) const;
};

/// How a runway serves an operation at some time.
enum class Access { none, overflow, regular };

/// An airport's runways, and the rules for using them.
struct Airfield {
  /// As the scenario lists them. One that lists none has one with no name.
  std::vector<AirportRunway> runways = std::vector<AirportRunway>(1);
  std::vector<RunwayLink> links;
  /// They do not overlap.
  std::vector<RunwayMode> modes;

  [[nodiscard]] bool is_named() const { return !runways.front().name.empty(); }
  [[nodiscard]] bool has_several_runways() const { return runways.size() > 1; }

  /// At a `time` of day, or without one outside the hours of any mode.
  [[nodiscard]] Access access(std::size_t runway, Operation operation, std::optional<Seconds> time) const;
  /// The first time after `time` at which that changes, or `Seconds::max()` if it never does.
  [[nodiscard]] Seconds next_change(std::size_t runway, Operation operation, Seconds time) const;
  /// The most that it is at any time.
  [[nodiscard]] Access best_access(std::size_t runway, Operation operation) const;

  /// The runways that take a flight of that kind at some time, if only as overflow.
  [[nodiscard]] RunwaySet runways_for(const MovementKind& kind) const;

  /// The rule from a movement on the runway `leading` to one on another, `following`, if there is any.
  [[nodiscard]] std::optional<LinkGap> link_gap(std::size_t leading, Operation leader, std::size_t following,
                                                Operation follower) const;

  /// Whether some gap of `link` is between movements that its runways ever have.
  [[nodiscard]] bool binds_any_movements(const RunwayLink& link) const;

  /// The runways in groups that no rule links to each other, by their first runways. Each set in
  /// `sharing_a_rule` goes into one group too.
  [[nodiscard]] std::vector<std::vector<RunwayNumber>> groups(
      std::vector<RunwaySet> sharing_a_rule = {}) const;
};

}  // namespace arrivalsim
