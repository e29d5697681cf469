#include "analysis/slots/criterion.hpp"

#include <algorithm>

namespace arrivalsim {

std::optional<Obstacle> Criterion::rules_out(const Scenario& scenario, const PeriodGrid& grid,
                                             const Addition& addition) const {
  for (const AddedFlight& added : addition) {
    const std::size_t period = grid.period_of(added.flight.target);
    const Seconds patience{static_cast<std::int64_t>(limit(added.operation))};
    if (!has_runway(scenario, added, patience))
      return Obstacle{Obstacle::Kind::no_runway, {period, added.operation}};
    for (const Operation operation : both_operations) {
      if (const PeriodSide side{period, operation}; !passes(side))
        return Obstacle{Obstacle::Kind::already_fails, side, side.in(as_it_stands_).mean()};
    }
  }
  return std::nullopt;
}

std::optional<Obstacle> Criterion::worst_breach(const PeriodSums& sums) const {
  const auto excess = [&](PeriodSide side) { return side.in(sums).mean() - allowed(side); };
  const PeriodSide worst = std::ranges::max(sides_of(sums.size()), {}, excess);
  if (excess(worst) <= 0) return std::nullopt;
  return Obstacle{Obstacle::Kind::delay, worst, worst.in(sums).mean()};
}

double Criterion::room_used(const PeriodSums& sums) const {
  double most = 0;
  for (const PeriodSide side : sides_of(sums.size())) {
    const double before = side.in(as_it_stands_).mean();
    most = std::max(most, (side.in(sums).mean() - before) / std::max(allowed(side) - before, 1e-9));
  }
  return most;
}

}  // namespace arrivalsim
