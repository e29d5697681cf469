#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "analysis/statistics/moments.hpp"
#include "sim/model/day.hpp"
#include "sim/model/day_result.hpp"

namespace arrivalsim {

/// Periods of one length, counted from midnight, that hold every time at which a flight is or may be listed.
class PeriodGrid {
 public:
  PeriodGrid(const Scenario& scenario, Seconds day_starts, Seconds length);

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] Seconds length() const { return length_; }
  [[nodiscard]] Seconds start_of(std::size_t period) const {
    return first_ + length_ * static_cast<std::int64_t>(period);
  }
  [[nodiscard]] std::size_t period_of(Seconds listed) const;

 private:
  Seconds length_;
  Seconds first_{0};
  std::size_t size_ = 0;
};

/// In seconds. A flight that is lost counts as its operation's `diversion_delay`.
struct DelaySum {
  std::int64_t delay = 0;
  std::int64_t flights = 0;

  /// 0 with no flights.
  [[nodiscard]] double mean() const {
    return flights > 0 ? static_cast<double>(delay) / static_cast<double>(flights) : 0;
  }

  bool operator==(const DelaySum&) const = default;
};

/// For each period of a grid.
using PeriodSums = std::vector<ByOperation<DelaySum>>;

void add_sums(PeriodSums& total, const PeriodSums& more);

[[nodiscard]] Seconds delay_with_loss(const Scenario& scenario, const Flight& flight, const Outcome& outcome);

/// A flight belongs to the period of its listed time, whatever its taxi and its lateness.
[[nodiscard]] PeriodSums sum_by_period(const Scenario& scenario, const PeriodGrid& grid, const Day& day,
                                       const ByFlight<Outcome>& outcomes);

/// One operation in one period.
struct PeriodSide {
  std::size_t period = 0;
  Operation operation{};

  [[nodiscard]] const DelaySum& in(const PeriodSums& sums) const { return sums[period][operation]; }
};

/// Both of each of that many periods, in order.
[[nodiscard]] std::vector<PeriodSide> sides_of(std::size_t periods);

/// The delays of a schedule over some days.
struct PeriodDelays {
  std::vector<PeriodSums> by_day;
  PeriodSums total;

  /// Nothing where there is no flight.
  [[nodiscard]] std::optional<Estimate> mean(PeriodSide side) const;

  /// Of the mean, from that of `before` on the same days. Nothing unless both have flights.
  [[nodiscard]] std::optional<Estimate> change_from(const PeriodDelays& before, PeriodSide side) const;
};

}  // namespace arrivalsim
