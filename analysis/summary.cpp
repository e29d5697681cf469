#include "analysis/summary.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>
#include <set>

#include "analysis/demand.hpp"
#include "scheduler/intensity.hpp"

namespace arrivalsim {
namespace {

Json quotient(Cost numerator, Cost denominator) {
  return denominator == 0 ? Json() : Json(static_cast<double>(numerator) / static_cast<double>(denominator));
}

Histogram sum_of(const std::vector<Histogram>& histograms) {
  Histogram sum;
  for (const Histogram& histogram : histograms) {
    for (const auto& [value, count] : histogram.entries()) sum.add(value, count);
  }
  return sum;
}

Json percentile(const Histogram& histogram, int percent) {
  return histogram.total() > 0 ? Json(histogram.percentile(percent)) : Json();
}

Json mean(const Histogram& histogram) { return histogram.total() > 0 ? Json(histogram.mean()) : Json(); }

/// Bin 0 holds the flights on time, and bin k those delayed by more than k − 1 widths and at most k.
Json delay_histogram(const Histogram& delays) {
  constexpr std::int64_t most_bins = 600;
  const std::int64_t longest = delays.total() > 0 ? delays.percentile(100) : 0;
  std::int64_t width = longest <= most_bins ? 1 : 10;
  while (longest > width * most_bins) width *= width == 10 ? 6 : 10;
  std::vector<std::int64_t> counts(static_cast<std::size_t>((longest + width - 1) / width) + 1);
  for (const auto& [delay, count] : delays.entries())
    counts[static_cast<std::size_t>((delay + width - 1) / width)] += count;
  return {{"bin_seconds", width}, {"counts", counts}};
}

Json shift_histogram(const Histogram& shifts) {
  const std::vector<Histogram::Entry> entries = shifts.entries();
  const std::int64_t first = entries.empty() ? 0 : entries.front().first;
  std::vector<std::int64_t> counts;
  for (std::int64_t shift = first; !entries.empty() && shift <= entries.back().first; ++shift)
    counts.push_back(shifts.count(shift));
  return {{"first", first}, {"counts", counts}};
}

/// Shares of the ticks that `count` picks from each class's histogram by hour.
Json intensity_shares(const FlightStatistics& flights,
                      const std::function<std::int64_t(const Histogram&)>& count) {
  std::int64_t all = 0;
  for (const Histogram& ticks : flights.hour_ticks) all += count(ticks);
  Json shares;
  for (std::size_t intensity = 0; intensity < intensity_names.size(); ++intensity) {
    shares[std::string(intensity_names[intensity])] = quotient(count(flights.hour_ticks[intensity]), all);
  }
  return shares;
}

Json by_category(const Separation& separation, const FlightStatistics& flights) {
  Json list = Json::array();
  for (Category category = 0; category < separation.size(); ++category) {
    const Histogram& delays = flights.delays[category];
    const std::int64_t diverted = flights.diverted.count(static_cast<std::int64_t>(category));
    list.push_back({{"category", separation.categories()[category]},
                    {"flights", delays.total() + diverted},
                    {"landed", delays.total()},
                    {"diverted", diverted},
                    {"mean_delay", mean(delays)},
                    {"p95", percentile(delays, 95)},
                    {"mean_shift", mean(flights.shifts[category])}});
  }
  return list;
}

Json by_hour(const FlightStatistics& flights) {
  std::set<std::int64_t> hours;
  for (const Histogram* used : {&flights.hour_flights, &flights.hour_landings}) {
    for (const auto& [hour, count] : used->entries()) hours.insert(hour);
  }
  Json list = Json::array();
  for (const std::int64_t hour : hours) {
    const std::int64_t landed = flights.hour_landed.count(hour);
    Json entry{{"hour", hour},
               {"flights", flights.hour_flights.count(hour)},
               {"landed", landed},
               {"diverted", flights.hour_flights.count(hour) - landed},
               {"mean_delay", quotient(flights.hour_delay.count(hour), landed)},
               {"landings", flights.hour_landings.count(hour)}};
    entry.update(intensity_shares(flights, [&](const Histogram& ticks) { return ticks.count(hour); }));
    list.push_back(entry);
  }
  return list;
}

Json policy_json(const Scenario& scenario, const Statistics& statistics, std::size_t policy) {
  const PolicyChoice& choice = scenario.policies[policy];
  const DayStatistics& days = statistics.days;
  const FlightStatistics& flights = statistics.flights[policy];
  const DayRow& total = days.total(policy);
  const Histogram delays = sum_of(flights.delays);
  Json json{{"name", choice.name},
            {"use", choice.use},
            {"max_shift", choice.max_shift ? Json(*choice.max_shift) : Json()},
            {"flights", total.flights},
            {"landed", total.landed},
            {"diverted", total.diverted()},
            {"diverted_per_day", value_json(days.diverted_per_day(policy))},
            {"diverted_per_day_ci95", interval_json(days.diverted_per_day(policy))},
            {"cost_per_day", quotient(total.cost, days.days())},
            {"delay",
             {{"mean", value_json(days.mean_delay(policy))},
              {"mean_ci95", interval_json(days.mean_delay(policy))}}},
            {"intensity", intensity_shares(flights, &Histogram::total)},
            {"go_arounds", total.go_arounds},
            {"longest_queue", total.longest_queue},
            {"mean_longest_queue", value_json(days.mean_longest_queue(policy))},
            {"plan_changes", total.plan_changes},
            {"plan_changes_per_flight", quotient(total.plan_changes, total.flights)},
            {"ticks", total.ticks},
            {"unproven_ticks", total.unproven_ticks}};
  for (const int percent : {50, 90, 95, 99})
    json["delay"]['p' + std::to_string(percent)] = percentile(delays, percent);
  json["delay"]["max"] = percentile(delays, 100);
  if (choice.use == hindsight_policy) {
    json["unproven_days"] = total.unproven_day;
    json["lower_bound"] = {{"diverted", total.diverted_bound},
                           {"cost_per_day", quotient(total.cost_bound, days.days())}};
  }
  json["delay_histogram"] = delay_histogram(delays);
  json["shift_histogram"] = shift_histogram(sum_of(flights.shifts));
  json["by_category"] = by_category(scenario.separation, flights);
  json["by_hour"] = by_hour(flights);
  return json;
}

Json comparisons(const Scenario& scenario, const DayStatistics& days) {
  const auto hindsight = std::ranges::find_if(scenario.policies, [](const PolicyChoice& choice) {
    return choice.use == hindsight_policy && !choice.max_shift;
  });
  const auto saving = [&](std::size_t policy) { return days.total(0).cost - days.total(policy).cost; };
  Json list = Json::array();
  for (std::size_t policy = 1; policy < scenario.policies.size(); ++policy) {
    list.push_back({{"policy", scenario.policies[policy].name},
                    {"baseline", scenario.policies.front().name},
                    {"mean_delay_change", value_json(days.mean_delay_change(policy))},
                    {"ci95", interval_json(days.mean_delay_change(policy))},
                    {"gain", value_json(days.gain(policy))},
                    {"gain_ci95", interval_json(days.gain(policy))},
                    {"diverted_per_day_change", value_json(days.diverted_change(policy))},
                    {"diverted_ci95", interval_json(days.diverted_change(policy))}});
    if (hindsight == scenario.policies.end()) continue;
    const Cost possible = saving(static_cast<std::size_t>(hindsight - scenario.policies.begin()));
    // With cheap diversions, or days left unproven, a policy can cost less than hindsight.
    list.back()["share_of_possible_gain"] =
        possible >= std::max<Cost>(0, saving(policy)) ? quotient(saving(policy), possible) : Json();
  }
  return list;
}

Json demand(const Scenario& scenario, const Statistics& statistics) {
  const std::vector<double> mix = category_mix(scenario);
  Json hours = Json::array();
  for (const auto& [hour, flights] : statistics.flights.front().hour_flights.entries()) {
    hours.push_back({{"hour", hour},
                     {"flights_per_day", quotient(flights, statistics.days.days())},
                     {"capacity", hourly_capacity(scenario, mix, hour)}});
  }
  return {{"first_come_capacity", scenario.separation.first_come_capacity(mix)}, {"by_hour", hours}};
}

Json busiest_hour(const Separation& separation, const BusiestHour& busiest) {
  if (busiest.arrivals.empty()) return {};
  Json flights = Json::array();
  for (const BusiestHour::Arrival& arrival : busiest.arrivals) {
    Json landings = Json::array();
    for (const auto& landing : arrival.landings) landings.push_back(landing ? Json(*landing) : Json());
    flights.push_back({{"id", arrival.id},
                       {"category", separation.categories()[arrival.category]},
                       {"target", arrival.target},
                       {"landings", landings}});
  }
  return {{"hour", busiest.hour}, {"flights", flights}};
}

}  // namespace

const char* objective_name(Objective objective) {
  return objective == Objective::squared ? "squared" : "absolute";
}

Json separation_json(const Separation& separation) {
  Json rows = Json::array();
  for (Category leader = 0; leader < separation.size(); ++leader) {
    Json& row = rows.emplace_back(Json::array());
    for (Category follower = 0; follower < separation.size(); ++follower)
      row.push_back(separation(leader, follower).count());
  }
  return {{"categories", separation.categories()}, {"seconds", rows}};
}

Json summarise(const Scenario& scenario, const std::string& scenario_text, const Statistics& statistics) {
  Json policies = Json::array();
  for (std::size_t policy = 0; policy < scenario.policies.size(); ++policy) {
    policies.push_back(policy_json(scenario, statistics, policy));
  }
  const auto* timetable = std::get_if<Timetable>(&scenario.traffic.source);
  return {{"format_version", format_version},
          {"version", program_version()},
          {"scenario", scenario.name},
          {"seed", scenario.seed},
          {"days", statistics.days.days()},
          {"timetable_dates", timetable != nullptr ? Json(timetable->size()) : Json()},
          {"timetable_skipped_rows", timetable != nullptr ? Json(scenario.traffic.skipped_rows) : Json()},
          {"objective", objective_name(scenario.planning.objective)},
          {"separation", separation_json(scenario.separation)},
          {"policies", policies},
          {"comparisons", comparisons(scenario, statistics.days)},
          {"demand", demand(scenario, statistics)},
          {"busiest_hour", busiest_hour(scenario.separation, statistics.busiest_hour)},
          {"scenario_yaml", scenario_text}};
}

}  // namespace arrivalsim
