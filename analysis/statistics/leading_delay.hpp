#pragma once

#include "analysis/statistics/json.hpp"
#include "scheduler/problem/operation.hpp"

// Mean delay is over the flights that land, so losing the most delayed flights lowers it. Where that could
// turn a finding, every output leads with the mean that counts them.

namespace arrivalsim {

/// A change and its interval, as fields of a comparison.
struct ChangeFields {
  const char *value, *interval;
};

/// Where results keep one operation's figures.
struct OperationFields {
  /// Inside a policy.
  const char* pointer;
  /// The count of flights that are diverted or, of departures, cancelled, and the summary's field for the
  /// delay that one counts as.
  const char *lost, *price;
  ChangeFields delay_change, change_with_losses, losses_change;
};

inline constexpr ByOperation<OperationFields> operation_fields{
    {{{"",
       "diverted",
       "diversion_delay",
       {"mean_delay_change", "ci95"},
       {"mean_with_diversions_change", "mean_with_diversions_ci95"},
       {"diverted_per_day_change", "diverted_ci95"}},
      {"/departures",
       "cancelled",
       "cancellation_delay",
       {"departure_delay_change", "departure_ci95"},
       {"departure_mean_with_diversions_change", "departure_mean_with_diversions_ci95"},
       {"cancelled_per_day_change", "cancelled_ci95"}}}}};

/// An operation's `losses_change` is of one column of days.csv. For arrivals that is the diverted alone, and
/// this is with those that flow control cancelled.
inline constexpr ChangeFields lost_arrivals_change{"lost_arrivals_per_day_change", "lost_arrivals_ci95"};

/// How many flights of that operation `policy` lost in any way. It is 0 where it has no such operation.
[[nodiscard]] std::int64_t lost_flights(const Json& policy, Operation operation);

/// What became of the flights of that operation that `runs` lost: "diverted", "cancelled", or "lost" for
/// both.
[[nodiscard]] const char* lost_word(const Json& runs, Operation operation);

/// Sets both `fields` of `comparison`, to null where there is no `change`.
void set_change(Json& comparison, const ChangeFields& fields, const std::optional<Estimate>& change);

/// Sets the changes in fuel and CO₂, in kilograms a day, from that in `grams` of fuel.
void set_fuel_change(Json& comparison, const std::optional<Estimate>& grams);

/// Whether the flights that are lost add more than a twentieth to a mean delay, or none is served.
[[nodiscard]] bool losses_weigh(std::optional<double> mean, double mean_with_losses);

/// For each operation by its plural name, whether to lead with the mean that counts lost flights. It is so if
/// they weigh under some policy, change the verdict of a comparison, or change the order of two runs.
/// Each of `runs` has `policies`, and may have `comparisons`. Those `between` runs count too.
[[nodiscard]] Json leads_with_losses(const Json& runs, const Json& between);

}  // namespace arrivalsim
