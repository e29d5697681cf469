#include "analysis/appraisal/delay_bill.hpp"

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

namespace arrivalsim {
namespace {

constexpr ByOperation<const char*> price_keys{{"arrival_minute", "departure_minute"}};

bool losses_move_a_change(const Json& comparisons) {
  const ChangeFields& plain = bills[bill_index(false, false)].change;
  const ChangeFields& with_losses = bills[bill_index(false, true)].change;
  return std::ranges::any_of(comparisons, [&](const Json& pair) {
    if (pair.value(plain.value, Json()).is_null()) return false;
    const double change = pair[plain.value];
    const Json& interval = pair[plain.interval];
    const double margin = interval.is_null() ? 0 : interval[1].get<double>() - change;
    // The two are sums of other terms, so their last digits may differ though no flight does.
    constexpr double rounding = 1e-6;
    return std::abs(pair[with_losses.value].get<double>() - change) > margin + rounding;
  });
}

}  // namespace

std::optional<ByOperation<BillRates>> rates_of(const Bill& bill, const Json& run) {
  if (bill.is_money && !run.contains("costs")) return std::nullopt;
  ByOperation<BillRates> rates;
  for (const Operation operation : both_operations) {
    double minute = 1;
    if (bill.is_money) {
      const Json& price = run["costs"].at(price_keys[operation]);
      minute = price.is_null() ? 0 : price.get<double>() * run["costs"].at("days_per_year").get<double>();
    }
    const double loss = bill.counts_losses ? run.value(operation_fields[operation].price, 0.0) : 0;
    rates[operation] = {minute / 60, loss * minute / 60};
  }
  return rates;
}

std::vector<Moments::Term> weights_of_columns(const ByOperation<BillRates>& rates) {
  std::vector<Moments::Term> terms;
  for (const Operation operation : both_operations) {
    terms.push_back({column_index(operation_columns[operation].total_delay), rates[operation].second});
    terms.push_back({column_index(operation_columns[operation].lost), rates[operation].loss});
  }
  return terms;
}

Json costs_json(const Costs& costs) {
  Json json{{"currency", costs.currency}};
  for (const Operation operation : both_operations)
    json[price_keys[operation]] = to_json(costs.minute(operation));
  json["days_per_year"] = costs.days_per_year;
  return json;
}

void add_bills(const DayStatistics& days, Json& summary) {
  for (const Bill& bill : bills) {
    const std::optional<ByOperation<BillRates>> rates = rates_of(bill, summary);
    if (!rates) continue;
    const std::vector<Moments::Term> terms = weights_of_columns(*rates);
    for (std::size_t policy = 0; policy < summary["policies"].size(); ++policy) {
      set_change(summary["policies"][policy], bill.total, days.sum_per_day(policy, terms));
      if (policy > 0)
        set_change(summary["comparisons"][policy - 1], bill.change, days.change_of_sum(policy, terms));
    }
  }
}

bool bills_count_losses(const Json& runs, const Json& between) {
  const Json leads = leads_with_losses(runs, between);
  return std::ranges::count(leads, Json(true)) > 0 || losses_move_a_change(between) ||
         std::ranges::any_of(runs, [](const Json& run) {
           return losses_move_a_change(run.value("comparisons", Json::array()));
         });
}

}  // namespace arrivalsim
