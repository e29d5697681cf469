#pragma once

#include "analysis/slots/criterion.hpp"
#include "analysis/slots/slot_request.hpp"
#include "analysis/slots/trials.hpp"

namespace arrivalsim {

inline constexpr Seconds retiming_step = std::chrono::minutes{5};

/// The moves that a request is offered, best first: none, and then ever further, the earlier before the
/// later.
[[nodiscard]] std::vector<Seconds> moves_up_to(Seconds furthest);

/// What became of one request.
struct Decision {
  /// Nothing if it is refused.
  std::optional<Seconds> moved_by;
  /// Those that it is granted.
  Addition flights;
  /// Why it does not have the time that it asked for.
  std::optional<Obstacle> obstacle;
  /// As in `Trial`: at the time that the search granted it, or else at the one asked for, if that was flown.
  std::optional<Estimate> added_delay;
  /// By how much the grant raised each period's mean delay.
  std::vector<ByOperation<double>> rises;
};

/// Gives `request` the first of the `moves` that keeps the `criterion`, and adds it to the `schedule`.
[[nodiscard]] Decision decide(const SlotRequest& request, std::span<const Seconds> moves, Seconds day_starts,
                              const Criterion& criterion, FlownSchedule& schedule);

/// The periods that surely break the `criterion`, by their intervals, on days that the search did not use.
/// These were flown `before` any request was granted, and `after`. The worst is first.
[[nodiscard]] std::vector<Obstacle> sure_breaches(const Criterion& criterion, const PeriodDelays& before,
                                                  const PeriodDelays& after);

/// Refuses the last grant that bore on the period of the `breach` in the search. Where none did, as when the
/// search never met a rare event, it is the grant with a flight nearest to that period. There must be a
/// grant.
void take_one_back(const Obstacle& breach, const PeriodGrid& grid, std::vector<Decision>& decisions);

}  // namespace arrivalsim
