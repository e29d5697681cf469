#pragma once

#include <array>
#include <optional>

#include "analysis/statistics/moments.hpp"

namespace arrivalsim {

/// The fold of one policy's days in two runs, for one operation. The runs may have other flights, and each
/// may have days that the other lacks.
class PairedDays {
 public:
  enum Quantity : std::size_t {
    days,
    flights,
    served,
    lost,
    delay,
    delay_with_losses,
    fuel,
    diverted,
    quantities
  };
  /// Of one day, so `days` is 1. `fuel` is of both operations. `diverted` is `lost` without the arrivals that
  /// flow control cancelled.
  using Totals = std::array<double, quantities>;

  /// Two days that go together, or one of them and null.
  void add(const Totals* first, const Totals* later);

  /// The later run's ratio of two totals, less the first's. Nothing if either has none.
  [[nodiscard]] std::optional<Estimate> change(Quantity dividend, Quantity divisor) const;

  /// On how many days the two came out otherwise. One that a run lacks counts.
  [[nodiscard]] std::size_t days_that_differ() const { return days_that_differ_; }

 private:
  std::size_t days_that_differ_ = 0;
  Totals first_{}, later_{};
  /// The later run's days on which each quantity is not zero. `moments_` counts the first run's.
  std::array<std::size_t, quantities> later_days_with_{};
  /// Over the first run's quantities, and then over the later's excess in each. The excess is taken day by
  /// day, so that two runs that agree differ by exactly nothing.
  Moments moments_{2 * quantities};
};

}  // namespace arrivalsim
