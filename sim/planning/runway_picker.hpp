#pragma once

#include <span>
#include <vector>

#include "scheduler/runways/runway_moves.hpp"
#include "scheduler/runways/soonest_runways.hpp"
#include "sim/planning/group_planner.hpp"
#include "sim/planning/runway_options.hpp"

namespace arrivalsim {

/// Gives each open flight its runway. A flight with a choice keeps it until it freezes, so each tick decides
/// afresh, from what the groups have frozen.
///
/// A group's plan can then find that a flight would miss its window there, or run into a closure. That
/// runway is set aside for it, the flights are given their runways again, and the groups plan again. A flight
/// is diverted only when it has no runway left.
class RunwayPicker {
 public:
  /// `groups` has the planner of each group of `rules`. All must outlive it.
  RunwayPicker(const Scenario& scenario, const AirportRules& rules, std::span<GroupPlanner* const> groups)
      : scenario_(scenario), rules_(rules), groups_(groups) {}

  /// `sequencer` says how the day's policy chooses, and `airfield` has the day's modes. All must outlive the
  /// day.
  void begin_day(const Sequencer& sequencer, const Airfield& airfield, DayResult& result);

  /// For a flight that was just sighted.
  void take(const Radar::Sighting& sighting);

  /// Revises the plan of every group, each of which has begun the `tick`. Says whether any flight had a
  /// choice.
  bool revise_plans(const Tick& tick);

  /// As `Tick::hours`.
  [[nodiscard]] const ByFlight<LandingWindow>& hours() const { return hours_; }

 private:
  /// Of a flight that has a choice.
  struct Choices {
    MovementKind kind;
    RunwaySet runways;
    /// As of the last tick.
    std::optional<RunwayNumber> given = std::nullopt;
  };

  /// An open flight, and the group that has it, if any does.
  struct Entry {
    Track track;
    std::optional<std::size_t> group;
    Seconds due{0};
  };

  /// For the rest of this tick, that runway cannot take that flight before some time.
  struct Setback {
    FlightIndex flight{};
    RunwayNumber runway = 0;
    Seconds until{0};
  };

  [[nodiscard]] Track on_runway(Track track, const MovementKind& kind, std::size_t runway) const;
  bool list_flights(const Tick& tick);
  [[nodiscard]] bool was_passed(const Track& track, std::size_t group, Seconds due, const Tick& tick) const;
  void add_options(const Entry& entry, const Tick& tick);
  void choose();
  void hand_over(const Entry& entry, const RunwayOption* option, Seconds now);
  bool take_back_setbacks(const Tick& tick);
  void count_changes();

  const Scenario& scenario_;
  const AirportRules& rules_;
  std::span<GroupPlanner* const> groups_;
  const Sequencer* sequencer_ = nullptr;
  const Airfield* airfield_ = nullptr;
  DayResult* result_ = nullptr;
  /// False until a flight with a choice is sighted. The rest is not used before then.
  bool is_in_use_ = false;

  ByFlight<Choices> choices_;
  ByFlight<LandingWindow> hours_;
  /// The flights with a choice that no group has.
  std::vector<Track> unplaced_;
  std::vector<Setback> setbacks_;

  /// The problem's flights, and the hours of its options.
  std::vector<Entry> entries_;
  std::vector<LandingWindow> option_hours_;
  AirportProblem problem_;
  RunwayAssignment assignment_;
  SoonestRunways soonest_;
  RunwayMoves moves_;
};

}  // namespace arrivalsim
