#include "analysis/studies/calibrate.hpp"

#include <fmt/core.h>

#include <cmath>

#include "analysis/calibration/plain_scenario.hpp"
#include "analysis/calibration/scores.hpp"
#include "analysis/calibration/stretch_search.hpp"
#include "analysis/calibration/targets.hpp"
#include "analysis/calibration/verdict.hpp"
#include "analysis/report/report.hpp"
#include "analysis/statistics/weather_summary.hpp"
#include "analysis/store/migrations.hpp"
#include "analysis/store/output_folder.hpp"
#include "analysis/store/plain_timetables.hpp"
#include "analysis/store/release.hpp"
#include "analysis/workers/interruption.hpp"
#include "scenarios/scenario_file.hpp"
#include "scenarios/sections/traffic_section.hpp"
#include "scenarios/text/spelling.hpp"
#include "scheduler/problem/errors.hpp"

namespace arrivalsim {
namespace {

// Where something is left to chance. A mean over all dates needs few, and each date's own mean many.
constexpr std::size_t fitting_passes = 2;
constexpr std::size_t scoring_passes = 24;

std::optional<std::string> read_fit_until(const std::optional<std::string>& text) {
  if (!text) return std::nullopt;
  if (std::optional<std::string> date = as_iso_date(*text)) return date;
  throw InputError(flag_place("--fit-until"),
                   fmt::format("found {}; expected a date such as 2019-03-31", in_quotes(*text)));
}

Replay::Progress progress_of(const char* stage, const Listener& listener) {
  return [stage, &listener](const Conditions& conditions, std::size_t done, std::size_t wanted) {
    listener.progress(fmt::format("days, {} {:.3f}", stage, conditions.stretch), done, wanted);
  };
}

/// Whether `wind_aloft` can make a difference to the gaps between landings.
bool feels_headwind(const Scenario& scenario) {
  const auto has_headwind = [](const WeatherDate& date) { return date.outline.headwind != 0; };
  return scenario.approach && scenario.weather &&
         std::ranges::any_of(scenario.weather->dates, has_headwind) &&
         !std::isinf(highest_scale(scenario.traffic));
}

Scenario with_fit(Scenario scenario, const PressureFit& fit) {
  scenario.conditions = fit.conditions;
  if (scenario.weather && fit.wind_aloft) scenario.weather->wind_aloft = *fit.wind_aloft;
  return scenario;
}

Json unimpeded_json(const UnimpededTimes& times) {
  Json list = Json::array();
  for (const auto& [kind, time] : times.table())
    list.push_back({{"group", to_json(kind.group)},
                    {"way", to_json(kind.way)},
                    {"seconds", time.seconds.count()},
                    {"flights", time.flights}});
  return list;
}

Json gaps_by_runway_json(const Airfield& airfield, const DateFactors& factors) {
  Json list = Json::array();
  for (std::size_t runway = 0; runway < airfield.runways.size(); ++runway) {
    list.push_back({{"runway", airfield.runways[runway].name},
                    {"queued_gaps", factors.by_runway[runway].fitting_gaps},
                    {"gap_ratio", to_json(factors.by_runway[runway].usual_ratio)}});
  }
  return list;
}

}  // namespace

Calibration calibrate(const RunRequest& request, const std::optional<std::string>& fit_until, Fit fit,
                      const Listener& listener) {
  // Read.
  const std::string origin = request.scenario.string();
  const std::optional<std::string> last_fitted = read_fit_until(fit_until);
  const ScenarioFile observed = read_observed_scenario(request.scenario, request.overrides);
  std::ranges::for_each(observed.warnings, listener.warn);
  ObservedDays days = list_observed_days(observed, origin, last_fitted);
  check_runways_are_known(observed.scenario, days, origin);
  const std::string split = last_fitted.value_or(fitting_days(days).back().date);
  std::vector<std::string> doubts = doubts_about_flights(observed, days);

  // Find each flight's target, and how the gaps compare with the rules.
  ByOperation<UnimpededTimes> unimpeded;
  for (const Operation operation : both_operations) unimpeded[operation] = {fitting_days(days), operation};
  set_targets(days, unimpeded);
  const ObservedDays by_actual_time = fit == Fit::pressure ? days : ObservedDays();
  const DateFactors by_the_rules = measure_date_factors(observed.scenario, days);
  if (const std::size_t stopped = regroup_by_target(days, observed.day_starts()); stopped > 0) {
    doubts.push_back(
        fmt::format("{} of the flights had a target on a date that the file lacks, or across --fit-until; "
                    "these are simulated from the cut between days, and not scored",
                    stopped));
  }
  check_both_sides_are_scored(observed, days, origin);

  // Fit, on a scenario that holds the fitting dates alone.
  const InterruptionGuard guard;
  Replay fitting(plain_scenario(observed, fitting_days(days)).scenario, fitting_days(days), fitting_passes,
                 request.jobs, progress_of("fitting", listener));
  std::optional<PressureFit> pressure;
  if (fit == Fit::pressure)
    pressure = fit_pressure(fitting, feels_headwind(observed.scenario), by_the_rules.usual_ratio, origin);
  DateFactors factors =
      pressure ? measure_date_factors(with_fit(observed.scenario, *pressure), by_actual_time) : by_the_rules;
  std::erase_if(factors.by_date, [&](const auto& entry) {
    return !std::ranges::binary_search(days, entry.first, {}, &ObservedDay::date);
  });
  const auto knowing = [&](double stretch) {
    return with_date_factors(pressure ? pressure->conditions : Conditions{stretch, {}}, factors, stretch);
  };
  const double matched = match_mean_delay(
      fitting, knowing, pressure ? pressure->conditions.stretch : factors.usual_ratio, origin);
  // Bad input is now ruled out, and the longest work is still to come.
  const std::filesystem::path folder = request.folder_for(observed.scenario.name, "-calibrated");
  OutputFolder::Names names = plain_copy_names(observed);
  names.insert({validation_name, report_name});
  OutputFolder out(folder, names, observed.inputs);
  const Conditions unknowing =
      pressure ? pressure->conditions : Conditions{choose_blind_stretch(fitting, matched), {}};
  const Conditions conditions = with_date_factors(unknowing, factors, matched);
  std::vector<Override> changes;
  if (pressure && pressure->wind_aloft) changes.push_back(wind_aloft_override(*pressure->wind_aloft));

  // Score.
  const Scenario fitted = plain_scenario(observed, days, changes).scenario;
  Replay scoring(fitted, days, scoring_passes, request.jobs, progress_of("scoring", listener));
  const SimulatedDelays known = scoring.fly(conditions);
  const SimulatedDelays blind = scoring.fly(unknowing);
  Json validation{{"format_version", answer_format},
                  {"version", program_version()},
                  {"scenario", observed.scenario.name},
                  {"policy", observed.scenario.policies.front().name},
                  {"stretch", conditions.stretch},
                  {"matched_stretch", matched},
                  {"fit_until", split},
                  {"passes", scoring.passes()}};
  for (const Operation operation : both_operations) {
    if (!is_scored(observed, operation)) continue;
    Json& scores = validation[plural_name(operation)] = scores_json(days, operation, known, blind);
    scores["unimpeded"] = unimpeded_json(unimpeded[operation]);
  }
  validation["factors"] = conditions.by_date;
  if (observed.scenario.airfield.is_named())
    validation["by_runway"] = gaps_by_runway_json(observed.scenario.airfield, by_the_rules);
  validation["pressure_stretch"] = conditions.pressure ? Json(conditions.pressure->stretch) : Json();
  validation["wind_aloft"] = fitted.weather ? Json(fitted.weather->wind_aloft) : Json();
  validation.update(weather_and_flow_json(fitted, days.size()));
  const std::vector<std::string> about_fit = doubts_about_fit(observed.scenario, days, factors, validation);
  doubts.insert(doubts.begin(), about_fit.begin(), about_fit.end());
  validation["verdict"] = verdict_sentence(validation);
  validation["warnings"] = doubts;
  for (const std::string& warning : observed.warnings_to_store) validation["warnings"].push_back(warning);
  for (const std::string& doubt : doubts) listener.warn({.cause = doubt});

  // Write.
  ByOperation<Seconds> longest{};
  for (const Operation operation : both_operations)
    longest[operation] = std::max(known.longest[operation], blind.longest[operation]);
  std::ranges::move(window_overrides(observed.scenario, longest), std::back_inserter(changes));
  changes.push_back(conditions_override(conditions));
  const ScenarioFile calibrated = plain_scenario(observed, days, changes);
  out.clear();
  for (const auto& [name, bytes] : calibrated.copies()) write_whole_file(out / name, bytes);
  write_whole_file(out / scenario_copy_name, calibrated.definition);
  write_whole_file(out / validation_name, json_text(validation));
  write_whole_file(out / report_name, calibration_report(folder));
  return {validation, folder};
}

std::string calibration_report(const std::filesystem::path& folder) {
  const std::filesystem::path file = folder / validation_name;
  const Json validation = read_answer(file);
  if (!validation.contains("verdict")) throw InputError({file.string()}, "it is damaged; calibrate again");
  return report_page_for("calibration", {{"validation", validation}});
}

}  // namespace arrivalsim
