#include "analysis/comparison/compared_runs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

#include "analysis/comparison/comparison_folder.hpp"
#include "analysis/comparison/differences.hpp"
#include "analysis/comparison/paired_days.hpp"
#include "analysis/comparison/pairing.hpp"
#include "analysis/comparison/ranking.hpp"
#include "analysis/statistics/leading_delay.hpp"
#include "analysis/statistics/result_warnings.hpp"
#include "analysis/store/release.hpp"
#include "analysis/store/stored_summary.hpp"
#include "analysis/store/tables.hpp"
#include "scenarios/text/spelling.hpp"
#include "scheduler/problem/errors.hpp"
#include "sim/model/demand.hpp"

namespace arrivalsim {
namespace {

/// Two scenarios may differ in something that never matters, so `--precision` waits no longer than this for
/// days on which it does.
constexpr std::size_t most_days_to_seek_a_difference = 1000;

/// The quantities of one operation's day, so `days` is 1. `fuel` is of both operations. `diverted` is `lost`
/// without the arrivals that flow control cancelled.
namespace daily {
enum : std::size_t { days, flights, served, lost, delay, delay_with_losses, fuel, diverted };
}

/// By policy and operation.
using DailyTotals = std::vector<ByOperation<DailyValues>>;

std::vector<std::string> policy_names_in(const Scenario& scenario) {
  std::vector<std::string> names;
  for (const PolicyChoice& policy : scenario.policies) names.push_back(policy.name);
  return names;
}

DailyTotals read_daily_totals(const std::filesystem::path& folder, const Scenario& scenario) {
  DailyTotals totals(scenario.policies.size());
  const auto add_day = [&](std::span<const DayRow> rows) {
    for (const Operation operation : both_operations) {
      const OperationColumns& columns = operation_columns[operation];
      for (std::size_t policy = 0; scenario.traffic_of(operation) != nullptr && policy < rows.size();
           ++policy) {
        const DayRow& row = rows[policy];
        const auto cell = [&](std::string_view column) {
          return static_cast<double>(row[column].value_or(0));
        };
        const Cost with_losses =
            delay_total_with_losses(row, columns, scenario.window_of(operation).diversion_delay);
        totals[policy][operation].push_back(
            {1, cell(columns.flights), cell(columns.served), cell(columns.lost), cell(columns.total_delay),
             static_cast<double>(with_losses), cell("fuel_grams"), cell(operation_fields[operation].lost)});
      }
    }
  };
  read_days(folder / days_name, std::numeric_limits<std::uint64_t>::max(), policy_names_in(scenario),
            add_day);
  return totals;
}

/// For each policy that both have.
Json changes_by_policy(const Scenario& first, const DailyTotals& first_days, const Scenario& later,
                       const DailyTotals& later_days, const Pairing& pairing, bool both_have_fuel) {
  Json changes = Json::array();
  for (std::size_t policy = 0; policy < first.policies.size(); ++policy) {
    const auto same = std::ranges::find(later.policies, first.policies[policy].name, &PolicyChoice::name);
    if (same == later.policies.end()) continue;
    Json& pair = changes.emplace_back(Json{{"policy", same->name}});
    std::size_t days_that_differ = 0;
    std::optional<Estimate> fuel_change;
    std::optional<Estimate> lost_change;
    for (const Operation operation : both_operations) {
      if (first.traffic_of(operation) == nullptr || later.traffic_of(operation) == nullptr) continue;
      const PairedDays fold(first_days[policy][operation],
                            later_days[static_cast<std::size_t>(same - later.policies.begin())][operation],
                            pairing.days);
      const OperationFields& fields = operation_fields[operation];
      set_change(pair, fields.delay_change, fold.change(daily::delay, daily::served));
      set_change(pair, fields.change_with_losses, fold.change(daily::delay_with_losses, daily::flights));
      set_change(pair, fields.losses_change, fold.change(daily::diverted, daily::days));
      if (operation == Operation::arrival) {
        fuel_change = fold.change(daily::fuel, daily::days);
        lost_change = fold.change(daily::lost, daily::days);
      }
      days_that_differ = std::max(days_that_differ, fold.days_that_differ());
    }
    pair["days_that_differ"] = days_that_differ;
    set_fuel_change(pair, both_have_fuel ? fuel_change : std::nullopt);
    set_change(pair, lost_arrivals_change, lost_change);
  }
  return changes;
}

/// Days from an earlier release lack it, and so do categories without rates.
bool has_fuel(const Json& run) { return !run["policies"][0]["fuel_per_day"].is_null(); }

/// The scenarios' own names, told apart by their places where they are alike.
std::vector<std::string> distinct_names(const std::vector<ScenarioOutline>& files) {
  std::vector<std::string> names;
  for (const ScenarioOutline& file : files) {
    std::string name = file.scenario.name;
    while (std::ranges::count(names, name) > 0) name += fmt::format(" ({})", names.size() + 1);
    names.push_back(std::move(name));
  }
  return names;
}

Json compared_scenario_json(const std::filesystem::path& folder, std::size_t index, const std::string& name,
                            const Scenario& scenario) {
  Json json{{"name", name}};
  json.update(headlines_of(read_summary(folder / compared_folder(index)), compared_folder(index)));
  for (const char* key : {"format_version", "version", "scenario", "comparisons", "scenario_yaml"})
    json.erase(key);
  json["seed"] = scenario.seed;
  return json;
}

bool have_other_prices(const Costs& first, const Costs& later) {
  return first.days_per_year != later.days_per_year ||
         std::ranges::any_of(both_operations, [&](Operation operation) {
           return first.minute(operation) && later.minute(operation) &&
                  first.minute(operation) != later.minute(operation);
         });
}

std::vector<std::string> doubts_about_pair(const Scenario& first, const Scenario& later,
                                           const Pairing& pairing, const std::string& first_name,
                                           const std::string& later_name) {
  std::vector<std::string> doubts;
  if (const std::optional<double> moved = demand_moved_by_capacity(first, later))
    doubts.push_back(moved_demand_warning(*moved, "in " + later_name, "scenario"));
  if (std::string doubt = pairing.doubt(first_name, later_name); !doubt.empty())
    doubts.push_back(std::move(doubt));
  if (first.costs.has_value() != later.costs.has_value()) {
    doubts.push_back(
        fmt::format("only one of {} and {} has costs, so there is no change in money to give; put them in a "
                    "base that both extend",
                    first_name, later_name));
  } else if (first.costs && later.costs && have_other_prices(*first.costs, *later.costs)) {
    doubts.push_back(fmt::format("{} has other costs than {}, so its change in money is partly one of prices",
                                 later_name, first_name));
  }
  std::vector<std::string> alone;
  for (const auto& [own, other] : {std::pair{&first, &later}, std::pair{&later, &first}}) {
    for (const PolicyChoice& policy : own->policies) {
      if (std::ranges::count(other->policies, policy.name, &PolicyChoice::name) == 0)
        alone.push_back(policy.name);
    }
  }
  if (!alone.empty()) {
    doubts.push_back(fmt::format(
        "only one of {} and {} runs {}, so there is no change to give for it; --policies gives both the same",
        first_name, later_name, fmt::join(alone, ", ")));
  }
  return doubts;
}

double widest_margin_in(const Json& comparison) {
  const Json leads = leads_with_losses(comparison["scenarios"], comparison["comparisons"]);
  double widest = 0;
  const auto widen = [&](const Json& pair, const ChangeFields& fields) {
    if (pair.value(fields.value, Json()).is_null()) return;
    const Json& interval = pair[fields.interval];
    widest = interval.is_null()
                 ? std::numeric_limits<double>::infinity()
                 : std::max(widest, interval[1].get<double>() - pair[fields.value].get<double>());
  };
  for (const Json& pair : comparison["comparisons"]) {
    for (const Operation operation : both_operations) {
      widen(pair, operation_fields[operation].delay_change);
      if (leads[plural_name(operation)] == true) widen(pair, operation_fields[operation].change_with_losses);
    }
  }
  return widest;
}

}  // namespace

void check_comparable(const ScenarioOutline& first, const ScenarioOutline& later) {
  const auto refuse = [&](const std::string& cause) {
    throw InputError({later.file_name},
                     fmt::format("cannot be compared with {}: {}", first.file_name, cause));
  };
  const auto what_flies = [](const ScenarioOutline& outline) {
    if (outline.flies[Operation::arrival]) return "arrivals";
    return outline.flies[Operation::departure] ? "departures" : "no demand";
  };
  const auto both_fly = [&](Operation operation) { return first.flies[operation] && later.flies[operation]; };
  if (std::ranges::none_of(both_operations, both_fly)) {
    refuse(fmt::format("it has {} and the first has {}, so they have no delay in common", what_flies(later),
                       what_flies(first)));
  }
  const std::vector<std::string> own = policy_names_in(later.scenario);
  const std::vector<std::string> others = policy_names_in(first.scenario);
  if (std::ranges::find_first_of(own, others) != own.end()) return;
  refuse(fmt::format("its policies ({}) include none of the first's ({}); give both the same with --policies",
                     fmt::join(own, ", "), fmt::join(others, ", ")));
}

void check_one_currency(const std::vector<ScenarioOutline>& files) {
  const ScenarioOutline* first = nullptr;
  std::string currency;
  for (const ScenarioOutline& file : files) {
    const std::optional<Costs>& costs = file.scenario.costs;
    if (!costs) continue;
    if (first == nullptr) {
      first = &file;
      currency = costs->currency;
    } else if (folded(costs->currency) != folded(currency)) {
      throw InputError(
          file.currency_place,
          fmt::format(
              "{} is in {} and {} in {}, so their money cannot be compared; give both the same currency",
              file.file_name, in_quotes(costs->currency), first->file_name, in_quotes(currency)));
    }
  }
}

ComparedRuns compare_runs(const std::filesystem::path& folder, const std::vector<ScenarioOutline>& files) {
  const std::vector<std::string> names = distinct_names(files);
  const Scenario& first = files.front().scenario;
  const DailyTotals first_days = read_daily_totals(folder / compared_folder(0), first);
  Json scenarios = Json::array({compared_scenario_json(folder, 0, names.front(), first)});
  Json comparisons = Json::array();
  std::vector<std::string> warnings;
  bool rests_on_few_days = false;
  for (std::size_t index = 1; index < files.size(); ++index) {
    const Scenario& later = files[index].scenario;
    const Pairing pairing(files.front(), files[index]);
    scenarios.emplace_back(compared_scenario_json(folder, index, names[index], later))
        .update({{"pairing", traffic_likeness_names[static_cast<std::size_t>(pairing.traffic)]},
                 {"paired_days", pairing.days.size()},
                 {"differences", list_differences(files.front(), files[index])}});
    std::ranges::move(doubts_about_pair(first, later, pairing, names.front(), names[index]),
                      std::back_inserter(warnings));

    std::size_t most_that_differ = 0;
    for (const Json& change : changes_by_policy(
             first, first_days, later, read_daily_totals(folder / compared_folder(index), later), pairing,
             has_fuel(scenarios.front()) && has_fuel(scenarios.back()))) {
      comparisons.emplace_back(Json{{"scenario", names[index]}, {"baseline", names.front()}}).update(change);
      most_that_differ = std::max<std::size_t>(most_that_differ, change["days_that_differ"]);
    }
    const bool is_rare =
        2 * most_that_differ < pairing.days.size() && most_that_differ < fewest_days_with_an_event;
    if (is_rare && !scenarios.back()["differences"].empty() && files[index].varies_between_repeats) {
      rests_on_few_days = rests_on_few_days || pairing.days.size() < most_days_to_seek_a_difference;
      warnings.push_back(
          fmt::format("{} and {} came out otherwise on only {} of {} days; if what differs between them "
                      "matters on rare days "
                      "alone, the change and its interval may be far off",
                      names[index], names.front(), most_that_differ, pairing.days.size()));
    }
  }

  ComparedRuns compared{.json = {}, .own_warnings = warnings.size()};
  std::ranges::move(gather_warnings(scenarios), std::back_inserter(warnings));
  compared.json = {{"format_version", answer_format},
                   {"version", program_version()},
                   {"scenarios", scenarios},
                   {"comparisons", comparisons},
                   {"warnings", warnings}};
  add_rankings(folder, compared.json, [&](std::size_t one, std::size_t other) {
    return days_that_go_together(files[one].scenario, files[other].scenario);
  });
  compared.widest_margin =
      rests_on_few_days ? std::numeric_limits<double>::infinity() : widest_margin_in(compared.json);
  return compared;
}

}  // namespace arrivalsim
