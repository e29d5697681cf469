#include "analysis/statistics/breakdowns.hpp"

#include <functional>
#include <nlohmann/json.hpp>
#include <set>

namespace arrivalsim::breakdown {
namespace {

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

}  // namespace

Json delay_percentile(const Tallies& tallies, int percent) {
  return percentile(tallies.whole("delays"), percent);
}

Json intensity(const Tallies& tallies, const Separation& /*separation*/) {
  return intensity_shares(tallies, &Histogram::total);
}

// Bin 0 holds the flights on time, and bin k those delayed by more than k − 1 widths and at most k.
Json delay_histogram(const Tallies& tallies, const Separation& /*separation*/) {
  constexpr std::int64_t most_bins = 600;
  const Histogram delays = tallies.whole("delays");
  const std::int64_t longest = delays.total() > 0 ? delays.percentile(100) : 0;
  std::int64_t width = longest <= most_bins ? 1 : 10;
  while (longest > width * most_bins) width *= width == 10 ? 6 : 10;
  std::vector<std::int64_t> counts(static_cast<std::size_t>((longest + width - 1) / width) + 1);
  for (const auto& [delay, count] : delays.entries())
    counts[static_cast<std::size_t>((delay + width - 1) / width)] += count;
  return {{"bin_seconds", width}, {"counts", counts}};
}

Json shift_histogram(const Tallies& tallies, const Separation& /*separation*/) {
  const Histogram shifts = tallies.whole("shifts");
  const std::vector<Histogram::Entry> entries = shifts.entries();
  const std::int64_t first = entries.empty() ? 0 : entries.front().first;
  std::vector<std::int64_t> counts;
  for (std::int64_t shift = first; !entries.empty() && shift <= entries.back().first; ++shift)
    counts.push_back(shifts.count(shift));
  return {{"first", first}, {"counts", counts}};
}

Json by_category(const Tallies& tallies, const Separation& separation) {
  const Histogram diversions = tallies.whole("diverted");
  Json list = Json::array();
  for (const CategoryIndex category : category_indices(separation)) {
    const Histogram& delays = tallies.parts("delays")[as_size(category)];
    const std::int64_t diverted = diversions.count(static_cast<std::int64_t>(category));
    list.push_back({{"category", category_name(separation, category)},
                    {"flights", delays.total() + diverted},
                    {"landed", delays.total()},
                    {"diverted", diverted},
                    {"mean_delay", mean(delays)},
                    {"p95", percentile(delays, 95)},
                    {"mean_shift", mean(tallies.parts("shifts")[as_size(category)])}});
  }
  return list;
}

Json by_hour(const Tallies& tallies, const Separation& /*separation*/) {
  const Histogram flights = tallies.whole("hour_flights");
  const Histogram landed = tallies.whole("hour_landed");
  const Histogram delay = tallies.whole("hour_delay");
  const Histogram landings = tallies.whole("hour_landings");
  std::set<std::int64_t> hours;
  for (const Histogram* used : {&flights, &landings}) {
    for (const auto& [hour, count] : used->entries()) hours.insert(hour);
  }
  Json list = Json::array();
  for (const std::int64_t hour : hours) {
    Json entry{{"hour", hour},
               {"flights", flights.count(hour)},
               {"landed", landed.count(hour)},
               {"diverted", flights.count(hour) - landed.count(hour)},
               {"mean_delay", quotient_json(delay.count(hour), landed.count(hour))},
               {"landings", landings.count(hour)}};
    entry.update(intensity_shares(tallies, [&](const Histogram& ticks) { return ticks.count(hour); }));
    list.push_back(entry);
  }
  return list;
}

}  // namespace arrivalsim::breakdown
