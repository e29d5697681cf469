#include "analysis/store/stored_summary.hpp"

#include <fmt/core.h>

#include <limits>
#include <nlohmann/json.hpp>

#include "analysis/appraisal/delay_bill.hpp"
#include "analysis/appraisal/who_pays.hpp"
#include "analysis/statistics/result_warnings.hpp"
#include "analysis/statistics/summary.hpp"
#include "analysis/store/checkpoint.hpp"
#include "analysis/store/migrations.hpp"
#include "analysis/store/model_changes.hpp"
#include "analysis/store/output_folder.hpp"
#include "analysis/store/tables.hpp"
#include "scenarios/scenario_file.hpp"
#include "scheduler/problem/errors.hpp"

namespace arrivalsim {
namespace {

namespace fs = std::filesystem;

/// Nothing unless days.csv is there, with the days of the `summary`.
std::optional<DayStatistics> fold_stored_days(const fs::path& folder, const Json& summary) {
  std::vector<std::string> names;
  for (const Json& policy : summary.at("policies")) names.push_back(policy.at("name"));
  if (names.empty() || !fs::exists(folder / days_name)) return std::nullopt;
  DayStatistics days(names.size());
  read_days(folder / days_name, std::numeric_limits<std::uint64_t>::max(), names,
            [&](std::span<const DayRow> rows) { days.add(rows); });
  return days.days() == summary.at("days") ? std::optional(std::move(days)) : std::nullopt;
}

/// Updates `model_changes`, and gives the scenario's warnings.
std::vector<std::string> read_inputs_again(const fs::path& folder, Json& summary) {
  // A report needs only the summary and days.csv, so the rest may have been deleted.
  if (!fs::exists(folder / checkpoint_name) || !fs::exists(folder / scenario_copy_name)) return {};
  try {
    // The run's own policies may be a user's, which this program lacks.
    const ScenarioFile file = read_scenario(folder / scenario_copy_name, {{"policies", "null", "report"}});
    summary["model_changes"] = model_changes_since(read_checkpoint(folder).first.model, file, summary);
    return file.warnings_to_store;
  } catch (const InputError& error) {
    std::string cause = error.what();
    if (const std::string inside = (folder / "").string(); !inside.empty()) {
      for (auto at = cause.find(inside); at != std::string::npos; at = cause.find(inside, at))
        cause.erase(at, inside.size());
    }
    summary["model_changes"].push_back(
        "These days were simulated by an earlier release, from files that this one refuses: " + cause);
    return {};
  }
}

}  // namespace

Json read_summary(const fs::path& folder) {
  Json summary = read_stored_json(folder / summary_name, StoredKind::summary);
  if (summary.value("version", "") == program_version() && summary.contains("warnings")) return summary;
  const bool lacks_bills = !summary.contains("who_pays");
  const std::optional<DayStatistics> days = lacks_bills ? fold_stored_days(folder, summary) : std::nullopt;
  std::vector<std::string> warnings = read_inputs_again(folder, summary);
  if (!summary.contains("warnings")) {
    const Scenario settings =
        settings_in_definition(summary.at("scenario_yaml"), (folder / summary_name).string());
    if (days) add_delay_with_losses(settings, *days, summary);
    std::ranges::move(warnings_of_rare_events(settings, summary.at("days")), std::back_inserter(warnings));
    summary["warnings"] = warnings;
  }
  add_warnings_of_figures(summary);
  if (days) {
    add_bills(*days, summary);
    add_who_pays(summary);
  }
  return summary;
}

Json headlines_of(Json summary, const std::string& name) {
  for (const char* key :
       {"demand", "busiest_hour", "separation", "departure_rules", "replay", "airspace", "who_pays"})
    summary.erase(key);
  if (summary.contains("weather")) summary["weather"].erase("by_date");
  for (Json& policy : summary.at("policies")) {
    for (const char* key : {"delay_histogram", "shift_histogram", "by_category", "by_airline", "by_type"}) {
      policy.erase(key);
      if (policy.contains("departures")) policy["departures"].erase(key);
    }
  }
  for (Json& policy : summary["policies"]) {
    if (!policy.contains("by_route")) continue;
    for (Json& route : policy["by_route"]) route.erase("stack_by_hour");
  }
  summary["seed"] = summary.at("seed").dump();
  summary["folder"] = name;
  return summary;
}

}  // namespace arrivalsim
