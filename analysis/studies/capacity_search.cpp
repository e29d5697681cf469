#include "analysis/studies/capacity_search.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "analysis/studies/capacity_curve.hpp"
#include "scenarios/text/day_time.hpp"
#include "sim/model/demand.hpp"

namespace arrivalsim {
namespace {

/// When a search is over: once the scale is known to `of_scale`, or its figure falls short of the limit by no
/// more than `of_margin` of its own 95% margin and `of_limit` of that limit.
struct Closeness {
  double of_scale, of_margin, of_limit;
};

constexpr Closeness for_an_answer{0.001, 0, 0};
constexpr Closeness for_an_envelope{0.005, 1, 0.035};

/// After this many steps along the curve, every other one halves the range, so that a search ends on any
/// figure.
constexpr int trusting_steps = 7;
/// Doubling and halving this never gives 1, at which a timetable's repeats would all be the same.
constexpr double first_scale = 0.75;

/// A scale is thin below this share of the first. Its few flights might keep the limits by luck, so it runs
/// on until it has enough, and counts only if some scale surely keeps them.
constexpr double thin_share = 0.25;
constexpr double fewest_flights_when_thin = 10'000;
constexpr double most_days_when_thin = 100'000;

/// With departures, days far past the limit are slow, so the search creeps up on it.
constexpr double stride_with_departures = 1.2;

constexpr int envelope_steps = 8;

double& searched_scale(Scenario& scenario) {
  return scenario.departures ? scenario.scale : scenario.traffic.scale;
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
  return 0.7 / peak_load(scenario, departures);
}

/// Empty unless some runway closes.
std::string hint_of_closures(const Scenario& scenario, CapacityLimit limit) {
  const bool by_wind =
      scenario.weather && std::ranges::any_of(scenario.weather->dates, [](const WeatherDate& date) {
        return date.outline.closed > Seconds{0};
      });
  if (!by_wind && std::ranges::none_of(scenario.events,
                                       [](const RunwayEvent& event) { return event.restriction.closed; }))
    return "";
  return fmt::format("; a closure{} holds flights however few there are{}", by_wind ? " for crosswind" : "",
                     limit == CapacityLimit::diversions ? ", so allow for them with --max-diverted" : "");
}

std::string reading_text(const CapacityProbe::Reading& reading, const Scenario& scenario) {
  using enum CapacityLimit;
  const auto& [limit, estimate, most, hour] = reading;
  const auto figure = [](const Estimate& shown, int decimals) {
    const std::string value = fmt::format("{:.{}f}", shown.value, decimals);
    return shown.margin ? fmt::format("{} ± {:.{}f}", value, *shown.margin, decimals) : value;
  };
  if (limit == diversions || limit == cancellations) {
    return fmt::format("{}% {}, against a limit of {:g}%", figure(estimate.times(100), 2),
                       limit == cancellations  ? "are cancelled"
                       : scenario.flow_control ? "are cancelled or divert"
                                               : "divert",
                       100 * most);
  }
  const bool is_peak = limit == peak_delay || limit == departure_peak_delay;
  return fmt::format("the mean {}delay{} is {} s, against a limit of {:g} s",
                     limit == departure_delay || limit == departure_peak_delay ? "departure " : "",
                     is_peak ? " in the hour from " + hour_text(hour) : "", figure(estimate, 1), most);
}

class CapacitySearch {
 public:
  struct Settings {
    double start = first_scale;
    /// The most by which it multiplies the scale until it has passed the limit.
    double stride = 2;
    Closeness closeness = for_an_answer;
    /// As for a CapacityCurve.
    double slope = 4;
    bool wants_interval = true;
    /// What progress counts.
    std::string counted;
  };

  /// The scale of `scenario` must be 1. `prober` must outlive this.
  CapacitySearch(Scenario scenario, Settings settings, const Prober& prober)
      : scenario_(std::move(scenario)),
        settings_(std::move(settings)),
        prober_(prober),
        days_(scenario_.days),
        daily_flights_(daily_demand(scenario_, Operation::arrival) +
                       daily_demand(scenario_, Operation::departure)),
        highest_(highest_searched_scale(scenario_)),
        thin_(thin_share * std::min(settings_.start, highest_)) {}

  Capacity find() {
    const double scale = highest_within_limits(0);
    if (scale == 0 || (scale < thin_ && highest_within_limits(1) == 0)) return without_answer();
    Capacity capacity{
        .scale = scale, .limited_by = CapacityLimit::highest_scale, .at_scale = probes_.at(scale).figures};
    const auto beyond = probes_.upper_bound(scale);
    if (beyond == probes_.end() && !is_at_limit(scale)) return capacity;
    const CapacityProbe::Reading* const broken =
        is_at_limit(scale) ? probes_.at(scale).tightest(0) : beyond->second.broken(0);
    capacity.limited_by = broken != nullptr ? broken->limit : CapacityLimit::mean_delay;
    if (capacity.at_scale.days > 1 && settings_.wants_interval) {
      capacity.scale_interval = {std::min(scale, highest_within_limits(1)),
                                 std::max(scale, highest_within_limits(-1))};
    }
    return capacity;
  }

  [[nodiscard]] double slope() const { return CapacityCurve(probes_, 0, settings_.slope).slope(); }

 private:
  [[nodiscard]] Capacity without_answer() const {
    for (const auto& [scale, probe] : probes_) {
      const CapacityProbe::Reading* const reading =
          probe.broken(0) != nullptr ? probe.broken(0) : probe.broken(1);
      if (reading == nullptr) continue;
      return {.limited_by = reading->limit,
              .reason = fmt::format("even with {:.2g} flights a day, {}{}{}", probe.figures.flights_a_day,
                                    reading_text(*reading, scenario_),
                                    probe.broken(-1) == nullptr ? ", which is too close to tell" : "",
                                    hint_of_closures(scenario_, reading->limit))};
    }
    return {.reason = "no flight was served at any scale that keeps the limits"};
  }

  void probe(double scale, Prober::Stop stop) {
    searched_scale(scenario_) = scale;
    if (scale >= thin_) {
      probes_.insert_or_assign(scale, prober_.probe(scenario_, stop, settings_.counted));
      return;
    }
    // Its further days must not reach dates that the other scales never fly.
    Scenario longer = scenario_;
    keep_first_dates(longer, days_);
    longer.days = days_when_thin(scale);
    probes_.insert_or_assign(scale, prober_.probe(longer, Prober::Stop::never, settings_.counted));
  }

  [[nodiscard]] bool is_within_limits(double scale, int side) const {
    return probes_.at(scale).broken(side) == nullptr;
  }

  /// Gives a scale all its days. False if they put it on the other side of the limits.
  bool confirm(double scale, int side) {
    if (!probes_.at(scale).is_cut_short) return true;
    const bool seemed_within = is_within_limits(scale, side);
    probe(scale, Prober::Stop::at_precision);
    return is_within_limits(scale, side) == seemed_within;
  }

  /// A multiple of the usual days, so that a timetable's passes stay whole.
  [[nodiscard]] std::size_t days_when_thin(double scale) const {
    const double wanted = std::min(most_days_when_thin, fewest_flights_when_thin / (scale * daily_flights_));
    return days_ * static_cast<std::size_t>(std::ceil(wanted / static_cast<double>(days_)));
  }

  /// How far short of its limit the tightest figure at that scale may be, as a share of that limit.
  [[nodiscard]] double allowed_shortfall(double scale) const {
    const CapacityProbe::Reading* const reading = probes_.at(scale).tightest(0);
    if (reading == nullptr || reading->most <= 0) return 0;
    const Closeness& wanted = settings_.closeness;
    return std::min(wanted.of_limit, wanted.of_margin * reading->estimate.margin.value_or(0) / reading->most);
  }

  [[nodiscard]] bool is_at_limit(double scale) const {
    const CapacityProbe& probe = probes_.at(scale);
    const double shortfall = allowed_shortfall(scale);
    return shortfall > 0 && !probe.is_cut_short && probe.broken(0) == nullptr &&
           probe.tightest(0)->at(0) >= (1 - shortfall) * probe.tightest(0)->most;
  }

  /// The lowest scale tried that is past the limits, or else `no_limit`, after the highest below it, or else
  /// 0.
  [[nodiscard]] std::pair<double, double> known_range(int side) const {
    double low = 0;
    for (const auto& [scale, probe] : probes_) {
      if (probe.broken(side) != nullptr) return {low, scale};
      low = scale;
    }
    return {low, no_limit};
  }

  /// Along the curve where that leads somewhere new, and else by halving or by a stride.
  [[nodiscard]] double next_scale(int side, int step) const {
    const auto [low, high] = known_range(side);
    const double share = side == 0 ? 1 - allowed_shortfall(low > 0 ? low : high) / 2 : 1;
    const std::optional<double> guess = CapacityCurve(probes_, side, settings_.slope).scale_at(share);
    const double least_step = 1 + 0.95 * settings_.closeness.of_scale;
    const bool trusts = guess && (step < trusting_steps || step % 2 == 0);
    if (low == 0) return trusts ? std::clamp(*guess, high / 2, high / least_step) : high / 2;
    if (high == no_limit)
      return std::min(highest_, trusts ? std::clamp(*guess, low * least_step, low * settings_.stride)
                                       : low * settings_.stride);
    if (!trusts || low * least_step >= high / least_step) return (low + high) / 2;
    return std::clamp(*guess, low * least_step, high / least_step);
  }

  /// A scale within the limits and one just past them. They are equal if one alone settles it, or if it meets
  /// the lowest or highest first. For an end of the interval, that may be a scale that was not tried.
  std::pair<double, double> bracket(int side) {
    if (probes_.empty()) probe(std::min(settings_.start, highest_), usual_stop_);
    for (int step = 0;; ++step) {
      const auto [low, high] = known_range(side);
      // With about a flight a day there is no queue left to shorten.
      if (low == 0 && high < thin_ && high * daily_flights_ < 2) return {0, 0};
      if (low == highest_ || (side == 0 && low > 0 && is_at_limit(low))) return {low, low};
      if (high - low <= settings_.closeness.of_scale * low) return {low, high};
      const std::optional<double> sure = CapacityCurve(probes_, side, settings_.slope).sure_scale();
      if (side != 0 && sure && low < *sure && *sure < std::min(high, highest_)) return {*sure, *sure};
      probe(next_scale(side, step), usual_stop_);
    }
  }

  // The first days can mislead, as when they all lack a rare event. The bracket then closes on a scale that
  // was misjudged, so both of its ends get all their days. Every scale has the same first days, so after one
  // such mistake none is cut short.
  double highest_within_limits(int side) {
    const auto [low, high] = bracket(side);
    if (!probes_.contains(low)) return low;
    if (!confirm(low, side) || !confirm(high, side)) {
      usual_stop_ = Prober::Stop::at_precision;
      std::erase_if(probes_, [](const auto& entry) { return entry.second.is_cut_short; });
      return highest_within_limits(side);
    }
    const auto& [arrivals, departures] = probes_.at(low).figures.operations.values;
    return arrivals.mean_delay || departures.mean_delay || low == highest_ ? low : 0;
  }

  Scenario scenario_;
  Settings settings_;
  const Prober& prober_;
  std::size_t days_;
  /// At a scale of 1.
  double daily_flights_;
  double highest_;
  double thin_;
  Prober::Stop usual_stop_ = Prober::Stop::once_clear;
  std::map<double, CapacityProbe> probes_;
};

/// From the scales `found` at other shares of arrivals. An envelope bends down, and days past the limit are
/// the slow ones, so the guess is a little under the line through the nearest two, and under the nearest
/// itself.
double guess_scale(const std::map<double, double>& found, double share) {
  std::vector<std::pair<double, double>> known(found.begin(), found.end());
  std::ranges::stable_sort(known, {}, [&](const auto& point) { return std::abs(point.first - share); });
  const auto [near_share, near] = known.front();
  const double distance = std::abs(share - near_share);
  double factor = 1 - 0.4 * distance;
  for (const auto& [far_share, far] : known) {
    const double steps = (share - near_share) / (near_share - far_share);
    if (std::abs(far_share - near_share) < 0.5 / envelope_steps || steps <= 0) continue;
    factor = std::min(factor, std::pow(near / far, steps) - 0.1 * distance);
    break;
  }
  return near * std::max(factor, 0.5);
}

/// Leaves `scenario` only the policy of that index, and says how to search it.
CapacitySearch::Settings prepare_search(Scenario& scenario, std::size_t policy) {
  scenario.policies = {scenario.policies[policy]};
  searched_scale(scenario) = 1;
  CapacitySearch::Settings settings{.counted = "days, " + scenario.policies.front().name};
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
  const Prober prober(scenario, limits, request, listener);
  return CapacitySearch(std::move(scenario), std::move(settings), prober).find();
}

std::vector<Capacity> find_envelope(Scenario scenario, std::size_t policy, const Capacity& at_own_mix,
                                    const CapacityLimits& limits, const RunRequest& request,
                                    const Listener& listener) {
  CapacitySearch::Settings settings = prepare_search(scenario, policy);
  const Prober prober(scenario, limits, request, listener);
  settings.closeness = for_an_envelope;
  settings.wants_interval = false;
  const std::string counted = settings.counted;
  const double arrivals = daily_demand(scenario, Operation::arrival);
  const double departures = daily_demand(scenario, Operation::departure);

  // At every share, a scale of 1 has as many movements a day as the scenario.
  const double own_share = arrivals / (arrivals + departures);
  std::map<double, double> scales;
  if (at_own_mix.scale > 0) scales[own_share] = at_own_mix.scale;
  std::array<double, envelope_steps + 1> shares{};
  for (std::size_t step = 0; step < shares.size(); ++step)
    shares[step] = static_cast<double>(step) / envelope_steps;
  std::ranges::stable_sort(shares, {}, [&](double share) { return std::abs(share - own_share); });

  std::vector<Capacity> envelope(shares.size());
  for (const double& arriving : shares) {
    Scenario mixed = scenario;
    mixed.traffic.scale *= arriving * (arrivals + departures) / arrivals;
    if (!mixed.departures) break;
    mixed.departures->traffic.scale *= (1 - arriving) * (arrivals + departures) / departures;
    settings.start =
        scales.empty() ? comfortable_scale(mixed, *mixed.departures) : guess_scale(scales, arriving);
    settings.counted = fmt::format("{}, point {}/{}", counted, &arriving - shares.data() + 1, shares.size());
    CapacitySearch search(std::move(mixed), settings, prober);
    const Capacity& found = envelope[static_cast<std::size_t>(arriving * envelope_steps)] = search.find();
    if (found.scale == 0) continue;
    scales[arriving] = found.scale;
    settings.slope = std::max(1.0, search.slope());
  }
  return envelope;
}

}  // namespace arrivalsim
