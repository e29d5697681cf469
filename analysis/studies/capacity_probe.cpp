#include "analysis/studies/capacity_probe.hpp"

#include <algorithm>
#include <map>
#include <nlohmann/json.hpp>

#include "analysis/studies/precision.hpp"
#include "analysis/workers/simulated_days.hpp"
#include "sim/model/demand.hpp"

namespace arrivalsim {
namespace {

/// A figure is clearly on one side of its limit once that is this many of its margins away, after some days.
constexpr double clear_margins = 1.5;
constexpr std::size_t fewest_days_to_be_clear = 8;

struct OperationLimits {
  CapacityLimit losses, mean_delay, peak_delay;
};

constexpr ByOperation<OperationLimits> operation_limits{
    {{{CapacityLimit::diversions, CapacityLimit::mean_delay, CapacityLimit::peak_delay},
      {CapacityLimit::cancellations, CapacityLimit::departure_delay, CapacityLimit::departure_peak_delay}}}};

/// The mean delay of one operation by the clock hour of the target, with its interval over the days.
class HourlyDelays {
 public:
  HourlyDelays() = default;
  explicit HourlyDelays(const std::set<std::int64_t>& hours) {
    for (const std::int64_t hour : hours) hours_.emplace(hour, Moments(2));
  }

  /// `flights` are by target.
  void add_day(std::span<const FlightRecord> flights) {
    auto next = flights.begin();
    for (auto& [hour, moments] : hours_) {
      double delay = 0;
      double served = 0;
      for (; next != flights.end() && hour_of(Seconds{next->target}) <= hour; ++next) {
        if (!next->landed || hour_of(Seconds{next->target}) < hour) continue;
        delay += static_cast<double>(next->delay());
        ++served;
      }
      moments.add({delay, served});
    }
  }

  /// The worst first.
  [[nodiscard]] std::vector<std::pair<std::int64_t, Estimate>> means() const {
    std::vector<std::pair<std::int64_t, Estimate>> list;
    for (const auto& [hour, moments] : hours_) {
      if (const std::optional<Estimate> mean = moments.ratio(0, 1)) list.emplace_back(hour, *mean);
    }
    std::ranges::stable_sort(list, std::greater{}, [](const auto& entry) { return entry.second.value; });
    return list;
  }

 private:
  std::map<std::int64_t, Moments> hours_;
};

/// Losses come first, since they flatter the delays.
std::vector<CapacityProbe::Reading> readings_of(const DayStatistics& days,
                                                const ByOperation<HourlyDelays>& hourly,
                                                const CapacityLimits& limits) {
  std::vector<CapacityProbe::Reading> readings;
  for (const Operation operation : both_operations) {
    if (const auto share = days.lost_share(0, operation))
      readings.push_back({operation_limits[operation].losses, *share, limits.lost_share});
  }
  for (const Operation operation : both_operations) {
    if (const auto mean = days.mean_delay(0, operation))
      readings.push_back({operation_limits[operation].mean_delay, *mean, limits.mean_delay[operation]});
    if (limits.peak_delay == no_limit) continue;
    for (const auto& [hour, mean] : hourly[operation].means())
      readings.push_back({operation_limits[operation].peak_delay, mean, limits.peak_delay, hour});
  }
  return readings;
}

/// Whether one figure is clearly past its limit, or all are clearly within theirs.
bool side_is_clear(const std::vector<CapacityProbe::Reading>& readings) {
  const auto is_clearly = [](double side) {
    return [side](const CapacityProbe::Reading& reading) {
      const auto& [value, margin] = reading.estimate;
      return margin && side * (value - reading.most) > clear_margins * *margin;
    };
  };
  return std::ranges::any_of(readings, is_clearly(1)) ||
         (!readings.empty() && std::ranges::all_of(readings, is_clearly(-1)));
}

ScaleFigures figures_of(const Scenario& scenario, const Statistics& statistics,
                        const ByOperation<HourlyDelays>& hourly, const std::set<std::int64_t>& hours,
                        const std::set<std::int64_t>& shared_hours) {
  const DayStatistics& days = statistics.days;
  ScaleFigures figures{.days = days.days()};
  figures.unproven_ticks = static_cast<std::int64_t>(days.total(0, "unproven_ticks").value_or(0));
  figures.ticks = static_cast<std::int64_t>(days.total(0, "ticks").value_or(0));
  const auto per_day = [&](std::int64_t count) {
    return static_cast<double>(count) / static_cast<double>(figures.days);
  };
  const auto peak = [&](const Histogram& by_hour) {
    return per_day(std::ranges::max(by_hour.entries(), {}, &Histogram::Entry::second).second);
  };
  if (const ByOperation<Tallies>& tallies = statistics.counts.policies.front().tallies;
      scenario.airfield.is_named())
    figures.by_runway =
        breakdown::by_runway({tallies[Operation::arrival], scenario, Operation::arrival, tallies}).dump();
  Histogram movements;
  for (const Operation operation : both_operations) {
    ScaleFigures::OfOperation& own = figures.operations[operation];
    figures.flights_a_day += days.per_day(0, operation_columns[operation].flights).value_or(Estimate{}).value;
    own.lost_share = days.lost_share(0, operation).value_or(Estimate{}).value;
    const std::optional<Estimate> delay = days.mean_delay(0, operation);
    if (!delay) continue;
    own.mean_delay = delay->value;
    own.mean_with_losses = days.delay_with_losses(0, operation, scenario.window_of(operation).diversion_delay)
                               .value_or(*delay)
                               .value;
    if (const auto means = hourly[operation].means(); !means.empty()) {
      own.worst_hour = means.front().first;
      own.worst_hour_delay = means.front().second.value;
    }
    const Histogram by_hour = statistics.counts.policies.front().tallies[operation].whole("hour_landings");
    const auto mean_over = [&](const std::set<std::int64_t>& some) {
      std::int64_t flights = 0;
      for (const std::int64_t hour : some) flights += by_hour.count(hour);
      return per_day(flights) / static_cast<double>(some.size());
    };
    own.per_hour = mean_over(hours);
    own.per_shared_hour = mean_over(shared_hours);
    own.peak_per_hour = peak(by_hour);
    movements.add(by_hour);
    figures.peak_movements_per_hour = peak(movements);
  }
  return figures;
}

}  // namespace

const CapacityProbe::Reading* CapacityProbe::broken(int side) const {
  const auto found =
      std::ranges::find_if(readings, [&](const Reading& reading) { return reading.at(side) > reading.most; });
  return found == readings.end() ? nullptr : &*found;
}

const CapacityProbe::Reading* CapacityProbe::tightest(int side) const {
  const auto ratio = [&](const Reading& reading) {
    return reading.at(side) > 0 ? reading.at(side) / reading.most : 0;
  };
  const auto found = std::ranges::max_element(readings, {}, ratio);
  return found == readings.end() || found->most == no_limit ? nullptr : &*found;
}

std::set<std::int64_t> hours_with_demand(const Scenario& scenario, std::span<const Operation> operations) {
  std::set<std::int64_t> hours;
  for (const Operation operation : operations) {
    for (const auto& [hour, demand] : hourly_demand(scenario, operation)) {
      if (demand > 0) hours.insert(hour);
    }
  }
  return hours;
}

Prober::Prober(Scenario whole_day, const CapacityLimits& limits, const RunRequest& request,
               const Listener& listener)
    : limits_(limits), request_(request), listener_(listener) {
  // A few minutes of taxi must not add a whole hour to those over which a rate is taken.
  for (const Operation operation : both_operations) {
    if (Traffic* const traffic = whole_day.traffic_of(operation)) {
      traffic->lateness_mean = std::chrono::round<std::chrono::hours>(traffic->shift());
      traffic->to_runway = {};
    }
  }
  hours_ = hours_with_demand(whole_day);
  std::ranges::set_intersection(hours_with_demand(whole_day, std::array{Operation::arrival}),
                                hours_with_demand(whole_day, std::array{Operation::departure}),
                                std::inserter(shared_hours_, shared_hours_.end()));
  if (shared_hours_.empty()) shared_hours_ = hours_;
}

CapacityProbe Prober::probe(const Scenario& scenario, Stop stop, const std::string& counted) const {
  const PrecisionGoal goal(stop != Stop::never ? request_.precision : std::nullopt, scenario);
  const std::size_t pass = days_in_a_pass(scenario).value_or(1);
  Statistics statistics(scenario);
  ByOperation<HourlyDelays> hourly;
  for (const Operation operation : both_operations)
    hourly[operation] = HourlyDelays(hours_with_demand(scenario, std::array{operation}));

  SimulatedDays simulated(scenario, {1, scenario.days + 1}, request_.jobs, false);
  bool is_cut_short = false;
  while (!is_cut_short && !goal.is_reached(statistics.days)) {
    const DayRecord* const day = simulated.next();
    if (day == nullptr) break;
    statistics.add(scenario, *day);
    for (const Operation operation : both_operations)
      hourly[operation].add_day(day->policies.front().flights[operation]);
    // Dates count in whole passes.
    is_cut_short = stop == Stop::once_clear && day->number >= fewest_days_to_be_clear &&
                   day->number < scenario.days && day->number % pass == 0 &&
                   side_is_clear(readings_of(statistics.days, hourly, limits_));
    listener_.progress(counted, day->number, scenario.days);
  }
  return {figures_of(scenario, statistics, hourly, hours_, shared_hours_),
          readings_of(statistics.days, hourly, limits_), is_cut_short};
}

}  // namespace arrivalsim
