#include "cli/text/result_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "analysis/store/output_folder.hpp"
#include "cli/text/bill_text.hpp"
#include "cli/text/by_runway_text.hpp"
#include "cli/text/comparison_text.hpp"
#include "cli/text/fuel_text.hpp"
#include "cli/text/operation_text.hpp"
#include "cli/text/terminal.hpp"
#include "cli/text/weather_text.hpp"

namespace arrivalsim {
namespace {

std::vector<std::string> policy_headings(const OperationText& operation) {
  std::vector<std::string> headings = operation.delay_headings();
  headings.insert(headings.begin(), "policy");
  headings.emplace_back("cost saved, %");
  if (operation.counts_losses) headings.push_back(fmt::format("late or {}, %", operation.lost));
  headings.emplace_back("over 15 min, %");
  return headings;
}

/// Of all flights, those that are lost or over 15 min late. The share among the others can fall as more are
/// lost.
std::string late_or_lost_text(const Json& policy, const OperationText& operation) {
  const Json& figures = operation.figures(policy);
  const Json& share = figures["delay"]["share_over_15min"];
  const double flights = figures["flights"];
  const auto lost = static_cast<double>(lost_flights(policy, operation.operation));
  if (flights == 0 || (share.is_null() && lost < flights)) return "-";
  const double late = share.is_null() ? 0 : share.get<double>() * (flights - lost);
  return fmt::format("{:.1f}", 100 * (late + lost) / flights);
}

/// `results` is a summary or a sweep's point.
std::vector<std::string> policy_row(const Json& results, std::size_t index, const OperationText& operation) {
  const Json& policy = results["policies"][index];
  const Json* const comparison = index == 0 ? nullptr : &results["comparisons"][index - 1];
  std::vector<std::string> row = operation.delay_cells(policy, comparison);
  row.insert(row.begin(), policy["name"]);
  row.push_back(comparison == nullptr
                    ? ""
                    : with_margin((*comparison)["gain"], (*comparison)["gain_ci95"], false, 100));
  if (operation.counts_losses) row.push_back(late_or_lost_text(policy, operation));
  const Json& delay = operation.figures(policy)["delay"];
  row.push_back(with_margin(delay["share_over_15min"], delay["share_over_15min_ci95"], false, 100));
  return row;
}

/// Per policy, the share of all its flights in each band of delay, and last the share that was lost.
void print_distributions(const Json& policies, const OperationText& operation, const char* heading) {
  constexpr std::array<std::int64_t, 12> all_edges{0, 1, 2, 5, 10, 15, 20, 30, 45, 60, 120, 240};
  constexpr double bar_length = 12;
  std::int64_t widest_bin = 1;
  std::int64_t longest = 0;
  for (const Json& all : policies) {
    const Json& policy = operation.figures(all);
    widest_bin = std::max<std::int64_t>(widest_bin, policy["delay_histogram"]["bin_seconds"]);
    if (!policy["delay"]["max"].is_null()) longest = std::max<std::int64_t>(longest, policy["delay"]["max"]);
  }
  std::vector<std::int64_t> edges;
  for (const std::int64_t minutes : all_edges) {
    if (60 * minutes % widest_bin == 0 && (edges.empty() || 60 * edges.back() < longest))
      edges.push_back(minutes);
  }

  Table table{{heading}, {"none"}};
  for (std::size_t band = 1; band < edges.size(); ++band)
    table.push_back({fmt::format("{}-{} min", edges[band - 1], edges[band])});
  if (60 * edges.back() < longest) table.push_back({fmt::format("over {} min", edges.back())});
  table.push_back({std::string(operation.lost)});
  std::vector<std::vector<double>> shares;
  double largest = 0;
  for (const Json& all : policies) {
    const Json& policy = operation.figures(all);
    std::vector<double>& bands = shares.emplace_back(table.size() - 1);
    const Json& histogram = policy["delay_histogram"];
    std::int64_t bin_end = 0;
    for (const Json& count : histogram["counts"]) {
      const auto band =
          std::ranges::count_if(edges, [&](std::int64_t minutes) { return 60 * minutes < bin_end; });
      bands[static_cast<std::size_t>(band)] += count.get<double>();
      bin_end += histogram["bin_seconds"].get<std::int64_t>();
    }
    bands.back() = static_cast<double>(lost_flights(all, operation.operation));
    for (double& share : bands) largest = std::max(largest, share *= 100 / policy["flights"].get<double>());
  }
  for (std::size_t policy = 0; policy < policies.size(); ++policy) {
    table.front().push_back(policies[policy]["name"]);
    for (std::size_t band = 0; band < shares[policy].size(); ++band) {
      const double share = shares[policy][band];
      const std::string bar(static_cast<std::size_t>(std::lround(bar_length * share / largest)), '#');
      table[band + 1].push_back(share > 0 && share < 0.05 ? " <0.1%"
                                                          : fmt::format("{:5.1f}% {}", share, bar));
    }
  }
  print_table(table, table.front().size());
}

void print_shares_of_possible_gain(const Json& summary) {
  const bool is_proven = std::ranges::all_of(
      summary["policies"], [](const Json& policy) { return policy.value("unproven_days", 0) == 0; });
  Table table{{"policy", "share of the best possible saving, %"}};
  for (const Json& pair : summary["comparisons"]) {
    const Json range = pair.value("share_of_possible_gain_range", Json());
    if (range.is_null()) continue;
    const double low = 100 * range[0].get<double>();
    const double high = 100 * range[1].get<double>();
    table.push_back({pair["policy"],
                     is_proven ? fmt::format("{:.1f}", low) : fmt::format("{:.1f} to {:.1f}", low, high)});
  }
  if (table.size() == 1) return;
  print_table(table);
  fmt::print("\n");
}

void print_run(const Json& summary) {
  const Json& policies = summary["policies"];
  const std::size_t days = summary["days"];
  const Json runs = Json::array({summary});
  const bool has_departures = any_has_departures(runs);
  const auto per_day = [&](const OperationText& operation) {
    return operation.figures(policies[0])["flights"].get<double>() / static_cast<double>(days);
  };
  const std::string flights =
      has_departures ? fmt::format("{:.1f} arrivals and {:.1f} departures", per_day({Operation::arrival}),
                                   per_day({Operation::departure}))
                     : fmt::format("{:.1f} flights", per_day({Operation::arrival}));
  fmt::print("{}: {} {}, {} a day, seed {}\n\n", printable(summary["scenario"].get<std::string>()), days,
             days == 1 ? "day" : "days", flights, whole_text(summary["seed"]));
  print_bills_of_run(summary);

  const std::vector<OperationText> operations = operations_in(runs);
  for (const OperationText& operation : operations) {
    Table table{policy_headings(operation)};
    for (std::size_t index = 0; index < policies.size(); ++index)
      table.push_back(policy_row(summary, index, operation));
    if (has_departures) fmt::print("{}\n", operation.title());
    print_table(table);
    fmt::print("\n");
  }
  print_legend(runs, operations, summary["objective"]);
  std::vector<RunwayRows> by_runway;
  for (const Json& policy : policies)
    by_runway.push_back({{policy["name"]}, policy, static_cast<double>(days)});
  print_by_runway({"policy"}, by_runway);
  print_shares_of_possible_gain(summary);
  print_weather_and_flow(summary);
  print_fuel_and_airspace(summary);
  print_who_pays_in_run(summary);
  for (const OperationText& operation : operations) {
    if (per_day(operation) > 0)
      print_distributions(policies, operation, has_departures ? operation.title() : "delay");
    fmt::print("\n");
  }
}

void print_sweep(const Json& results) {
  print_bills_of_sweep(results);
  const Json& points = results["points"];
  const bool has_departures = any_has_departures(points);
  const std::vector<OperationText> operations = operations_in(points);
  for (const OperationText& operation : operations) {
    Table table{results["keys"].get<std::vector<std::string>>()};
    for (const std::string& heading : policy_headings(operation)) table.front().push_back(heading);
    for (const Json& point : points) {
      for (std::size_t index = 0; operation.is_in(point) && index < point["policies"].size(); ++index) {
        std::vector<std::string>& row = table.emplace_back(point["values"].get<std::vector<std::string>>());
        for (const std::string& cell : policy_row(point, index, operation)) row.push_back(cell);
      }
    }
    if (has_departures) fmt::print("{}\n", operation.title());
    print_table(table, results["keys"].size() + 1);
    fmt::print("\n");
  }
  print_legend(points, operations, results["objective"]);
}

}  // namespace

void print_results(const Results& results) {
  if (results.is_sweep()) {
    print_sweep(results.summary);
  } else if (results.is_comparison()) {
    print_comparison(results.summary);
  } else {
    print_run(results.summary);
  }
  print_report_path(results.folder / report_name);
  for (const std::string& caveat : results.caveats) print_warning({.cause = caveat});
}

void print_report_path(const std::filesystem::path& report) {
  fmt::print("Report: {}\n", shell_word(report.string()));
}

}  // namespace arrivalsim
