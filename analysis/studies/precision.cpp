#include "analysis/studies/precision.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "analysis/statistics/leading_delay.hpp"
#include "analysis/statistics/result_warnings.hpp"

namespace arrivalsim {

PrecisionGoal::PrecisionGoal(std::optional<double> seconds, const Scenario& scenario, bool varies)
    : seconds_(seconds),
      scenario_(scenario),
      varies_(varies),
      days_for_events_(seconds ? days_to_see_every_event(scenario) : 0) {}

std::size_t PrecisionGoal::next_stop(std::size_t days) const {
  const std::size_t pass = days_in_a_pass(scenario_).value_or(1);
  return (std::max({days, fewest_days_for_precision, days_for_events_}) + pass - 1) / pass * pass;
}

bool PrecisionGoal::is_reached(const DayStatistics& days) const {
  if (!seconds_ || next_stop(days.days()) != days.days()) return false;
  bool has_flights = false;
  for (const Operation operation : both_operations) {
    if (days.total(0, operation_columns[operation].flights).value_or(0) == 0) continue;
    has_flights = true;
    if (!is_precise(days, operation, *seconds_)) return false;
  }
  return has_flights;
}

bool PrecisionGoal::is_precise(const DayStatistics& days, Operation operation, double seconds) const {
  const Seconds price = scenario_.window_of(operation).diversion_delay;
  const std::size_t policies = scenario_.policies.size();
  const auto is_tight = [&](const std::optional<Estimate>& estimate) {
    return estimate && estimate->is_within(seconds);
  };
  bool counts_losses = false;
  for (std::size_t policy = 0; policy < policies; ++policy) {
    const std::optional<Estimate> mean = days.mean_delay(policy, operation);
    if (!mean) return false;
    counts_losses =
        counts_losses ||
        losses_weigh(mean->value, days.delay_with_losses(policy, operation, price).value_or(*mean).value);
  }
  if (policies == 1)
    return is_tight(days.mean_delay(0, operation)) &&
           (!counts_losses || is_tight(days.delay_with_losses(0, operation, price)));
  for (std::size_t policy = 1; policy < policies; ++policy) {
    if (!is_tight(days.mean_delay_change(policy, operation)) ||
        (counts_losses && !is_tight(days.delay_with_losses_change(policy, operation, price))))
      return false;
  }
  return true;
}

std::string PrecisionGoal::shortfall(std::size_t days) const {
  if (!varies_ && days == days_in_a_pass(scenario_))
    return fmt::format(
        "the {}'s {} dates are too few for --precision, and as nothing is random, repeats would add "
        "nothing",
        source_of_dates(scenario_), days);
  const std::string cause =
      days < days_for_events_ ? "--precision needs to see each event more often"
      : days < fewest_days_for_precision
          ? fmt::format("--precision needs at least {}", fewest_days_for_precision)
          : "an interval is still wider than --precision, and halving it takes four times the days";
  return fmt::format("stopped at the cap of {} days, but {}; raise --days and add --resume", days, cause);
}

}  // namespace arrivalsim
