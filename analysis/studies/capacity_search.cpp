#include "analysis/studies/capacity_search.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "analysis/workers/simulated_days.hpp"
#include "sim/model/demand.hpp"

namespace arrivalsim {
namespace {

constexpr double tolerance = 0.001;
/// Doubling and halving this never gives 1, at which a timetable's repeats would all be the same.
constexpr double first_scale = 0.75;
constexpr int most_halvings = 12;

/// With departures a queue can grow for hours, and such days are slow. So the search creeps up on the limit,
/// and gives a scale up after this many days if it is far beyond.
constexpr double stride_with_departures = 1.2;
constexpr std::size_t fewest_days_to_give_up = 8;

constexpr int envelope_steps = 8;
constexpr double envelope_tolerance = 0.005;

double& searched_scale(Scenario& scenario) {
  return scenario.departures ? scenario.scale : scenario.traffic.scale;
}

/// The clock hours in which either operation has demand.
std::set<std::int64_t> busy_hours(const Scenario& scenario) {
  std::set<std::int64_t> hours;
  for (const Operation operation : both_operations) {
    for (const auto& [hour, demand] : hourly_demand(scenario, operation)) {
      if (demand > 0) hours.insert(hour);
    }
  }
  return hours;
}

/// Those in which both have, or else those in which either has.
std::set<std::int64_t> shared_hours(const Scenario& scenario) {
  std::set<std::int64_t> hours = busy_hours(scenario);
  for (const Operation operation : both_operations) {
    std::map demand = hourly_demand(scenario, operation);
    std::erase_if(hours, [&](std::int64_t hour) { return demand[hour] == 0; });
  }
  return hours.empty() ? busy_hours(scenario) : hours;
}

/// Within the limits on flights an hour and a day.
double highest_searched_scale(const Scenario& scenario) {
  if (!scenario.departures) return highest_scale(scenario.traffic) / scenario.scale;
  const Traffic& departures = scenario.departures->traffic;
  return std::min(highest_scale(scenario.traffic) / scenario.traffic.scale,
                  highest_scale(departures) / departures.scale);
}

/// The scale at which the busiest hour asks for seven tenths of what first-come order can take.
double comfortable_scale(const Scenario& scenario, const Departures& departures) {
  const MixedCapacity capacity(scenario, departures);
  std::map arriving = hourly_demand(scenario, Operation::arrival);
  std::map departing = hourly_demand(scenario, Operation::departure);
  double highest_load = 0;
  for (const std::int64_t hour : busy_hours(scenario)) {
    const double movements = arriving[hour] + departing[hour];
    highest_load = std::max(highest_load, movements / capacity.at(departing[hour] / movements));
  }
  return 0.7 / highest_load;
}

class CapacitySearch {
 public:
  struct Settings {
    /// Over which flights an hour are taken.
    std::set<std::int64_t> hours, shared_hours;
    double start = first_scale;
    /// By what it multiplies or divides the scale until it has passed the limit.
    double stride = 2;
    double relative_precision = tolerance;
    bool wants_interval = true;
    /// What progress counts.
    std::string counted;
  };

  CapacitySearch(Scenario scenario, Settings settings, const CapacityLimits& limits,
                 const RunRequest& request, const Listener& listener)
      : scenario_(std::move(scenario)),
        settings_(std::move(settings)),
        limits_(limits),
        request_(request),
        listener_(listener),
        highest_(highest_searched_scale(scenario_)) {}

  Capacity find() {
    const double scale = highest_within_limits(0);
    Capacity capacity = scale > 0 ? probes_.at(scale).figures : Capacity{};
    const auto beyond = probes_.upper_bound(scale);
    if (beyond == probes_.end()) {
      capacity.limited_by = Capacity::Limit::highest_scale;
      return capacity;
    }
    capacity.limited_by = broken_limit(beyond->second, 0).value_or(Capacity::Limit::mean_delay);
    if (capacity.days > 1 && settings_.wants_interval) {
      capacity.scale_interval = {std::min(scale, highest_within_limits(1)),
                                 std::max(scale, highest_within_limits(-1))};
    }
    return capacity;
  }

 private:
  struct Probe {
    ByOperation<std::optional<Estimate>> mean_delay, lost_share;
    Capacity figures;
  };

  /// `side` takes the low end of the intervals (−1), the estimates (0) or the high end (1).
  [[nodiscard]] std::optional<Capacity::Limit> broken_limit(const Probe& probe, int side) const {
    using enum Operation;
    const auto exceeds = [&](const std::optional<Estimate>& estimate, double limit) {
      return estimate && estimate->value + side * estimate->margin.value_or(0) > limit;
    };
    if (exceeds(probe.lost_share[arrival], limits_.lost_share)) return Capacity::Limit::diversions;
    if (exceeds(probe.lost_share[departure], limits_.lost_share)) return Capacity::Limit::cancellations;
    if (exceeds(probe.mean_delay[arrival], limits_.mean_delay[arrival])) return Capacity::Limit::mean_delay;
    if (exceeds(probe.mean_delay[departure], limits_.mean_delay[departure]))
      return Capacity::Limit::departure_delay;
    return std::nullopt;
  }

  bool is_within_limits(double scale, int side) {
    if (!probes_.contains(scale)) probes_.emplace(scale, simulate(scale));
    return !broken_limit(probes_.at(scale), side);
  }

  double highest_within_limits(int side) {
    double low = std::min(settings_.start, highest_);
    double high = low;
    for (int halvings = 0; !is_within_limits(low, side); ++halvings) {
      if (halvings == most_halvings) return 0;
      high = std::exchange(low, low / (halvings == 0 ? settings_.stride : 2));
    }
    while (is_within_limits(high, side)) {
      if (high == highest_) return high;
      low = std::exchange(high, std::min(settings_.stride * high, highest_));
    }
    // Every search halves the same brackets, so the later ones find most of their probes done.
    while (high - low > settings_.relative_precision * low) {
      const double middle = (low + high) / 2;
      (is_within_limits(middle, side) ? low : high) = middle;
    }
    const auto& [arrivals, departures] = probes_.at(low).mean_delay.values;
    return arrivals || departures ? low : 0;
  }

  /// Whether even the low end of a mean delay's interval is twice its limit. Dates count in whole passes.
  [[nodiscard]] bool is_far_beyond_limits(const DayStatistics& days) const {
    const Timetable* const dates = any_timetable(scenario_);
    if (days.days() < fewest_days_to_give_up || (dates != nullptr && days.days() % dates->size() != 0))
      return false;
    return std::ranges::any_of(both_operations, [&](Operation operation) {
      const std::optional<Estimate> delay = days.mean_delay(0, operation);
      return delay && delay->margin && delay->value - *delay->margin > 2 * limits_.mean_delay[operation];
    });
  }

  Probe simulate(double scale) {
    searched_scale(scenario_) = scale;
    Statistics statistics(scenario_);
    SimulatedDays simulated(scenario_, {1, scenario_.days + 1}, request_.jobs, false);
    while (!request_.is_precise_enough(scenario_, statistics.days)) {
      const DayRecord* const day = simulated.next();
      if (day == nullptr) break;
      statistics.add(scenario_, *day);
      if (scenario_.departures && is_far_beyond_limits(statistics.days)) break;
      listener_.progress(settings_.counted, day->number, scenario_.days);
    }
    return measure(scale, statistics);
  }

  [[nodiscard]] Probe measure(double scale, const Statistics& statistics) const {
    Probe probe;
    Capacity& figures = probe.figures;
    figures.scale = scale;
    figures.days = statistics.days.days();
    const auto per_day = [&](std::int64_t count) {
      return static_cast<double>(count) / static_cast<double>(figures.days);
    };
    const auto peak = [&](const Histogram& by_hour) {
      return per_day(std::ranges::max(by_hour.entries(), {}, &Histogram::Entry::second).second);
    };
    Histogram movements;
    for (const Operation operation : both_operations) {
      const std::optional<Estimate> delay = probe.mean_delay[operation] =
          statistics.days.mean_delay(0, operation);
      probe.lost_share[operation] = statistics.days.lost_share(0, operation);
      Capacity::OfOperation& own = figures.operations[operation];
      own.lost_share = probe.lost_share[operation].value_or(Estimate{}).value;
      if (!delay) continue;
      own.mean_delay = delay->value;
      const Histogram by_hour = statistics.counts.policies.front().tallies[operation].whole("hour_landings");
      const auto mean_over = [&](const std::set<std::int64_t>& hours) {
        std::int64_t flights = 0;
        for (const std::int64_t hour : hours) flights += by_hour.count(hour);
        return per_day(flights) / static_cast<double>(hours.size());
      };
      own.per_hour = mean_over(settings_.hours);
      own.per_shared_hour = mean_over(settings_.shared_hours);
      own.peak_per_hour = peak(by_hour);
      movements.add(by_hour);
      figures.peak_movements_per_hour = peak(movements);
    }
    return probe;
  }

  Scenario scenario_;
  Settings settings_;
  CapacityLimits limits_;
  const RunRequest& request_;
  const Listener& listener_;
  double highest_;
  std::map<double, Probe> probes_;
};

/// Leaves `scenario` only the policy of that index, and says how to search it.
CapacitySearch::Settings prepare_search(Scenario& scenario, std::size_t policy) {
  scenario.policies = {scenario.policies[policy]};
  searched_scale(scenario) = 1;
  CapacitySearch::Settings settings{.hours = busy_hours(scenario),
                                    .shared_hours = shared_hours(scenario),
                                    .counted = "days, " + scenario.policies.front().name};
  if (scenario.departures) {
    settings.start = comfortable_scale(scenario, *scenario.departures);
    settings.stride = stride_with_departures;
  }
  return settings;
}

}  // namespace

const char* key_of_capacity(bool has_departures) { return has_departures ? "scale" : "traffic.scale"; }

Capacity find_capacity(Scenario scenario, std::size_t policy, const CapacityLimits& limits,
                       const RunRequest& request, const Listener& listener) {
  CapacitySearch::Settings settings = prepare_search(scenario, policy);
  return CapacitySearch(std::move(scenario), std::move(settings), limits, request, listener).find();
}

std::vector<Capacity> find_envelope(Scenario scenario, std::size_t policy, const CapacityLimits& limits,
                                    const RunRequest& request, const Listener& listener) {
  CapacitySearch::Settings settings = prepare_search(scenario, policy);
  settings.relative_precision = envelope_tolerance;
  settings.wants_interval = false;
  const std::string counted = settings.counted;
  const double arrivals = daily_demand(scenario, Operation::arrival);
  const double departures = daily_demand(scenario, Operation::departure);

  // At every share, a scale of 1 has as many movements a day as the scenario.
  std::vector<Capacity> envelope;
  // Of the last point's scale to its comfortable one, which makes a good guess at the next.
  double headroom = 1;
  for (int step = 0; step <= envelope_steps; ++step) {
    const double arriving = static_cast<double>(step) / envelope_steps;
    Scenario mixed = scenario;
    mixed.traffic.scale *= arriving * (arrivals + departures) / arrivals;
    if (!mixed.departures) break;
    mixed.departures->traffic.scale *= (1 - arriving) * (arrivals + departures) / departures;
    const double comfortable = comfortable_scale(mixed, *mixed.departures);
    settings.start = headroom * comfortable;
    settings.counted =
        counted + ", point " + std::to_string(step + 1) + '/' + std::to_string(envelope_steps + 1);
    envelope.push_back(CapacitySearch(std::move(mixed), settings, limits, request, listener).find());
    if (envelope.back().scale == 0) continue;
    headroom = envelope.back().scale / comfortable;
    settings.stride = 1.08;
  }
  return envelope;
}

}  // namespace arrivalsim
