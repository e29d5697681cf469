#include "analysis/report/report.hpp"

#include <fmt/core.h>

#include <cmath>
#include <limits>
#include <nlohmann/json.hpp>

#include "analysis/appraisal/delay_bill.hpp"
#include "analysis/statistics/day_statistics.hpp"
#include "analysis/statistics/leading_delay.hpp"
#include "analysis/store/tables.hpp"
#include "scheduler/problem/errors.hpp"

namespace arrivalsim {

/// Written by cmake/embed_report.cmake.
extern const char report_page[];

namespace {

/// What the page shows of days.csv for one operation, thinned so that its size has a limit.
class DailySeries {
 public:
  /// `dates` is how many of the weather's the days meet in turn, or 0.
  DailySeries(std::size_t days, std::size_t policies, std::size_t dates, Operation operation)
      : operation_(operation),
        days_(days),
        stride_((days + most_days_drawn - 1) / most_days_drawn),
        statistics_(policies),
        series_(policies) {
    for (Series& series : series_) series.by_date.resize(dates);
  }

  void add(std::span<const DayRow> rows) {
    statistics_.add(rows);
    const std::size_t day = statistics_.days();
    const bool is_drawn = (day - 1) % stride_ == 0;
    const bool is_milestone = day == next_milestone_ || day == days_;
    if (is_milestone) {
      milestones_.push_back(day);
      next_milestone_ = day + 1 + day / 25;
    }
    for (std::size_t policy = 0; policy < rows.size(); ++policy) {
      Series& series = series_[policy];
      if (!series.by_date.empty())
        series.by_date[(day - 1) % series.by_date.size()].add(rows[policy], operation_columns[operation_]);
      std::optional<double> value = mean_delay(rows[policy]);
      if (policy > 0) {
        const std::optional<double> baseline = mean_delay(rows.front());
        value = value && baseline ? std::optional(*value - *baseline) : std::nullopt;
        series.better += value.value_or(0) < 0 ? 1 : 0;
        series.worse += value.value_or(0) > 0 ? 1 : 0;
      }
      if (is_drawn) series.values.push_back(value ? Json(std::round(*value * 10) / 10) : Json());
      if (!is_milestone) continue;
      const auto estimate = policy > 0 ? statistics_.mean_delay_change(policy, operation_)
                                       : statistics_.mean_delay(0, operation_);
      series.estimates.push_back(value_json(estimate));
      series.intervals.push_back(interval_json(estimate));
    }
  }

  [[nodiscard]] const DayStatistics& statistics() const { return statistics_; }

  /// The baseline's series is of its mean delay. The others' are of their change against it.
  [[nodiscard]] Json json() const {
    Json policies = Json::array();
    for (const Series& series : series_) {
      policies.push_back({{"values", series.values},
                          {"better_days", series.better},
                          {"worse_days", series.worse},
                          {"estimates", series.estimates},
                          {"intervals", series.intervals}});
      for (const DateTotals& date : series.by_date)
        policies.back()["by_date"].push_back({{"mean_delay", quotient_json(date.delay, date.served)},
                                              {"lost", quotient_json(date.lost, date.days)}});
    }
    return {{"stride", stride_}, {"milestones", milestones_}, {"policies", policies}};
  }

 private:
  static constexpr std::size_t most_days_drawn = 2000;

  struct DateTotals {
    Cost days = 0, served = 0, lost = 0, delay = 0;

    void add(const DayRow& row, const OperationColumns& columns) {
      ++days;
      served += row[columns.served].value_or(0);
      lost += row[columns.lost].value_or(0);
      delay += row[columns.total_delay].value_or(0);
    }
  };

  struct Series {
    std::vector<DateTotals> by_date;
    std::vector<Json> values, estimates, intervals;
    std::size_t better = 0;
    std::size_t worse = 0;
  };

  [[nodiscard]] std::optional<double> mean_delay(const DayRow& row) const {
    return row.ratio(operation_columns[operation_].total_delay, operation_columns[operation_].served);
  }

  Operation operation_;
  std::size_t days_;
  std::size_t stride_;
  std::size_t next_milestone_ = 1;
  std::vector<std::size_t> milestones_;
  DayStatistics statistics_;
  std::vector<Series> series_;
};

}  // namespace

std::string run_report(const Json& summary, const std::filesystem::path& folder) {
  const std::filesystem::path days_csv = folder / days_name;
  std::vector<std::string> names;
  for (const Json& policy : summary.at("policies")) names.push_back(policy.at("name"));
  const std::size_t days = summary.at("days");
  const auto mismatch = [&] {
    return InputError({days_csv.string()}, "it does not hold the days of summary.json");
  };
  if (names.empty() || days == 0) throw mismatch();
  const std::size_t dates = summary.contains("weather") ? summary["weather"].at("by_date").size() : 0;
  DailySeries daily(days, names.size(), dates, Operation::arrival);
  std::optional<DailySeries> departures;
  if (summary.contains("departure_rules"))
    departures.emplace(days, names.size(), dates, Operation::departure);
  read_days(days_csv, std::numeric_limits<std::uint64_t>::max(), names, [&](std::span<const DayRow> rows) {
    daily.add(rows);
    if (departures) departures->add(rows);
  });
  if (daily.statistics().days() != days) throw mismatch();
  for (std::size_t policy = 0; policy < names.size(); ++policy) {
    if (value_json(daily.statistics().mean_delay(policy)) !=
        summary["policies"][policy].at("delay").at("mean"))
      throw mismatch();
    if (departures && value_json(daily.statistics().mean_delay(policy, Operation::departure)) !=
                          summary["policies"][policy].at("departures").at("delay").at("mean"))
      throw mismatch();
  }
  // As text too, because a script's numbers cannot hold every seed.
  return report_page_for("run",
                         {{"summary", summary},
                          {"seed", summary.at("seed").dump()},
                          {"daily", daily.json()},
                          {"daily_departures", departures ? departures->json() : Json()},
                          {"leads_with_losses", leads_with_losses(Json::array({summary}), Json::array())},
                          {"bills_count_losses", bills_count_losses(Json::array({summary}), Json::array())}});
}

std::string comparison_page(const Json& comparison) {
  Json seeds = Json::array();
  for (const Json& scenario : comparison.at("scenarios")) seeds.push_back(scenario.at("seed").dump());
  return report_page_for(
      "comparison",
      {{"comparison", comparison},
       {"seeds", seeds},
       {"leads_with_losses", leads_with_losses(comparison["scenarios"], comparison.at("comparisons"))}});
}

std::string report_page_for(const char* kind, Json data) {
  data["kind"] = kind;
  // Inside a script element only "<" can end the text, and JSON has it only in strings.
  std::string text;
  for (const char letter : data.dump(-1, ' ', false, Json::error_handler_t::replace)) {
    if (letter == '<') {
      text += "\\u003c";
    } else {
      text += letter;
    }
  }
  constexpr std::string_view placeholder = "REPORT_DATA";
  std::string page = report_page;
  return page.replace(page.find(placeholder), placeholder.size(), text);
}

}  // namespace arrivalsim
