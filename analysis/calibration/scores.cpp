#include "analysis/calibration/scores.hpp"

// Boost 1.74's header below calls sqrt, and does not include it.
#include <math.h>  // NOLINT(modernize-deprecated-headers)

#include <boost/math/statistics/bivariate_statistics.hpp>
#include <nlohmann/json.hpp>

#include "sim/model/rounding.hpp"

namespace arrivalsim {
namespace {

/// A date or an hour with fewer flights is left out of its correlation.
constexpr std::size_t fewest_flights_a_date = 51;
constexpr std::size_t fewest_flights_an_hour = 5;
constexpr std::size_t fewest_to_correlate = 3;

/// Scored flights of one operation, by the index of their day, and by the clock hour of their target.
struct GroupedDelays {
  DelayTotals all;
  std::map<std::size_t, DelayTotals> by_day;
  std::map<std::pair<std::size_t, std::int64_t>, DelayTotals> by_day_and_hour;
  std::map<std::int64_t, DelayTotals> by_hour;
};

GroupedDelays group_delays(std::span<const ObservedDay> days, Operation operation, bool held_out,
                           const SimulatedDelays& delays) {
  GroupedDelays grouped;
  for (std::size_t day = 0; day < days.size(); ++day) {
    if (days[day].is_held_out != held_out) continue;
    const std::vector<ObservedFlight>& flights = days[day].flights[operation];
    for (std::size_t place = 0; place < flights.size(); ++place) {
      if (!flights[place].is_scored) continue;
      const std::int64_t hour = hour_of(flights[place].listed.target);
      for (DelayTotals* totals : {&grouped.all, &grouped.by_day[day], &grouped.by_day_and_hour[{day, hour}],
                                  &grouped.by_hour[hour]})
        totals->add({1, flights[place].delay(), delays.by_flight[day][operation][place]});
    }
  }
  return grouped;
}

/// Pearson's, between the observed and simulated means of `groups`. Null where there is none.
Json correlation(const auto& groups, std::size_t fewest_flights) {
  std::vector<double> observed, simulated;
  for (const auto& [key, totals] : groups) {
    if (totals.flights < fewest_flights) continue;
    observed.push_back(totals.observed_mean());
    simulated.push_back(totals.simulated_mean());
  }
  const auto is_level = [](const std::vector<double>& means) {
    return std::ranges::max(means) - std::ranges::min(means) < 1e-9;
  };
  if (observed.size() < fewest_to_correlate || is_level(observed) || is_level(simulated)) return {};
  return boost::math::statistics::correlation_coefficient(observed, simulated);
}

Json score_json(const GroupedDelays& grouped) {
  return {{"mean", grouped.all.simulated_mean()},
          {"daily_correlation", correlation(grouped.by_day, fewest_flights_a_date)},
          {"hourly_correlation", correlation(grouped.by_day_and_hour, fewest_flights_an_hour)}};
}

Json means_json(const DelayTotals& known, const DelayTotals& blind) {
  return {{"flights", known.flights},
          {"observed", known.observed_mean()},
          {"known", known.simulated_mean()},
          {"blind", blind.simulated_mean()}};
}

/// For 0, 1, 2… minutes, the share of `delays` that are longer, for as long as there are any.
Json shares_over_minutes(const Histogram& delays) {
  constexpr std::int64_t most_minutes = 240;
  const std::vector<Histogram::Entry> entries = delays.entries();
  const std::int64_t total = delays.total();
  Json shares = Json::array();
  std::int64_t longer = total;
  auto next = entries.begin();
  for (std::int64_t minutes = 0; longer > 0 && minutes <= most_minutes; ++minutes) {
    for (; next != entries.end() && next->first <= 60 * minutes; ++next) longer -= next->second;
    shares.push_back(quotient_json(longer, total));
  }
  return shares;
}

Histogram observed_held_out(const ObservedDays& days, Operation operation) {
  Histogram delays;
  for (const ObservedDay& day : days) {
    for (const ObservedFlight& flight : day.flights[operation]) {
      if (day.is_held_out && flight.is_scored) delays.add((flight.actual - flight.listed.target).count());
    }
  }
  return delays;
}

}  // namespace

std::vector<DelayTotals> daily_totals(std::span<const ObservedDay> days, const SimulatedDelays& delays) {
  std::vector<DelayTotals> totals(days.size());
  for (std::size_t day = 0; day < days.size(); ++day) {
    for (const Operation operation : both_operations) {
      const std::vector<ObservedFlight>& flights = days[day].flights[operation];
      for (std::size_t place = 0; place < flights.size(); ++place) {
        if (flights[place].is_scored)
          totals[day].add({1, flights[place].delay(), delays.by_flight[day][operation][place]});
      }
    }
  }
  return totals;
}

double error_by_date_and_hour(std::span<const ObservedDay> days, const SimulatedDelays& delays) {
  double error = 0;
  std::size_t flights = 0;
  const auto add = [&](const auto& groups) {
    for (const auto& [key, totals] : groups) error += std::abs(totals.simulated - totals.observed);
  };
  for (const Operation operation : both_operations) {
    const GroupedDelays grouped = group_delays(days, operation, false, delays);
    add(grouped.by_day);
    add(grouped.by_day_and_hour);
    flights += grouped.all.flights;
  }
  return error / static_cast<double>(flights);
}

Json scores_json(const ObservedDays& days, Operation operation, const SimulatedDelays& known,
                 const SimulatedDelays& blind) {
  Json json;
  Json by_date = Json::array();
  Json by_hour = Json::array();
  for (const bool held_out : {false, true}) {
    const GroupedDelays knowing = group_delays(days, operation, held_out, known);
    const GroupedDelays unknowing = group_delays(days, operation, held_out, blind);
    json[held_out ? "held_out" : "fit"] = {{"dates", knowing.by_day.size()},
                                           {"flights", knowing.all.flights},
                                           {"observed_mean", knowing.all.observed_mean()},
                                           {"known", score_json(knowing)},
                                           {"blind", score_json(unknowing)}};
    for (const auto& [day, totals] : knowing.by_day)
      by_date.emplace_back(Json{{"date", days[day].date}, {"held_out", held_out}})
          .update(means_json(totals, unknowing.by_day.at(day)));
    if (!held_out) continue;
    for (const auto& [hour, totals] : knowing.by_hour)
      by_hour.emplace_back(Json{{"hour", hour}}).update(means_json(totals, unknowing.by_hour.at(hour)));
  }
  json["by_date"] = by_date;
  json["by_hour"] = by_hour;
  json["share_over_minutes"] = {{"observed", shares_over_minutes(observed_held_out(days, operation))},
                                {"known", shares_over_minutes(known.held_out[operation])},
                                {"blind", shares_over_minutes(blind.held_out[operation])}};
  return json;
}

}  // namespace arrivalsim
