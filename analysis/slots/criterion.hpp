#pragma once

#include "analysis/slots/added_flights.hpp"
#include "analysis/slots/period_delays.hpp"

namespace arrivalsim {

/// What stands in the way of some flights.
struct Obstacle {
  enum class Kind {
    /// They would take the period's mean delay past what is allowed.
    delay,
    /// One of them is in a period that fails as the schedule stands.
    already_fails,
    /// No runway takes one of them at its time.
    no_runway,
    /// They passed in the search, but the period surely failed on the days of the check.
    fresh_days
  };

  Kind kind{};
  PeriodSide side;
  /// The mean delay there, for all kinds but `no_runway`.
  std::optional<double> delay = std::nullopt;
};

inline constexpr std::array obstacle_names{"delay", "already_fails", "no_runway", "fresh_days"};

/// How much delay each period may have, given what it has as the schedule stands.
class Criterion {
 public:
  Criterion(const ByOperation<double>& limits, PeriodSums as_it_stands)
      : limits_(limits), as_it_stands_(std::move(as_it_stands)) {}

  [[nodiscard]] double limit(Operation operation) const { return limits_[operation]; }
  /// By how much a mean that is already past its limit may still rise.
  [[nodiscard]] double leeway(Operation operation) const { return limits_[operation] / 20; }

  /// As the schedule stands.
  [[nodiscard]] bool passes(PeriodSide side) const {
    return side.in(as_it_stands_).mean() <= limit(side.operation);
  }
  [[nodiscard]] bool passes(std::size_t period) const {
    return passes({period, Operation::arrival}) && passes({period, Operation::departure});
  }

  /// What rules out `addition` with no need to fly it.
  [[nodiscard]] std::optional<Obstacle> rules_out(const Scenario& scenario, const PeriodGrid& grid,
                                                  const Addition& addition) const;

  /// The mean of `sums` that is furthest past what is allowed, if any is.
  [[nodiscard]] std::optional<Obstacle> worst_breach(const PeriodSums& sums) const;

  /// The largest share of its room, between the schedule as it stands and what is allowed, that any mean of
  /// `sums` has used.
  [[nodiscard]] double room_used(const PeriodSums& sums) const;

 private:
  [[nodiscard]] double allowed(PeriodSide side) const {
    return passes(side) ? limit(side.operation) : side.in(as_it_stands_).mean() + leeway(side.operation);
  }

  ByOperation<double> limits_;
  PeriodSums as_it_stands_;
};

}  // namespace arrivalsim
