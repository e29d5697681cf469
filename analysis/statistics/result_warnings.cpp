#include "analysis/statistics/result_warnings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <nlohmann/json.hpp>

#include "analysis/statistics/leading_delay.hpp"
#include "scenarios/text/duration.hpp"
#include "sim/traffic/draws.hpp"

namespace arrivalsim {
namespace {

struct EventCount {
  std::size_t with = 0;
  std::size_t without = 0;

  [[nodiscard]] bool is_enough() const { return std::min(with, without) >= fewest_days_with_an_event; }
};

/// From day 1 until it is enough, or to the day `last`.
EventCount count_event(const Scenario& scenario, std::size_t event, std::size_t last) {
  EventCount count;
  for (std::size_t day = 1; day <= last && !count.is_enough(); ++day)
    ++(event_happens(scenario, event, day) ? count.with : count.without);
  return count;
}

std::string folders_text(std::vector<std::string> folders) {
  constexpr std::size_t most_named = 4;
  if (folders.size() <= most_named) return fmt::to_string(fmt::join(folders, ", "));
  const std::size_t more = folders.size() - most_named + 1;
  folders.resize(most_named - 1);
  return fmt::format("{} and {} more", fmt::join(folders, ", "), more);
}

/// As "LAM on 3 of 200 days". Empty if no stack overflowed.
std::string overflows_text(const Json& policy, std::size_t days) {
  std::vector<std::string> places;
  for (const Json& route : policy.value("by_route", Json::array())) {
    if (route.value("overflow_days", 0) > 0)
      places.push_back(
          fmt::format("{} on {}", route["route"].get<std::string>(), route["overflow_days"].dump()));
  }
  return places.empty() ? "" : fmt::format("{} of {} days", fmt::join(places, ", "), days);
}

void warn_of_unequal_prices(const Json& runs, std::vector<std::string>& warnings) {
  const Json leads = leads_with_losses(runs, Json::array());
  for (const Operation operation : both_operations) {
    const OperationFields& fields = operation_fields[operation];
    std::set<std::int64_t> prices;
    for (const Json& run : runs) {
      const auto loses = [&](const Json& policy) { return lost_flights(policy, operation) > 0; };
      if (std::ranges::any_of(run["policies"], loses) && run.value(fields.price, Json()).is_number())
        prices.insert(run[fields.price].get<std::int64_t>());
    }
    if (prices.size() < 2 || leads[plural_name(operation)] != true) continue;
    warnings.push_back(fmt::format(
        "a {} flight counts as a delay of {} in one run and of {} in another, which by itself moves the mean "
        "that "
        "includes them; {}",
        lost_word(runs, operation), duration_text(Seconds{*prices.begin()}),
        duration_text(Seconds{*prices.rbegin()}),
        operation == Operation::arrival ? "give all the same window.diversion_delay"
                                        : "it follows departures.max_delay, so go by the cancellations too"));
  }
}

}  // namespace

std::size_t days_to_see_every_event(const Scenario& scenario) {
  std::size_t days = 0;
  for (std::size_t event = 0; event < scenario.events.size(); ++event) {
    if (!scenario.events[event].is_by_chance()) continue;
    const EventCount count = count_event(scenario, event, scenario.days);
    if (!count.is_enough()) return scenario.days + 1;
    days = std::max(days, count.with + count.without);
  }
  return days;
}

std::vector<std::string> warnings_of_rare_events(const Scenario& scenario, std::size_t days) {
  std::vector<std::string> warnings;
  for (std::size_t event = 0; event < scenario.events.size(); ++event) {
    if (!scenario.events[event].is_by_chance()) continue;
    const EventCount count = count_event(scenario, event, days);
    if (count.is_enough()) continue;
    const double chance = scenario.events[event].probability;
    // Half as many again as it takes on average, which is nearly always enough.
    const double advised = std::ceil(1.5 * fewest_days_with_an_event / std::min(chance, 1 - chance) - 1e-6);
    warnings.push_back(fmt::format(
        "events.{}: this event happened on {} of {} days; with under {} days {} it, the means and their "
        "intervals "
        "may be far off; {}",
        event, count.with, days, fewest_days_with_an_event,
        count.with < count.without ? "that have" : "that lack",
        advised > static_cast<double>(max_days)
            ? "study such a day with probability 1"
            : fmt::format("run {:.0f} days or more", std::max(advised, 1.5 * static_cast<double>(days)))));
  }
  return warnings;
}

std::vector<std::string> warnings_of_bad_days(const Scenario& scenario, const Statistics& statistics) {
  constexpr std::int64_t long_holding = 3600;
  if (scenario.flow_control) return {};
  const DayStatistics& days = statistics.days;
  const auto are_many = [](DayValue some, DayValue all, Cost one_in) {
    constexpr Cost fewest = 10;
    return some >= fewest && some.value_or(0) * one_in >= all;
  };
  bool diverts_many = false;
  bool holds_many = false;
  for (std::size_t policy = 0; policy < scenario.policies.size(); ++policy) {
    const DayValue flights = days.total(policy, "flights");
    diverts_many = diverts_many || are_many(days.total(policy, "diverted"), flights, 20) ||
                   are_many(days.greatest(policy, "diverted"), days.greatest(policy, "flights"), 5);
    const Tallies& tallies = statistics.counts.policies[policy].tallies[Operation::arrival];
    if (days.greatest(policy, "max_delay") < long_holding || !tallies.has("delays")) continue;
    Cost held = 0;
    for (const auto& [delay, count] : tallies.whole("delays").entries())
      held += delay >= long_holding ? count : 0;
    holds_many = holds_many || are_many(held, flights, 50);
  }
  if (!diverts_many && !holds_many) return {};
  return {
      fmt::format("many arrivals {}; a real airport would hold them at their origins, and cancel some, which "
                  "flow_control accounts for",
                  diverts_many ? "divert" : "wait in the air for an hour or more")};
}

std::string moved_demand_warning(double share, const std::string& where, const std::string& noun) {
  return fmt::format(
      "demand is given by load, a share of capacity, so the arrivals change with the capacity, by {:+.1f}% "
      "{}, which "
      "hides most of its effect on delay; add --same-demand to hold the first {}'s rates",
      100 * share, where, noun);
}

void add_warnings_of_figures(Json& summary) {
  const auto warn = [&](const std::string& text) {
    Json& warnings = summary["warnings"];
    if (std::find(warnings.begin(), warnings.end(), text) == warnings.end()) warnings.push_back(text);
  };
  for (const Json& policy : summary.at("policies")) {
    const std::string name = policy.at("name");
    if (policy.at("unproven_ticks") != 0) {
      warn(fmt::format("{}: {} of {} ticks were not proven optimal", name, policy["unproven_ticks"].dump(),
                       policy.at("ticks").dump()));
    }
    if (policy.value("unproven_days", 0) != 0) {
      warn(
          fmt::format("{}: {} of {} days were not proven optimal, so the best possible may be better than it "
                      "shows; days.csv has their lower bounds",
                      name, policy["unproven_days"].dump(), summary.at("days").dump()));
    }
    if (policy.value("overtaking_orders", 0) != 0) {
      warn(fmt::format(
          "{}: {} of its orders had a flight pass another on its route, and were set aside as infeasible",
          name, policy["overtaking_orders"].dump()));
    }
    if (const std::string overflows = overflows_text(policy, summary.at("days")); !overflows.empty())
      warn(
          fmt::format("{}: more flights held than a stack has levels, at {}; real flights would wait further "
                      "out, or not take off",
                      name, overflows));
  }
  if (summary.contains("fuel_rates") && summary["policies"].at(0).at("fuel_per_day").is_null())
    warn("fuel_per_day is null: days stored by an earlier release lack it");
  // Where flights land, every figure of delay exists unless it was never recorded.
  const Json& baseline = summary["policies"].at(0);
  for (const auto& [name, value] : baseline.at("delay").items()) {
    if (baseline.at("landed") != 0 && value.is_null() && !name.ends_with("_ci95"))
      warn(fmt::format("delay.{} is null: days stored in an older format lack it", name));
  }
  for (const Json& change : summary.at("model_changes")) warn(change);
}

std::vector<std::string> gather_warnings(const Json& runs, const std::set<std::string>& given) {
  std::vector<std::string> warnings;
  std::map<std::string, std::vector<std::string>> folders;
  for (const Json& run : runs) {
    for (const std::string text : run["warnings"]) {
      if (given.contains(text)) continue;
      if (!folders.contains(text)) warnings.push_back(text);
      folders[text].push_back(run.value("name", run["folder"]));
    }
  }
  for (std::string& text : warnings) {
    if (const auto& own = folders[text]; own.size() < runs.size()) text.insert(0, folders_text(own) + ": ");
  }
  warn_of_unequal_prices(runs, warnings);
  return warnings;
}

}  // namespace arrivalsim
