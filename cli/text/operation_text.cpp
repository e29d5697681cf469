#include "cli/text/operation_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "analysis/studies/precision.hpp"
#include "scenarios/text/duration.hpp"

namespace arrivalsim {

std::string with_margin(const Json& value, const Json& interval, bool with_sign, double factor) {
  if (value.is_null()) return "-";
  const double number = factor * value.get<double>();
  std::string text = with_sign ? fmt::format("{:+.1f}", number) : fmt::format("{:.1f}", number);
  if (!interval.is_null()) text += fmt::format(" ± {:.1f}", factor * interval[1].get<double>() - number);
  return text;
}

std::string whole_text(const Json& value) { return value.is_null() ? "-" : value.dump(); }

std::vector<std::string> OperationText::delay_headings() const {
  if (!counts_losses) return {"mean delay, s", "p50", "p95", "max", std::string(lost), "change, s"};
  const bool arrives = operation == Operation::arrival;
  return {lost == "diverted" ? "mean with diversions, s"
          : lost == "lost"   ? "mean with losses, s"
                             : "mean with cancellations, s",
          "change, s",
          std::string(lost),
          arrives ? "mean of landed, s" : "mean of departed, s",
          "p50",
          "p95",
          "max"};
}

std::vector<std::string> OperationText::delay_cells(const Json& policy, const Json* comparison,
                                                    const char* otherwise) const {
  const Json& delay = figures(policy)["delay"];
  const ChangeFields& changed = counts_losses ? fields().change_with_losses : fields().delay_change;
  const std::string change = comparison == nullptr
                                 ? otherwise
                                 : with_margin(comparison->value(changed.value, Json()),
                                               comparison->value(changed.interval, Json()), true);
  const std::string count = std::to_string(lost_flights(policy, operation));
  std::vector<std::string> cells{with_margin(delay["mean"], delay["mean_ci95"], false),
                                 whole_text(delay["p50"]), whole_text(delay["p95"]),
                                 whole_text(delay["max"])};
  if (counts_losses) {
    cells.insert(cells.begin(),
                 {with_margin(delay["mean_with_diversions"], delay["mean_with_diversions_ci95"], false),
                  change, count});
  } else {
    cells.insert(cells.end(), {count, change});
  }
  return cells;
}

bool any_has_departures(const Json& runs) {
  return std::ranges::any_of(runs,
                             [](const Json& run) { return OperationText{Operation::departure}.is_in(run); });
}

std::vector<OperationText> operations_in(const Json& runs, const Json& between) {
  const Json leads = leads_with_losses(runs, between);
  const auto text_of = [&](Operation operation) {
    return OperationText{operation, leads[plural_name(operation)], lost_word(runs, operation)};
  };
  if (!any_has_departures(runs)) return {text_of(Operation::arrival)};
  if (std::ranges::all_of(runs, [](const Json& run) { return run["policies"][0]["flights"] == 0; }))
    return {text_of(Operation::departure)};
  return {text_of(Operation::arrival), text_of(Operation::departure)};
}

void print_legend(const Json& runs, const std::vector<OperationText>& operations,
                  const std::string& objective) {
  for (const OperationText& operation : operations) {
    if (!operation.counts_losses) continue;
    std::set<Json> prices;
    for (const Json& run : runs) {
      if (operation.is_in(run)) prices.insert(run.value(operation.fields().price, Json()));
    }
    const bool is_one = prices.size() == 1 && prices.begin()->is_number();
    fmt::print(
        "Leaving out the {} {} could mislead, so the first mean and its change count each as {}.\n",
        operation.lost,
        operation.operation == Operation::arrival && operation.lost == "cancelled" ? "arrivals" : "flights",
        is_one ? "a delay of " + duration_text(Seconds{prices.begin()->get<std::int64_t>()})
               : "a long delay");
  }
  std::size_t days = max_days;
  for (const Json& run : runs) days = std::min<std::size_t>(days, run["days"]);
  const char* const intervals = days == 1 ? "One day gives no interval."
                                : days < fewest_days_for_precision
                                    ? "± gives the 95% interval, which runs narrow under 30 days."
                                    : "± gives the 95% interval.";
  fmt::print("{} are of the flights that {} {}\n",
             std::ranges::any_of(operations, &OperationText::counts_losses) ? "Other delays" : "Delays",
             any_has_departures(runs) ? "land or take off." : "land.", intervals);
  if (!objective.empty()) {
    fmt::print("Cost is not money, but what the optimiser minimises: the sum of every flight's {}.\n",
               objective == "squared" ? "squared delay, in s²" : "delay, in s");
  }
  fmt::print("\n");
}

}  // namespace arrivalsim
