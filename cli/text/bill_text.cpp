#include "cli/text/bill_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "analysis/appraisal/delay_bill.hpp"
#include "cli/text/operation_text.hpp"
#include "cli/text/terminal.hpp"
#include "scenarios/text/day_time.hpp"
#include "scenarios/text/decimal.hpp"

namespace arrivalsim {
namespace {

constexpr std::size_t most_groups_in_a_table = 9;

std::string rounded_text(double number, int places, bool with_sign) {
  const double scale = std::pow(10, places);
  const bool is_zero = std::round(number * scale) == 0;
  const std::string digits = places == 0 ? with_commas(static_cast<WideInteger>(std::round(std::abs(number))))
                                         : fmt::format("{:.{}f}", std::abs(number), places);
  return (is_zero ? "" : number < 0 ? "-" : with_sign ? "+" : "") + digits;
}

/// A figure of each row, and its change beside it.
struct BillColumn {
  std::string heading;
  ChangeFields total, change;
  int places = 0;
  double factor = 1;

  [[nodiscard]] std::string cell(const Json& figures, const ChangeFields& fields, bool with_sign) const {
    if (figures.value(fields.value, Json()).is_null()) return "-";
    const double number = factor * figures[fields.value].get<double>();
    const Json& interval = figures[fields.interval];
    return rounded_text(number, places, with_sign) +
           (interval.is_null()
                ? ""
                : " ± " + rounded_text(factor * interval[1].get<double>() - number, places, false));
  }
};

/// `comparison` is null for the baseline.
struct BillRow {
  std::vector<std::string> labels;
  const Json& run;
  const Json& policy;
  const Json* comparison = nullptr;
};

std::string money_unit(const Json& run) { return run["costs"]["currency"].get<std::string>() + " a year"; }

void print_bill_table(std::vector<std::string> headings, const std::vector<BillRow>& rows,
                      bool counts_losses) {
  const Bill& minutes = bills[bill_index(false, counts_losses)];
  const Bill& money = bills[bill_index(true, counts_losses)];
  std::vector<BillColumn> columns{{"delay, min a day", minutes.total, minutes.change, 1}};
  const auto first_with = [&](const char* field) {
    return std::ranges::find_if(
        rows, [&](const BillRow& row) { return !row.policy.value(field, Json()).is_null(); });
  };
  if (first_with("fuel_per_day") != rows.end())
    columns.push_back(
        {"fuel, t a day", {"fuel_per_day", "fuel_per_day_ci95"}, {"fuel_change", "fuel_ci95"}, 2, 0.001});
  if (const auto priced = first_with(money.total.value); priced != rows.end())
    columns.push_back({money_unit(priced->run), money.total, money.change});
  const bool has_changes =
      std::ranges::any_of(rows, [](const BillRow& row) { return row.comparison != nullptr; });

  const std::size_t labels = headings.size();
  Table table{std::move(headings)};
  for (const BillRow& row : rows) table.push_back(row.labels);
  for (const BillColumn& column : columns) {
    table.front().push_back(column.heading);
    if (has_changes) table.front().emplace_back("change");
    for (std::size_t index = 0; index < rows.size(); ++index) {
      const Json* const comparison = rows[index].comparison;
      std::vector<std::string>& cells = table[index + 1];
      cells.push_back(column.cell(rows[index].policy, column.total, false));
      if (has_changes)
        cells.push_back(comparison == nullptr ? "baseline" : column.cell(*comparison, column.change, true));
    }
  }
  print_table(table, labels);
}

void add_policy_rows(const Json& run, const std::vector<std::string>& labels, std::vector<BillRow>& rows) {
  for (std::size_t index = 0; index < run["policies"].size(); ++index) {
    rows.push_back(
        {labels, run, run["policies"][index], index == 0 ? nullptr : &run["comparisons"][index - 1]});
    rows.back().labels.push_back(run["policies"][index]["name"]);
  }
}

void print_bill_legend(const Json& runs, bool counts_losses) {
  if (counts_losses) fmt::print("Each flight that is lost counts here as a long delay.\n");
  const Json costs = runs[0].value("costs", Json());
  const auto has_these = [&](const Json& run) { return run.value("costs", Json()) == costs; };
  if (!costs.is_null() && std::ranges::all_of(runs, has_these))
    fmt::print("Delay is priced at {}.\n", printable(prices_text(costs)));
  fmt::print("\n");
}

const Json& entry_with(const Json& list, const char* key, const Json& value) {
  return *std::ranges::find_if(list, [&](const Json& entry) { return entry[key] == value; });
}

std::string group_text(const Json& group) {
  if (group.is_number()) return day_time_text(std::chrono::hours{group.get<int>()});
  return group.is_null() ? "unnamed" : group.get<std::string>();
}

/// A row for each of `burdens`, named by its `label`. Groups that do not fit go in further tables, but for
/// the airlines with the least change, which are joined.
void print_groups(const std::vector<Json>& burdens, const char* label, const std::string& key,
                  const Bill& bill) {
  std::vector<Json> groups;
  for (const Json& burden : burdens) {
    for (const Json& entry : burden["by_" + key]) {
      if (std::ranges::count(groups, entry[key]) == 0) groups.push_back(entry[key]);
    }
  }
  if (groups.size() < 2) return;
  if (key == "hour") std::ranges::sort(groups);
  const bool has_rest = key == "airline" && groups.size() > most_groups_in_a_table;
  if (has_rest) {
    std::map<Json, double> moved;
    for (const Json& burden : burdens) {
      for (const Json& entry : burden["by_" + key])
        moved[entry[key]] += std::abs(entry[bill.change.value].get<double>());
    }
    std::ranges::stable_sort(groups, std::greater{}, [&](const Json& group) { return moved[group]; });
    groups.resize(most_groups_in_a_table - 1);
  }
  const std::size_t columns = groups.size() + (has_rest ? 1 : 0);
  for (std::size_t from = 0; from < columns; from += most_groups_in_a_table) {
    const std::size_t to = std::min(columns, from + most_groups_in_a_table);
    Table table{{"by " + key}};
    for (std::size_t column = from; column < to; ++column)
      table.front().push_back(column < groups.size() ? group_text(groups[column]) : "the rest");
    for (const Json& burden : burdens) {
      const Json& list = burden["by_" + key];
      std::vector<double> sums(groups.size() + 1);
      for (const Json& entry : list)
        sums[static_cast<std::size_t>(std::ranges::find(groups, entry[key]) - groups.begin())] +=
            entry[bill.change.value].get<double>();
      std::vector<std::string>& row =
          table.emplace_back(std::vector<std::string>{"  " + burden[label].get<std::string>()});
      for (std::size_t column = from; column < to; ++column)
        row.push_back(list.is_null() ? "-" : rounded_text(sums[column], bill.is_money ? 0 : 1, true));
    }
    print_table(table);
  }
}

void print_who_pays(const std::string& title, const std::vector<Json>& burdens, const char* label,
                    const Json& run, const Bill& bill) {
  if (burdens.empty()) return;
  fmt::print("{}: the change in {}, with no intervals\n", printable(title),
             printable(bill.is_money ? money_unit(run) : "minutes of delay a day"));
  for (const char* key : {"operation", "category", "hour", "airline"})
    print_groups(burdens, label, key, bill);
  fmt::print("\n");
}

}  // namespace

std::string prices_text(const Json& costs) {
  std::string text;
  for (const auto& [key, flight] :
       {std::pair{"arrival_minute", "arrivals"}, std::pair{"departure_minute", "departures"}}) {
    if (!costs[key].is_null())
      text += fmt::format("{} {} a minute for {}, ", costs[key].get<double>(),
                          costs["currency"].get<std::string>(), flight);
  }
  return fmt::format("{}{} days a year", text, costs["days_per_year"].get<double>());
}

void print_bills_of_run(const Json& summary) {
  const Json runs = Json::array({summary});
  const bool counts_losses = bills_count_losses(runs, Json::array());
  std::vector<BillRow> rows;
  add_policy_rows(summary, {}, rows);
  print_bill_table({"policy"}, rows, counts_losses);
  print_bill_legend(runs, counts_losses);
}

void print_bills_of_sweep(const Json& results) {
  std::vector<BillRow> rows;
  for (const Json& point : results["points"]) add_policy_rows(point, point["values"], rows);
  std::vector<std::string> headings = results["keys"];
  headings.emplace_back("policy");
  print_bill_table(headings, rows, results["bills_count_losses"]);
  print_bill_legend(results["points"], results["bills_count_losses"]);
}

void print_rankings(const Json& comparison) {
  const Json& scenarios = comparison["scenarios"];
  for (const Json& ranking : comparison["rankings"]) {
    std::vector<BillRow> rows;
    bool has_ties = false;
    for (const Json& option : ranking["options"]) {
      const Json& scenario = entry_with(scenarios, "name", option["scenario"]);
      const bool is_tied = !option["not_told_from"].empty();
      has_ties = has_ties || is_tied;
      rows.push_back({{option["best_rank"].dump() + (is_tied ? "-" + option["worst_rank"].dump() : ""),
                       option["scenario"]},
                      scenario,
                      entry_with(scenario["policies"], "name", ranking["policy"])});
      for (const Json& pair : comparison["comparisons"]) {
        if (pair["scenario"] == option["scenario"] && pair["policy"] == ranking["policy"])
          rows.back().comparison = &pair;
      }
    }
    fmt::print("Under {}, from the least {}\n", printable(ranking["policy"].get<std::string>()),
               ranking["by_money"] ? "money" : "delay");
    print_bill_table({"rank", "scenario"}, rows, ranking["counts_losses"]);
    if (has_ties)
      fmt::print("A range of ranks means that these days cannot tell the scenario from some others.\n");
    if (&ranking != &comparison["rankings"].back()) fmt::print("\n");
  }
  print_bill_legend(scenarios, comparison["rankings"][0]["counts_losses"]);
}

void print_who_pays_in_run(const Json& summary) {
  const bool counts_losses = bills_count_losses(Json::array({summary}), Json::array());
  print_who_pays("Who pays", summary["who_pays"], "policy", summary,
                 bills[bill_index(summary.contains("costs"), counts_losses)]);
}

void print_who_pays_in_comparison(const Json& comparison) {
  const Json& ranking = comparison["rankings"][0];
  std::vector<Json> burdens;
  for (const Json& option : ranking["options"]) {
    std::ranges::copy_if(comparison["who_pays"], std::back_inserter(burdens), [&](const Json& burden) {
      return burden["scenario"] == option["scenario"] && burden["policy"] == ranking["policy"];
    });
  }
  print_who_pays("Who pays under " + ranking["policy"].get<std::string>(), burdens, "scenario",
                 comparison["scenarios"][0],
                 bills[bill_index(ranking["by_money"], ranking["counts_losses"])]);
}

}  // namespace arrivalsim
