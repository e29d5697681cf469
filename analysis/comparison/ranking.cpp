#include "analysis/comparison/ranking.hpp"

#include <algorithm>
#include <limits>
#include <map>
#include <nlohmann/json.hpp>
#include <set>

#include "analysis/appraisal/delay_bill.hpp"
#include "analysis/appraisal/who_pays.hpp"
#include "analysis/comparison/comparison_folder.hpp"
#include "analysis/comparison/pairing.hpp"
#include "analysis/store/stored_summary.hpp"
#include "analysis/store/tables.hpp"
#include "scheduler/problem/errors.hpp"

namespace arrivalsim {
namespace {

/// One scenario under one policy.
struct RankedOption {
  std::size_t scenario = 0;
  std::size_t policy = 0;
  /// Each of `bills` on each day. It is empty for money where the scenario has no costs.
  std::array<std::vector<double>, bills.size()> daily = {};
};

/// By the policy's name, in the order of the scenarios.
using OptionsByPolicy = std::map<std::string, std::vector<RankedOption>>;

std::vector<RankedOption> read_daily_bills(const std::filesystem::path& folder, const Json& summary,
                                           std::size_t scenario) {
  std::vector<std::string> names;
  std::vector<RankedOption> options;
  for (const Json& policy : summary.at("policies")) {
    options.push_back({scenario, names.size()});
    names.push_back(policy.at("name"));
  }
  std::array<std::vector<Moments::Term>, bills.size()> weights;
  for (std::size_t bill = 0; bill < bills.size(); ++bill) {
    if (const auto rates = rates_of(bills[bill], summary)) weights[bill] = weights_of_columns(*rates);
  }
  const auto add_day = [&](std::span<const DayRow> rows) {
    for (RankedOption& option : options) {
      for (std::size_t bill = 0; bill < bills.size() && !weights[bill].empty(); ++bill) {
        double& sum = option.daily[bill].emplace_back();
        for (const auto& [column, weight] : weights[bill])
          sum += weight * static_cast<double>(rows[option.policy].values[column].value_or(0));
      }
    }
  };
  read_days(folder / days_name, std::numeric_limits<std::uint64_t>::max(), names, add_day);
  return options;
}

/// Nothing unless both have that bill.
std::optional<Estimate> change_in_bill(std::size_t bill, const RankedOption& first, const RankedOption& later,
                                       const DaysTogether& days_together) {
  if (first.daily[bill].empty() || later.daily[bill].empty()) return std::nullopt;
  const auto with_count = [&](const RankedOption& option) {
    DailyValues days;
    for (const double sum : option.daily[bill]) days.push_back({sum, 1});
    return days;
  };
  return PairedDays(with_count(first), with_count(later), days_together(first.scenario, later.scenario))
      .change(0, 1);
}

/// In seconds, over arrivals and departures together.
Json overall_mean_delay(const Json& scenario, const Json& policy, bool counts_losses) {
  double flights = 0;
  for (const Operation operation : both_operations) {
    const Json figures =
        policy.value(Json::json_pointer(operation_fields[operation].pointer), Json::object());
    flights += figures.value(counts_losses ? "flights" : operation_columns[operation].served, 0.0);
  }
  const double minutes = policy.at(bills[bill_index(false, counts_losses)].total.value);
  return flights > 0 ? Json(60 * minutes * scenario.at("days").get<double>() / flights) : Json();
}

/// Otherwise money would rank the prices, and not the options.
bool have_one_price_list(const std::vector<RankedOption>& options, const Json& scenarios) {
  ByOperation<std::set<double>> prices;
  for (const RankedOption& option : options) {
    const Json& scenario = scenarios[option.scenario];
    const auto rates = rates_of(bills[bill_index(true, false)], scenario);
    if (!rates) return false;
    for (const Operation operation : both_operations) {
      const Json::json_pointer figures(operation_fields[operation].pointer);
      if (scenario["policies"][0].value(figures / "flights", 0.0) > 0)
        prices[operation].insert((*rates)[operation].second);
    }
  }
  return std::ranges::all_of(prices.values, [](const auto& own) { return own.size() <= 1; }) &&
         std::ranges::any_of(prices.values, [](const auto& own) { return !own.empty() && *own.begin() > 0; });
}

/// The `summary` with the longest delay that a lost flight counts as in any of the `scenarios`. By its own,
/// an option that diverts sooner would seem to save, as its diversions count for less.
Json with_common_loss_delays(Json summary, const Json& scenarios) {
  for (const Operation operation : both_operations) {
    const char* const key = operation_fields[operation].price;
    for (const Json& scenario : scenarios) {
      if (summary.contains(key) && scenario.value(key, Json(0)) > summary[key]) summary[key] = scenario[key];
    }
  }
  return summary;
}

std::optional<Estimate> mean_of_days(const std::vector<double>& days) {
  Moments moments(1);
  for (const double day : days) moments.add({day});
  return moments.mean(0);
}

/// Every two options are set against each other on their paired days, since two changes against the first
/// scenario may have intervals that overlap and yet surely differ.
Json ranking_json(const std::string& policy, std::vector<RankedOption> options, const Json& scenarios,
                  bool counts_losses, const DaysTogether& days_together) {
  const bool by_money = have_one_price_list(options, scenarios);
  const std::size_t bill = bill_index(by_money, counts_losses);
  const auto figures_of = [&](const RankedOption& option) -> const Json& {
    return scenarios[option.scenario]["policies"][option.policy];
  };
  std::ranges::stable_sort(options, {}, [&](const RankedOption& option) {
    return figures_of(option).at(bills[bill].total.value).get<double>();
  });
  Json rows = Json::array();
  for (const RankedOption& option : options) {
    const Json& scenario = scenarios[option.scenario];
    const std::size_t rank = rows.size() + 1;
    rows.push_back({{"scenario", scenario["name"]},
                    {"rank", rank},
                    {"best_rank", rank},
                    {"worst_rank", rank},
                    {"not_told_from", Json::array()},
                    {"mean_delay", overall_mean_delay(scenario, figures_of(option), counts_losses)}});
  }
  for (std::size_t better = 0; better < options.size(); ++better) {
    for (std::size_t worse = better + 1; worse < options.size(); ++worse) {
      // In the order of the scenarios, so that against the first it is the very change that is shown.
      const auto [one, other] =
          std::ranges::minmax(options[better], options[worse], {}, &RankedOption::scenario);
      const Estimate gap = change_in_bill(bill, one, other, days_together).value_or(Estimate{});
      if (gap.margin && std::abs(gap.value) > *gap.margin) continue;
      rows[better]["not_told_from"].push_back(rows[worse]["scenario"]);
      rows[worse]["not_told_from"].push_back(rows[better]["scenario"]);
      rows[better]["worst_rank"] = rows[better]["worst_rank"].get<std::size_t>() + 1;
      rows[worse]["best_rank"] = rows[worse]["best_rank"].get<std::size_t>() - 1;
    }
  }
  return {{"policy", policy}, {"by_money", by_money}, {"counts_losses", counts_losses}, {"options", rows}};
}

/// The one to lead with comes first: that of the first scenario's earliest policy which the most others run.
Json rankings_json(const OptionsByPolicy& options, const Json& comparison,
                   const DaysTogether& days_together) {
  const Json& scenarios = comparison["scenarios"];
  const bool counts_losses = bills_count_losses(scenarios, comparison["comparisons"]);
  std::vector<Json> rankings;
  for (const Json& policy : scenarios[0]["policies"]) {
    const std::vector<RankedOption>& own = options.at(policy["name"]);
    if (own.size() > 1)
      rankings.push_back(ranking_json(policy["name"], own, scenarios, counts_losses, days_together));
  }
  std::ranges::stable_sort(rankings, std::greater{},
                           [](const Json& ranking) { return ranking["options"].size(); });
  return rankings;
}

}  // namespace

void add_rankings(const std::filesystem::path& folder, Json& comparison, const DaysTogether& days_together) {
  Json& scenarios = comparison["scenarios"];
  const Json first = with_common_loss_delays(read_summary(folder / compared_folder(0)), scenarios);
  OptionsByPolicy options;
  Json burdens = Json::array();
  for (std::size_t index = 0; index < scenarios.size(); ++index) {
    const std::filesystem::path own = folder / compared_folder(index);
    const Json summary = with_common_loss_delays(read_summary(own), scenarios);
    if (summary.at("days") != scenarios[index].at("days"))
      throw InputError({own.string()}, "this run no longer has the days of the comparison");
    for (RankedOption& option : read_daily_bills(own, summary, index)) {
      const Json& policy = summary["policies"][option.policy];
      Json& figures = scenarios[index]["policies"].at(option.policy);
      for (std::size_t bill = 0; bill < bills.size(); ++bill) {
        // One that an earlier release stored has none.
        const bool is_as_in_run = !bills[bill].counts_losses && figures.contains(bills[bill].total.value);
        if (!is_as_in_run && !option.daily[bill].empty())
          set_change(figures, bills[bill].total, mean_of_days(option.daily[bill]));
      }
      options[policy["name"]].push_back(std::move(option));
    }
    for (Json& pair : comparison["comparisons"]) {
      if (pair["scenario"] != scenarios[index]["name"]) continue;
      const RankedOption& before = options.at(pair["policy"]).front();
      const RankedOption& after = options.at(pair["policy"]).back();
      for (std::size_t bill = 0; bill < bills.size(); ++bill) {
        if (const auto change = change_in_bill(bill, before, after, days_together))
          set_change(pair, bills[bill].change, change);
      }
      burdens
          .emplace_back(Json{
              {"scenario", pair["scenario"]}, {"baseline", pair["baseline"]}, {"policy", pair["policy"]}})
          .update(who_pays({first["policies"][before.policy], first},
                           {summary["policies"][after.policy], summary}));
    }
  }
  Json rankings = rankings_json(options, comparison, days_together);
  comparison["rankings"] = std::move(rankings);
  comparison["who_pays"] = std::move(burdens);
}

Json read_ranked_comparison(const std::filesystem::path& folder) {
  Json stored = read_comparison(folder);
  if (stored.contains("rankings")) return stored;
  try {
    Json ranked = stored;
    // By number, since this release may read their timetables otherwise. Where those have other dates, the
    // intervals only come out wider.
    add_rankings(folder, ranked, [&](std::size_t one, std::size_t other) {
      return pair_by_number(stored["scenarios"][one].at("days"), stored["scenarios"][other].at("days"));
    });
    return ranked;
  } catch (const std::exception&) {
    return stored;  // Its report needed only compare.json, so the runs may be gone, or be other ones by now.
  }
}

}  // namespace arrivalsim
