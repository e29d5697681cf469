#pragma once

#include <vector>

#include "arrivalsim/custom_policy.hpp"
#include "scheduler/runways/airport_problem.hpp"

namespace arrivalsim {

/// Gives the flights their runways in first-come order: each the one where it could go soonest, and in a tie
/// the one listed first.
///
/// A flight could go behind those before it in its own lane, in the first gap that those of other lanes
/// leave. So a queue in one lane is not taken to hold up another, whichever policy then orders them.
class SoonestRunways {
 public:
  /// A `chooser`, if there is one, decides in place of the soonest time.
  void assign(const AirportProblem& problem, const RunwayChooser* chooser, RunwayAssignment& assignment);

 private:
  struct Movement {
    Seconds time{0};
    CategoryIndex category{};
  };

  /// The flights that a group has been given so far.
  struct Bookings {
    /// By time.
    std::vector<Movement> movements;
    ByLane<std::optional<Seconds>> last_in_lane{};
  };

  struct Slot {
    const RunwayOption* option = nullptr;
    Seconds time{0};
    bool is_in_window = false;
  };

  [[nodiscard]] Slot first_slot(const AirportProblem& problem, const RunwayOption& option) const;
  void list_slots(const AirportProblem& problem, std::size_t flight);
  /// The soonest of the other listed slots that keeps its window. There is none if no slot is left out.
  [[nodiscard]] std::optional<Slot> best_slot_without(bool (*is_left_out)(const Slot&)) const;
  [[nodiscard]] static bool waits_for_opening(const AirportProblem& problem, const Slot& slot);
  [[nodiscard]] const Slot& ask(const AirportProblem& problem, const RunwayChooser& chooser);
  void book(const AirportProblem& problem, const Slot& slot);

  std::vector<Bookings> groups_;
  /// Those that the flight in hand may take.
  std::vector<Slot> slots_;
  std::vector<RunwayOffer> offers_;
};

}  // namespace arrivalsim
