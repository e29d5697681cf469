#include "analysis/statistics/leading_delay.hpp"

#include <algorithm>
#include <map>
#include <nlohmann/json.hpp>

#include "sim/model/fuel.hpp"

namespace arrivalsim {
namespace {

constexpr double most_hidden_share = 0.05;

/// −1 or 1 where the change is surely below or above zero, and else 0.
int verdict_on(const Json& comparison, const ChangeFields& fields) {
  const Json change = comparison.value(fields.value, Json());
  if (change.is_null()) return 0;
  const Json& interval = comparison[fields.interval];
  if ((interval.is_null() ? change : interval[0]) > 0) return 1;
  return (interval.is_null() ? change : interval[1]) < 0 ? -1 : 0;
}

/// 0 where it is null or missing.
std::int64_t count_in(const Json& policy, const char* pointer) {
  const Json count = policy.value(Json::json_pointer(pointer), Json());
  return count.is_null() ? 0 : count.get<std::int64_t>();
}

bool losses_turn_a_verdict(const Json& comparisons, const OperationFields& fields) {
  return std::ranges::any_of(comparisons, [&](const Json& comparison) {
    return !comparison.value(fields.change_with_losses.value, Json()).is_null() &&
           verdict_on(comparison, fields.delay_change) != verdict_on(comparison, fields.change_with_losses);
  });
}

bool losses_could_turn_a_finding(const Json& runs, const Json& between, const OperationFields& fields) {
  // By policy, both means in each run.
  std::map<std::string, std::vector<std::pair<double, double>>> means;
  for (const Json& run : runs) {
    if (losses_turn_a_verdict(run.value("comparisons", Json::array()), fields)) return true;
    for (const Json& policy : run["policies"]) {
      const Json delay = policy.value(Json::json_pointer(fields.pointer) / "delay", Json::object());
      const Json with_losses = delay.value("mean_with_diversions", Json());
      if (with_losses.is_null()) continue;
      const Json& mean = delay["mean"];
      if (losses_weigh(mean.is_null() ? std::nullopt : std::optional(mean.get<double>()), with_losses))
        return true;
      means[policy["name"]].emplace_back(mean, with_losses);
    }
  }
  for (auto& [policy, pairs] : means) {
    std::ranges::sort(pairs);
    if (!std::ranges::is_sorted(pairs, {}, &std::pair<double, double>::second)) return true;
  }
  return losses_turn_a_verdict(between, fields);
}

}  // namespace

std::int64_t lost_flights(const Json& policy, Operation operation) {
  if (operation == Operation::departure) return count_in(policy, "/departures/cancelled");
  return count_in(policy, "/diverted") + count_in(policy, "/cancelled_arrivals");
}

const char* lost_word(const Json& runs, Operation operation) {
  if (operation == Operation::departure) return "cancelled";
  bool cancels = false;
  bool diverts = false;
  for (const Json& run : runs) {
    cancels = cancels || run.contains("flow_control");
    for (const Json& policy : run["policies"]) diverts = diverts || count_in(policy, "/diverted") > 0;
  }
  return !cancels ? "diverted" : diverts ? "lost" : "cancelled";
}

void set_change(Json& comparison, const ChangeFields& fields, const std::optional<Estimate>& change) {
  comparison[fields.value] = value_json(change);
  comparison[fields.interval] = interval_json(change);
}

void set_fuel_change(Json& comparison, const std::optional<Estimate>& grams) {
  for (const auto& [fields, factor] : {std::pair{ChangeFields{"fuel_change", "fuel_ci95"}, 1.0},
                                       std::pair{ChangeFields{"co2_change", "co2_ci95"}, co2_per_fuel}})
    set_change(comparison, fields, grams ? std::optional(grams->times(factor / 1000)) : std::nullopt);
}

bool losses_weigh(std::optional<double> mean, double mean_with_losses) {
  return !mean || std::abs(mean_with_losses - *mean) > most_hidden_share * *mean;
}

Json leads_with_losses(const Json& runs, const Json& between) {
  Json leads;
  for (const Operation operation : both_operations)
    leads[plural_name(operation)] = losses_could_turn_a_finding(runs, between, operation_fields[operation]);
  return leads;
}

}  // namespace arrivalsim
