#pragma once

#include <limits>
#include <optional>
#include <set>
#include <vector>

#include "analysis/statistics/moments.hpp"
#include "analysis/studies/request.hpp"

namespace arrivalsim {

inline constexpr double no_limit = std::numeric_limits<double>::infinity();

struct CapacityLimits {
  /// In seconds.
  ByOperation<double> mean_delay{{no_limit, no_limit}};
  /// The same for the flights of either operation that are due in any one clock hour.
  double peak_delay = no_limit;
  /// Of the arrivals that divert, and of the departures that are cancelled.
  double lost_share = 0.01;
};

enum class CapacityLimit {
  mean_delay,
  diversions,
  highest_scale,
  departure_delay,
  cancellations,
  peak_delay,
  departure_peak_delay
};

/// What one policy gives at one scale of the traffic.
struct ScaleFigures {
  struct OfOperation {
    /// The mean of its landings or take-offs in the clock hours that have demand of either operation. An hour
    /// that only taxi, lateness or a timetable's copies reach does not count.
    double per_hour = 0;
    /// The same in the hours in which both have demand, or else in all of those.
    double per_shared_hour = 0;
    /// The mean in the clock hour that has the most.
    double peak_per_hour = 0;
    std::optional<double> mean_delay, mean_with_losses;
    double lost_share = 0;
    /// Of the hours in which it has demand, that whose flights have the longest mean delay, and that delay.
    std::optional<std::int64_t> worst_hour;
    std::optional<double> worst_hour_delay;
  };

  ByOperation<OfOperation> operations{};
  double peak_movements_per_hour = 0;
  double flights_a_day = 0;
  std::size_t days = 0;
  /// How often the policy reached its limit of work without a proof, and at how many ticks it planned.
  std::int64_t unproven_ticks = 0, ticks = 0;
  /// As in a policy's summary, and as JSON text. It is empty unless the scenario names its runways.
  std::string by_runway = {};
};

struct CapacityProbe {
  /// A figure that has a limit.
  struct Reading {
    CapacityLimit limit{};
    Estimate estimate;
    double most = 0;
    /// For a peak.
    std::int64_t hour = 0;

    /// `side` takes the low end of its interval (−1), the estimate (0) or the high end (1).
    [[nodiscard]] double at(int side) const { return estimate.value + side * estimate.margin.value_or(0); }
  };

  /// The first that is past its limit, or null.
  [[nodiscard]] const Reading* broken(int side) const;

  /// The reading that is furthest past its limit, or else nearest to it, as a ratio. Null if none has a
  /// limit.
  [[nodiscard]] const Reading* tightest(int side) const;

  ScaleFigures figures;
  std::vector<Reading> readings;
  /// It stopped once its side of the limits seemed clear.
  bool is_cut_short = false;
};

/// The clock hours in which one of `operations` has demand.
[[nodiscard]] std::set<std::int64_t> hours_with_demand(
    const Scenario& scenario, std::span<const Operation> operations = both_operations);

/// Simulates the days of a scenario that has one policy.
class Prober {
 public:
  /// Rates are taken over the hours in which `whole_day` has demand. The other arguments must outlive this.
  Prober(Scenario whole_day, const CapacityLimits& limits, const RunRequest& request,
         const Listener& listener);

  /// When it may stop short of the scenario's days. The last includes `request.precision`.
  enum class Stop { never, at_precision, once_clear };

  /// `counted` is for progress.
  [[nodiscard]] CapacityProbe probe(const Scenario& scenario, Stop stop, const std::string& counted) const;

 private:
  std::set<std::int64_t> hours_, shared_hours_;
  const CapacityLimits& limits_;
  const RunRequest& request_;
  const Listener& listener_;
};

}  // namespace arrivalsim
