#include "analysis/statistics/breakdowns.hpp"

#include <functional>
#include <nlohmann/json.hpp>
#include <set>

#include "analysis/statistics/weather_summary.hpp"

namespace arrivalsim::breakdown {
namespace {

/// What the fields call a flight that used the runway, one that did not, and the uses.
struct OutcomeWords {
  const char *served, *lost, *movements;
};

constexpr ByOperation<OutcomeWords> outcome_words{
    {{{"landed", "diverted", "landings"}, {"departed", "cancelled", "takeoffs"}}}};

Json percentile(const Histogram& histogram, int percent) {
  return histogram.total() > 0 ? Json(histogram.percentile(percent)) : Json();
}

Json mean(const Histogram& histogram) { return histogram.total() > 0 ? Json(histogram.mean()) : Json(); }

/// Shares of the ticks that `count` picks from each intensity's histogram by hour.
Json intensity_shares(const Tallies& tallies, const std::function<std::int64_t(const Histogram&)>& count) {
  const std::span<const Histogram> ticks = tallies.parts("hour_ticks");
  std::int64_t all = 0;
  for (const Histogram& by_hour : ticks) all += count(by_hour);
  Json shares;
  for (std::size_t intensity = 0; intensity < ticks.size(); ++intensity)
    shares[std::string(intensity_names[intensity])] = quotient_json(count(ticks[intensity]), all);
  return shares;
}

/// Moves the arrivals that flow control cancelled, which that tally has under `value`, out of the `entry`'s
/// diverted.
void set_cancelled_apart(const Tallies& tallies, std::string_view name, std::int64_t value, Json& entry) {
  if (!tallies.has(name)) return;
  const std::int64_t cancelled = tallies.parts(name).front().count(value);
  entry["diverted"] = entry["diverted"].get<std::int64_t>() - cancelled;
  entry["cancelled_arrivals"] = cancelled;
}

}  // namespace

Json delay_percentile(const Tallies& tallies, int percent) {
  return percentile(tallies.whole("delays"), percent);
}

Json intensity(const Source& source) { return intensity_shares(source.tallies, &Histogram::total); }

// Bin 0 holds the flights on time, and bin k those delayed by more than k − 1 widths and at most k.
Json delay_histogram(const Source& source) {
  constexpr std::int64_t most_bins = 600;
  const Histogram delays = source.tallies.whole("delays");
  const std::int64_t longest = delays.total() > 0 ? delays.percentile(100) : 0;
  std::int64_t width = longest <= most_bins ? 1 : 10;
  while (longest > width * most_bins) width *= width == 10 ? 6 : 10;
  std::vector<std::int64_t> counts(static_cast<std::size_t>((longest + width - 1) / width) + 1);
  for (const auto& [delay, count] : delays.entries())
    counts[static_cast<std::size_t>((delay + width - 1) / width)] += count;
  return {{"bin_seconds", width}, {"counts", counts}};
}

Json shift_histogram(const Source& source) {
  const Histogram shifts = source.tallies.whole("shifts");
  const std::vector<Histogram::Entry> entries = shifts.entries();
  const std::int64_t first = entries.empty() ? 0 : entries.front().first;
  std::vector<std::int64_t> counts;
  for (std::int64_t shift = first; !entries.empty() && shift <= entries.back().first; ++shift)
    counts.push_back(shifts.count(shift));
  return {{"first", first}, {"counts", counts}};
}

Json by_category(const Source& source) {
  const OutcomeWords& words = outcome_words[source.operation];
  const Histogram diversions = source.tallies.whole("diverted");
  Json list = Json::array();
  for (const CategoryIndex category : category_indices(source.scenario.separation)) {
    const Histogram& delays = source.tallies.parts("delays")[as_size(category)];
    const std::int64_t diverted = diversions.count(static_cast<std::int64_t>(category));
    list.push_back({{"category", category_name(source.scenario.separation, category)},
                    {"flights", delays.total() + diverted},
                    {words.served, delays.total()},
                    {words.lost, diverted},
                    {"mean_delay", mean(delays)},
                    {"p95", percentile(delays, 95)},
                    {"mean_shift", mean(source.tallies.parts("shifts")[as_size(category)])}});
    set_cancelled_apart(source.tallies, "cancelled_arrivals", static_cast<std::int64_t>(category),
                        list.back());
  }
  return list;
}

Json by_hour(const Source& source) {
  const OutcomeWords& words = outcome_words[source.operation];
  const Histogram flights = source.tallies.whole("hour_flights");
  const Histogram landed = source.tallies.whole("hour_landed");
  const Histogram delay = source.tallies.whole("hour_delay");
  const Histogram landings = source.tallies.whole("hour_landings");
  std::set<std::int64_t> hours;
  for (const Histogram* used : {&flights, &landings}) {
    for (const auto& [hour, count] : used->entries()) hours.insert(hour);
  }
  Json list = Json::array();
  for (const std::int64_t hour : hours) {
    Json entry{{"hour", hour},
               {"flights", flights.count(hour)},
               {words.served, landed.count(hour)},
               {words.lost, flights.count(hour) - landed.count(hour)},
               {"mean_delay", quotient_json(delay.count(hour), landed.count(hour))},
               {words.movements, landings.count(hour)}};
    if (source.operation == Operation::arrival)
      entry.update(
          intensity_shares(source.tallies, [&](const Histogram& ticks) { return ticks.count(hour); }));
    set_cancelled_apart(source.tallies, "hour_cancelled_arrivals", hour, entry);
    list.push_back(entry);
  }
  return list;
}

Json by_route(const Source& source) {
  Json list = Json::array();
  const std::optional<Airspace>& airspace = source.scenario.airspace;
  for (std::size_t index = 0; airspace && index < airspace->routes.size(); ++index) {
    const ArrivalRoute& route = airspace->routes[index];
    const Histogram& totals = source.tallies.parts("route_totals")[index];
    const Histogram& longest = source.tallies.parts("longest_stack")[index];
    const auto per_landing = [&](std::int64_t total) {
      return quotient_json(totals.count(total), totals.count(route_total::landed));
    };
    Json& entry = list.emplace_back(Json{{"route", route.name},
                                         {"flights", totals.count(route_total::flights)},
                                         {"landed", totals.count(route_total::landed)},
                                         {"mean_delay", per_landing(route_total::delay)},
                                         {"held_share", per_landing(route_total::held)},
                                         {"mean_holding", per_landing(route_total::holding)},
                                         {"longest_stack", percentile(longest, 100)}});
    if (route.levels) {
      std::int64_t overflows = 0;
      for (const auto& [flights, days] : longest.entries()) overflows += flights > *route.levels ? days : 0;
      entry["overflow_days"] = overflows;
    }
    entry["stack_by_hour"] = Json::array();
    for (const auto& [hour, seconds] : source.tallies.parts("stack_hours")[index].entries())
      entry["stack_by_hour"].push_back(
          {{"hour", hour}, {"mean_flights", quotient_json(seconds, Cost{3600} * longest.total())}});
  }
  return list;
}

Json by_runway(const Source& source) {
  const Histogram none;
  Json list = Json::array();
  for (std::size_t runway = 0; runway < source.scenario.airfield.runways.size(); ++runway) {
    const auto tally = [&](const char* name, Operation operation) -> const Histogram& {
      return source.of_both[operation].has(name) ? source.of_both[operation].parts(name)[runway] : none;
    };
    const Histogram& landings = tally("runway_hour_movements", Operation::arrival);
    const Histogram& takeoffs = tally("runway_hour_movements", Operation::departure);
    const Histogram& landed = tally("runway_hour_landed", Operation::arrival);
    const Histogram& departed = tally("runway_hour_landed", Operation::departure);
    const Histogram& arrival_delay = tally("runway_hour_delay", Operation::arrival);
    const Histogram& departure_delay = tally("runway_hour_delay", Operation::departure);
    Histogram used;
    for (const Histogram* counts : {&landings, &takeoffs, &landed, &departed}) used.add(*counts);
    Json hours = Json::array();
    for (const auto& [hour, count] : used.entries()) {
      hours.push_back(
          {{"hour", hour},
           {"landed", landed.count(hour)},
           {"departed", departed.count(hour)},
           {"mean_delay", quotient_json(arrival_delay.count(hour), landed.count(hour))},
           {"departure_mean_delay", quotient_json(departure_delay.count(hour), departed.count(hour))},
           {"landings", landings.count(hour)},
           {"takeoffs", takeoffs.count(hour)}});
    }
    list.push_back({{"runway", source.scenario.airfield.runways[runway].name},
                    {"landed", landings.total()},
                    {"departed", takeoffs.total()},
                    {"mean_delay", quotient_json(arrival_delay.total(), landings.total())},
                    {"departure_mean_delay", quotient_json(departure_delay.total(), takeoffs.total())},
                    {"by_hour", hours}});
  }
  return list;
}

Json by_weather(const Source& source) {
  Json list = Json::array();
  for (std::size_t kind = 0; kind < weather_kind_names.size(); ++kind) {
    const Histogram& totals = source.tallies.parts("weather_totals")[kind];
    const std::int64_t flights = totals.count(route_total::flights);
    const std::int64_t served = totals.count(route_total::landed);
    list.push_back({{"weather", weather_kind_names[kind]},
                    {"flights", flights},
                    {"lost", flights - served},
                    {"mean_delay", quotient_json(totals.count(route_total::delay), served)}});
  }
  return list;
}

}  // namespace arrivalsim::breakdown
