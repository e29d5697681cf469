#include "analysis/store/sweep_folder.hpp"

#include <fmt/core.h>

#include <charconv>
#include <nlohmann/json.hpp>

#include "analysis/appraisal/delay_bill.hpp"
#include "analysis/statistics/figures.hpp"
#include "analysis/statistics/leading_delay.hpp"
#include "analysis/statistics/result_warnings.hpp"
#include "analysis/store/csv_rows.hpp"
#include "analysis/store/migrations.hpp"
#include "analysis/store/release.hpp"
#include "analysis/store/stored_summary.hpp"
#include "scheduler/problem/errors.hpp"

namespace arrivalsim {
namespace {

namespace fs = std::filesystem;

struct Column {
  std::string name;
  /// Into a policy's figures, with its comparison and the run's `days` added.
  std::string pointer;
};

/// The change against the baseline whose columns follow those of `field`, if it has any there.
std::optional<ChangeFields> change_beside(const SummaryField& field) {
  const OperationFields& fields = operation_fields[field.operation()];
  if (field.fold == SummaryField::Fold::with_losses) return fields.change_with_losses;
  if (field.sweep_column == "departure_mean_delay") return fields.delay_change;
  if (field.sweep_column == "fuel_per_day") return ChangeFields{"fuel_change", "fuel_ci95"};
  return std::nullopt;
}

/// A column for a new figure comes from its entry in figures.cpp, and follows these.
std::vector<Column> sweep_columns() {
  std::vector<Column> columns{
      {"mean_delay", "/delay/mean"},
      {"mean_delay_ci95_low", "/delay/mean_ci95/0"},
      {"mean_delay_ci95_high", "/delay/mean_ci95/1"},
      {"p50", "/delay/p50"},
      {"p90", "/delay/p90"},
      {"p95", "/delay/p95"},
      {"p99", "/delay/p99"},
      {"max_delay", "/delay/max"},
      {"simulated_days", "/days"},
      {"flights", "/flights"},
      {"landed", "/landed"},
      {"diverted", "/diverted"},
      {"diverted_per_day", "/diverted_per_day"},
      {"cost_per_day", "/cost_per_day"},
      {"mean_delay_change", "/mean_delay_change"},
      {"mean_delay_change_ci95_low", "/ci95/0"},
      {"mean_delay_change_ci95_high", "/ci95/1"},
      {"gain", "/gain"},
      {"gain_ci95_low", "/gain_ci95/0"},
      {"gain_ci95_high", "/gain_ci95/1"},
      {"go_arounds", "/go_arounds"},
      {"longest_queue", "/longest_queue"},
      {"plan_changes_per_flight", "/plan_changes_per_flight"},
      {"unproven_ticks", "/unproven_ticks"},
  };
  for (const Figure& figure : figures()) {
    for (const SummaryField& field : figure.fields) {
      if (field.sweep_column.empty()) continue;
      const std::string name(field.sweep_column);
      columns.push_back({name, field.path});
      if (!field.has_interval) continue;
      columns.push_back({name + "_ci95_low", field.interval_path() + "/0"});
      columns.push_back({name + "_ci95_high", field.interval_path() + "/1"});
      const std::optional<ChangeFields> changed = change_beside(field);
      if (!changed) continue;
      const auto [change, interval] = *changed;
      columns.insert(columns.end(), {{change, fmt::format("/{}", change)},
                                     {fmt::format("{}_ci95_low", change), fmt::format("/{}/0", interval)},
                                     {fmt::format("{}_ci95_high", change), fmt::format("/{}/1", interval)}});
    }
  }
  for (const Bill& bill : bills) {
    for (const auto& [name, interval] : {bill.total, bill.change}) {
      columns.insert(columns.end(), {{name, fmt::format("/{}", name)},
                                     {fmt::format("{}_low", interval), fmt::format("/{}/0", interval)},
                                     {fmt::format("{}_high", interval), fmt::format("/{}/1", interval)}});
    }
  }
  return columns;
}

std::string value_cell(std::string_view text) {
  const std::string_view digits = text.substr(text.starts_with('+') ? 1 : 0);
  double number = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), number);
  return error == std::errc{} && end == digits.data() + digits.size() ? std::string(text) : csv_text(text);
}

std::string sweep_table(const Json& results) {
  const std::vector<Column> columns = sweep_columns();
  std::string text;
  for (const Json& key : results["keys"]) text += csv_text(key.get<std::string>()) + ',';
  text += "policy";
  for (const Column& column : columns) text += fmt::format(",{}", column.name);
  text += '\n';
  for (const Json& point : results["points"]) {
    for (std::size_t policy = 0; policy < point["policies"].size(); ++policy) {
      Json figures = point["policies"][policy];
      if (policy > 0) figures.update(point["comparisons"][policy - 1]);
      figures["days"] = point["days"];
      for (const Json& value : point["values"]) text += value_cell(value.get<std::string>()) + ',';
      text += csv_text(figures["name"].get<std::string>());
      for (const Column& column : columns) {
        const Json::json_pointer pointer(column.pointer);
        text += ',';
        if (figures.contains(pointer) && !figures[pointer].is_null()) text += figures[pointer].dump();
      }
      text += '\n';
    }
  }
  return text;
}

/// What resuming keeps.
OutputFolder::Names plan_and_points(const SweepPlan& plan) {
  OutputFolder::Names names{sweep_name};
  for (std::size_t point = 0; point < plan.points.size(); ++point) names.insert(SweepPlan::folder(point));
  return names;
}

OutputFolder::Names sweep_names(const SweepPlan& plan, bool is_shard) {
  OutputFolder::Names names = plan_and_points(plan);
  if (!is_shard) names.insert({"sweep.csv", report_name});
  return names;
}

}  // namespace

std::string SweepPlan::label(std::size_t point) const {
  std::string text;
  for (std::size_t key = 0; key < keys.size(); ++key)
    text += fmt::format("{}{}={}", key > 0 ? ", " : "", keys[key], points[point][key]);
  return text;
}

SweepPlan read_sweep_plan(const fs::path& folder) {
  const Json json = read_stored_json(folder / sweep_name, StoredKind::sweep);
  try {
    return {json.at("keys"), json.at("points"), json.value("same_demand", false),
            json.value("warnings", std::vector<std::string>())};
  } catch (const Json::exception&) {
    throw InputError({(folder / sweep_name).string()}, "the file is damaged");
  }
}

SweepFolder::SweepFolder(const fs::path& path, const SweepPlan& plan, const std::vector<fs::path>& inputs,
                         bool resume, bool is_shard)
    : folder_(path, sweep_names(plan, is_shard), inputs) {
  if (resume) folder_.check_resumable();
  if (resume && fs::exists(path / sweep_name) && read_sweep_plan(path) != plan) {
    throw InputError(
        {path.string()},
        "cannot resume: it does not hold a sweep over these values. Leave out --resume to start afresh");
  }
  folder_.clear(resume ? plan_and_points(plan) : OutputFolder::Names{});
  write_whole_file(folder_ / sweep_name, json_text({{"format_version", folder_format},
                                                    {"keys", plan.keys},
                                                    {"points", plan.points},
                                                    {"same_demand", plan.same_demand},
                                                    {"warnings", plan.warnings}}));
}

void SweepFolder::write_results(const Json& results, const std::string& report) const {
  write_whole_file(folder_ / report_name, report);
  write_whole_file(folder_ / "sweep.csv", sweep_table(results));
}

Json read_sweep_results(const fs::path& folder) {
  const SweepPlan plan = read_sweep_plan(folder);
  Json results{{"keys", plan.keys}, {"same_demand", plan.same_demand}};
  Json points = Json::array();
  for (std::size_t point = 0; point < plan.points.size(); ++point) {
    Json& summary = points.emplace_back(
        headlines_of(read_summary(folder / SweepPlan::folder(point)), SweepPlan::folder(point)));
    for (const char* key : {"scenario", "version", "objective", "scenario_yaml"}) {
      if (point == 0) results[key] = summary.at(key);
      summary.erase(key);
    }
    for (Json& policy : summary.at("policies")) {
      policy.erase("by_hour");
      if (policy.contains("departures")) policy["departures"].erase("by_hour");
    }
    summary["values"] = plan.points[point];
  }
  results["leads_with_losses"] = leads_with_losses(points, Json::array());
  results["bills_count_losses"] = bills_count_losses(points, Json::array());
  results["warnings"] = plan.warnings;
  for (const std::string& warning : gather_warnings(points)) results["warnings"].push_back(warning);
  results["points"] = std::move(points);
  return results;
}

}  // namespace arrivalsim
