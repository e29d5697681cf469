#include "analysis/calibration/verdict.hpp"

#include <fmt/format.h>

#include <cmath>
#include <nlohmann/json.hpp>

namespace arrivalsim {
namespace {

constexpr double tolerated_error = 0.2;
constexpr double least_useful_correlation = 0.5;
constexpr std::size_t fewest_dates_a_side = 7;
constexpr std::size_t fewest_queued_gaps_a_date = 20;
constexpr double most_stretch_for_arrivals_alone = 1.5;

bool mean_is_close(const Json& side, const char* score) {
  const double observed = side["observed_mean"];
  return std::abs(side[score]["mean"].get<double>() - observed) <= tolerated_error * std::abs(observed);
}

bool follows_the_days(const Json& side, const char* score) {
  const Json& correlation = side[score]["daily_correlation"];
  return correlation.is_number() && correlation.get<double>() >= least_useful_correlation;
}

/// The held-out scores of each operation that has any, by its name.
std::vector<std::pair<std::string, Json>> held_out_scores(const Json& validation) {
  std::vector<std::pair<std::string, Json>> sides;
  for (const std::string_view name : operation_plurals) {
    if (validation.contains(name)) sides.emplace_back(name, validation[name]["held_out"]);
  }
  return sides;
}

}  // namespace

std::vector<std::string> doubts_about_flights(const ScenarioFile& file, const ObservedDays& days) {
  std::vector<std::string> doubts;
  for (const Operation operation : both_operations) {
    std::size_t flights = 0;
    std::size_t unscored = 0;
    std::size_t in_closures = 0;
    for (const ObservedDay& day : days) {
      for (const ObservedFlight& flight : day.flights[operation]) {
        ++flights;
        unscored += flight.is_scored ? 0 : 1;
        in_closures +=
            is_always_closed(file.scenario, operation, flight.listed, day.date, flight.actual) ? 1 : 0;
      }
    }
    if (unscored > 0 && is_scored(file, operation)) {
      doubts.push_back(
          fmt::format("{} of {} {} had no entry, or one under 1 min or over 2 h before the actual time; "
                      "these are simulated at their actual times, and not scored",
                      unscored, flights, plural_name(operation)));
    }
    if (in_closures > 0) {
      doubts.push_back(
          fmt::format("{} of {} {} used the runway while the scenario's events close it; the model holds "
                      "these until it opens",
                      in_closures, flights, plural_name(operation)));
    }
  }
  return doubts;
}

std::vector<std::string> doubts_about_fit(const Scenario& scenario, const ObservedDays& days,
                                          const DateFactors& factors, const Json& validation) {
  std::vector<std::string> doubts;
  for (const auto& [name, side] : held_out_scores(validation)) {
    const char* const if_blind = validation["pressure_stretch"].is_null()
                                     ? "do not use it to forecast a day, and try --fit pressure"
                                     : "do not use it to forecast a day";
    for (const auto& [score, meaning] :
         {std::pair{"known", "do not trust its what-ifs"}, std::pair{"blind", if_blind}}) {
      if (mean_is_close(side, score)) continue;
      doubts.push_back(fmt::format(
          "the {} mean delay of held-out {} is off by more than 20%, at {:.0f} s against {:.0f} s observed; "
          "{}",
          score, name, side[score]["mean"].get<double>(), side["observed_mean"].get<double>(), meaning));
    }
  }
  const std::size_t fitted = fitting_days(days).size();
  if (std::min(fitted, days.size() - fitted) < fewest_dates_a_side) {
    doubts.push_back(
        fmt::format("too few dates: {} to fit on and {} to score on, where each side needs {} at least; the "
                    "scores may be chance",
                    fitted, days.size() - fitted, fewest_dates_a_side));
  }
  if (factors.fitting_gaps < fewest_queued_gaps_a_date * fitted) {
    doubts.push_back(fmt::format(
        "too few queues: the fitting dates have {} gaps between movements with two or more flights waiting, "
        "under {} a date; the runway is seldom what holds flights up, so its stretch is poorly known",
        factors.fitting_gaps, fewest_queued_gaps_a_date));
  }
  if (const double stretch =
          validation[validation["pressure_stretch"].is_null() ? "stretch" : "pressure_stretch"];
      stretch > most_stretch_for_arrivals_alone && !scenario.departures) {
    doubts.push_back(
        fmt::format("the stretch of {:.2f} is above 1.5 and there are no departures, so it likely stands in "
                    "for them, and exaggerates what resequencing can win; add the departures",
                    stretch));
  }
  return doubts;
}

bool can_forecast(const Json& validation) {
  return std::ranges::all_of(held_out_scores(validation), [](const auto& scores) {
    return mean_is_close(scores.second, "blind") && follows_the_days(scores.second, "blind");
  });
}

std::string verdict_sentence(const Json& validation) {
  bool matches = true;
  bool ranks_days = true;
  std::vector<std::string> figures;
  for (const auto& [name, side] : held_out_scores(validation)) {
    matches = matches && mean_is_close(side, "known");
    ranks_days = ranks_days && follows_the_days(side, "known");
    figures.push_back(
        fmt::format("{} waited {:.0f} s on average, against {:.0f} s simulated with each date's conditions "
                    "known and {:.0f} s blind",
                    name, side["observed_mean"].get<double>(), side["known"]["mean"].get<double>(),
                    side["blind"]["mean"].get<double>()));
  }
  const char* const judgement =
      !matches ? "misses the observed delay by more than 20%"
      : !ranks_days
          ? "is within 20% of the observed delay, but has not shown that it tells good days from bad"
      : !can_forecast(validation) ? "is within 20% of the observed delay, but cannot forecast a day"
                                  : "is within 20% of the observed delay, even as a forecast";
  return fmt::format("On dates that it never saw, the model {}: {}.", judgement,
                     fmt::join(figures, ", and "));
}

}  // namespace arrivalsim
