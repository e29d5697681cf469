#include "analysis/sweep.hpp"

#include <fmt/core.h>

#include <array>
#include <charconv>
#include <nlohmann/json.hpp>

#include "analysis/report.hpp"
#include "analysis/tables.hpp"
#include "sim/input_error.hpp"

namespace arrivalsim {
namespace {

namespace fs = std::filesystem;

struct Column {
  const char* name;
  /// Into a policy's figures, with its comparison and the run's `days` added.
  const char* pointer;
};

constexpr auto columns = std::to_array<Column>({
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
});

std::string value_cell(std::string_view text) {
  const std::string_view digits = text.substr(text.starts_with('+') ? 1 : 0);
  double number = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), number);
  return error == std::errc{} && end == digits.data() + digits.size() ? std::string(text) : csv_text(text);
}

std::string sweep_table(const Json& results) {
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

}  // namespace

std::string SweepPlan::label(std::size_t point) const {
  std::string text;
  for (std::size_t key = 0; key < keys.size(); ++key)
    text += fmt::format("{}{}={}", key > 0 ? ", " : "", keys[key], points[point][key]);
  return text;
}

SweepPlan read_sweep_plan(const fs::path& folder) {
  const Json json = read_json_file(folder / sweep_name);
  try {
    return {json.at("keys"), json.at("points")};
  } catch (const Json::exception&) {
    throw InputError(fmt::format("{}: the file is damaged", (folder / sweep_name).string()));
  }
}

void write_sweep(const SweepPlan& plan, const fs::path& out, const std::vector<fs::path>& inputs, bool resume,
                 bool is_shard, const std::function<void(std::size_t, const fs::path&)>& fill) {
  OutputFolder::Names kept{sweep_name};
  for (std::size_t point = 0; point < plan.points.size(); ++point) kept.insert(SweepPlan::folder(point));
  OutputFolder::Names names = kept;
  if (!is_shard) names.insert({"sweep.csv", "report.html"});
  OutputFolder folder(out, names, inputs);
  if (resume) folder.check_resumable();
  if (resume && fs::exists(out / sweep_name) && read_sweep_plan(out) != plan) {
    throw InputError(fmt::format(
        "{}: cannot resume: it does not hold a sweep over these values. Leave out --resume to start afresh",
        out.string()));
  }
  folder.clear(resume ? kept : OutputFolder::Names{});
  write_whole_file(
      folder / sweep_name,
      json_text({{"format_version", format_version}, {"keys", plan.keys}, {"points", plan.points}}));
  for (std::size_t point = 0; point < plan.points.size(); ++point)
    fill(point, folder / SweepPlan::folder(point));
  if (is_shard) return;
  const Json results = read_sweep_results(out);
  write_whole_file(folder / "report.html", report_page_for("sweep", results));
  write_whole_file(folder / "sweep.csv", sweep_table(results));
}

Json read_sweep_results(const fs::path& folder) {
  const SweepPlan plan = read_sweep_plan(folder);
  Json results{{"keys", plan.keys}};
  Json points = Json::array();
  for (std::size_t point = 0; point < plan.points.size(); ++point) {
    Json summary = read_json_file(folder / SweepPlan::folder(point) / "summary.json");
    if (point == 0) {
      for (const char* key : {"scenario", "version", "objective", "scenario_yaml"})
        results[key] = summary.at(key);
    }
    for (Json& policy : summary.at("policies")) {
      for (const char* key : {"delay_histogram", "shift_histogram", "by_category", "by_hour"})
        policy.erase(key);
    }
    points.push_back({{"values", plan.points[point]},
                      {"folder", SweepPlan::folder(point)},
                      {"seed", summary.at("seed").dump()},
                      {"days", summary.at("days")},
                      {"timetable_dates", summary.at("timetable_dates")},
                      {"timetable_skipped_rows", summary.at("timetable_skipped_rows")},
                      {"policies", summary.at("policies")},
                      {"comparisons", summary.at("comparisons")}});
  }
  results["points"] = points;
  return results;
}

}  // namespace arrivalsim
