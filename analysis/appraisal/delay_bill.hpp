#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "analysis/statistics/day_statistics.hpp"
#include "analysis/statistics/leading_delay.hpp"

// A bill is the delay of arrivals and departures together, in minutes a day or in money a year.

namespace arrivalsim {

/// One way to add up delay, and the fields that hold it.
struct Bill {
  bool is_money = false;
  /// Whether a flight that is lost counts as its `diversion_delay`, and not as nothing.
  bool counts_losses = false;
  /// In a policy's figures, and in a comparison.
  ChangeFields total, change;
};

inline constexpr std::array<Bill, 4> bills{{
    {false,
     false,
     {"delay_minutes_per_day", "delay_minutes_per_day_ci95"},
     {"delay_minutes_change_per_day", "delay_minutes_change_per_day_ci95"}},
    {false,
     true,
     {"delay_minutes_with_diversions_per_day", "delay_minutes_with_diversions_per_day_ci95"},
     {"delay_minutes_with_diversions_change_per_day", "delay_minutes_with_diversions_change_per_day_ci95"}},
    {true,
     false,
     {"money_per_year", "money_per_year_ci95"},
     {"money_change_per_year", "money_change_per_year_ci95"}},
    {true,
     true,
     {"money_with_diversions_per_year", "money_with_diversions_per_year_ci95"},
     {"money_with_diversions_change_per_year", "money_with_diversions_change_per_year_ci95"}},
}};

/// Where in `bills` that one is.
[[nodiscard]] constexpr std::size_t bill_index(bool is_money, bool counts_losses) {
  return (is_money ? 2 : 0) + (counts_losses ? 1 : 0);
}

/// What one operation adds to a bill, for each second of delay a day and for each flight lost a day.
struct BillRates {
  double second = 0, loss = 0;
};

/// Those of the `run`, which is a summary or a compared scenario. Nothing for money where it has no `costs`.
[[nodiscard]] std::optional<ByOperation<BillRates>> rates_of(const Bill& bill, const Json& run);

/// The same as weights of the columns of days.csv.
[[nodiscard]] std::vector<Moments::Term> weights_of_columns(const ByOperation<BillRates>& rates);

/// The `costs` of a summary.
[[nodiscard]] Json costs_json(const Costs& costs);

/// Gives each policy of a `summary` its bills, and each comparison the changes in them. The summary must
/// have its prices of lost flights, and any `costs`.
void add_bills(const DayStatistics& days, Json& summary);

/// Whether the bills to lead with are those that count lost flights. They are where the mean delay does so,
/// and where those flights move some change in delay beyond its interval. The arguments are as for
/// `leads_with_losses`.
[[nodiscard]] bool bills_count_losses(const Json& runs, const Json& between);

}  // namespace arrivalsim
