#include "analysis/studies/capacity_search.hpp"

#include <algorithm>
#include <map>

#include "analysis/workers/simulated_days.hpp"
#include "sim/model/demand.hpp"

namespace arrivalsim {
namespace {

constexpr double tolerance = 0.001;
/// Doubling and halving this never gives 1, at which a timetable's repeats would all be the same.
constexpr double first_scale = 0.75;
constexpr int most_halvings = 12;

class CapacitySearch {
 public:
  CapacitySearch(Scenario scenario, const CapacityLimits& limits, const RunRequest& request,
                 const Listener& listener)
      : scenario_(std::move(scenario)),
        limits_(limits),
        request_(request),
        listener_(listener),
        highest_(highest_scale(scenario_.traffic)) {}

  Capacity find() {
    const double scale = highest_within_limits(0);
    Capacity capacity = scale > 0 ? probes_.at(scale).figures : Capacity{};
    const auto beyond = probes_.upper_bound(scale);
    if (beyond == probes_.end()) {
      capacity.limited_by = Capacity::Limit::highest_scale;
      return capacity;
    }
    const bool diverts = exceeds(beyond->second.diverted_share, limits_.diverted_share, 0);
    capacity.limited_by = diverts ? Capacity::Limit::diversions : Capacity::Limit::mean_delay;
    if (capacity.days > 1) {
      capacity.scale_interval = {std::min(scale, highest_within_limits(1)),
                                 std::max(scale, highest_within_limits(-1))};
    }
    return capacity;
  }

 private:
  struct Probe {
    std::optional<Estimate> mean_delay, diverted_share;
    Capacity figures;
  };

  /// `side` takes the low end of the interval (−1), the estimate (0) or the high end (1).
  static bool exceeds(const std::optional<Estimate>& estimate, double limit, int side) {
    return estimate && estimate->value + side * estimate->margin.value_or(0) > limit;
  }

  bool is_within_limits(double scale, int side) {
    if (!probes_.contains(scale)) probes_.emplace(scale, simulate(scale));
    const Probe& probe = probes_.at(scale);
    return !exceeds(probe.mean_delay, limits_.mean_delay, side) &&
           !exceeds(probe.diverted_share, limits_.diverted_share, side);
  }

  double highest_within_limits(int side) {
    double low = std::min(first_scale, highest_);
    double high = low;
    for (int halvings = 0; !is_within_limits(low, side); ++halvings) {
      if (halvings == most_halvings) return 0;
      high = std::exchange(low, low / 2);
    }
    while (is_within_limits(high, side)) {
      if (high == highest_) return high;
      low = std::exchange(high, std::min(2 * high, highest_));
    }
    // Every search halves the same brackets, so the later ones find most of their probes done.
    while (high - low > tolerance * low) {
      const double middle = (low + high) / 2;
      (is_within_limits(middle, side) ? low : high) = middle;
    }
    return probes_.at(low).mean_delay ? low : 0;
  }

  Probe simulate(double scale) {
    scenario_.traffic.scale = scale;
    Statistics statistics(scenario_);
    SimulatedDays simulated(scenario_, {1, scenario_.days + 1}, request_.jobs, false);
    while (!request_.is_precise_enough(scenario_, statistics.days)) {
      const DayRecord* const day = simulated.next();
      if (day == nullptr) break;
      statistics.add(scenario_, *day);
      listener_.progress("days, " + scenario_.policies.front().name, day->number, scenario_.days);
    }
    Probe probe{statistics.days.mean_delay(0), statistics.days.ratio(0, "diverted", "flights"), {}};
    Capacity& figures = probe.figures;
    figures.scale = scale;
    figures.days = statistics.days.days();
    figures.diverted_share = probe.diverted_share.value_or(Estimate{}).value;
    if (!probe.mean_delay) return probe;
    const Histogram hour_landings = statistics.counts.policies.front().tallies.whole("hour_landings");
    const auto per_day = [&](std::int64_t count) {
      return static_cast<double>(count) / static_cast<double>(figures.days);
    };
    figures.mean_delay = probe.mean_delay->value;
    std::int64_t busy_hours = 0;
    std::int64_t landings = 0;
    for (const auto& [hour, demand] : hourly_demand(scenario_)) {
      if (demand == 0) continue;
      ++busy_hours;
      landings += hour_landings.count(hour);
    }
    figures.landings_per_hour = per_day(landings) / static_cast<double>(busy_hours);
    figures.peak_landings_per_hour =
        per_day(std::ranges::max(hour_landings.entries(), {}, &Histogram::Entry::second).second);
    return probe;
  }

  Scenario scenario_;
  CapacityLimits limits_;
  const RunRequest& request_;
  const Listener& listener_;
  double highest_;
  std::map<double, Probe> probes_;
};

}  // namespace

Capacity find_capacity(Scenario scenario, std::size_t policy, const CapacityLimits& limits,
                       const RunRequest& request, const Listener& listener) {
  scenario.policies = {scenario.policies[policy]};
  return CapacitySearch(std::move(scenario), limits, request, listener).find();
}

}  // namespace arrivalsim
