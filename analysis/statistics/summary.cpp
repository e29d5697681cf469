#include "analysis/statistics/summary.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "scheduler/problem/objective.hpp"
#include "sim/model/demand.hpp"

namespace arrivalsim {
namespace {

/// Sets `field` of `figure` in the `json` of the policy with that index.
void add_field(const Figure& figure, const SummaryField& field, const Scenario& scenario,
               const Statistics& statistics, std::size_t policy, Json& json) {
  using Fold = SummaryField::Fold;
  const DayStatistics& days = statistics.days;
  Json& value = json[Json::json_pointer(field.path)];
  if (field.fold == Fold::tallied) {
    const Tallies& tallies = statistics.counts.policies[policy].tallies;
    if (std::ranges::all_of(field.needed_tallies, std::bind_front(&Tallies::has, &tallies)))
      value = field.from_tallies(tallies, scenario.separation);
  } else if (field.fold == Fold::total || field.fold == Fold::greatest) {
    const DayValue whole =
        field.fold == Fold::total ? days.total(policy, figure.column) : days.greatest(policy, figure.column);
    if (whole) value = static_cast<std::int64_t>(*whole);
  } else {
    const bool is_per_day = field.fold == Fold::per_day;
    const DayValue dividend = days.total(policy, figure.column);
    const DayValue divisor = is_per_day ? DayValue(days.days()) : days.total(policy, field.divisor);
    if (dividend && divisor) value = quotient_json(*dividend, *divisor);
    if (!field.has_interval) return;
    json[Json::json_pointer(field.interval_path())] = interval_json(
        is_per_day ? days.per_day(policy, figure.column) : days.ratio(policy, figure.column, field.divisor));
  }
}

Json policy_json(const Scenario& scenario, const Statistics& statistics, std::size_t policy) {
  const PolicyChoice& choice = scenario.policies[policy];
  Json json{{"name", choice.name}, {"use", choice.use}, {"max_shift", to_json(choice.max_shift)}};
  for (const Figure& figure : figures()) {
    for (const SummaryField& field : figure.fields) {
      if (!field.is_for_hindsight || choice.use == hindsight_policy)
        add_field(figure, field, scenario, statistics, policy, json);
    }
  }
  return json;
}

Json comparisons(const Scenario& scenario, const DayStatistics& days) {
  const auto hindsight = std::ranges::find_if(scenario.policies, [](const PolicyChoice& choice) {
    return choice.use == hindsight_policy && !choice.max_shift;
  });
  const auto saving = [&](std::size_t policy) {
    return days.total(0, "cost").value_or(0) - days.total(policy, "cost").value_or(0);
  };
  Json list = Json::array();
  for (std::size_t policy = 1; policy < scenario.policies.size(); ++policy) {
    Json& pair = list.emplace_back(
        Json{{"policy", scenario.policies[policy].name}, {"baseline", scenario.policies.front().name}});
    const auto add = [&](const char* name, const char* interval, const std::optional<Estimate>& estimate) {
      pair[name] = value_json(estimate);
      pair[interval] = interval_json(estimate);
    };
    add("mean_delay_change", "ci95", days.mean_delay_change(policy));
    add("gain", "gain_ci95", days.share_saved(policy, "cost"));
    add("diverted_per_day_change", "diverted_ci95", days.change_per_day(policy, "diverted"));
    if (hindsight == scenario.policies.end()) continue;
    const Cost possible = saving(static_cast<std::size_t>(hindsight - scenario.policies.begin()));
    // With cheap diversions, or days left unproven, a policy can cost less than hindsight.
    pair["share_of_possible_gain"] =
        possible >= std::max<Cost>(0, saving(policy)) ? quotient_json(saving(policy), possible) : Json();
  }
  return list;
}

Json demand(const Scenario& scenario, const Statistics& statistics) {
  const Tallies& tallies = statistics.counts.policies.front().tallies;
  if (!tallies.has("hour_flights")) return {};
  const CategoryMix mix = category_mix(scenario);
  Json hours = Json::array();
  for (const auto& [hour, flights] : tallies.whole("hour_flights").entries()) {
    hours.push_back({{"hour", hour},
                     {"flights_per_day", quotient_json(flights, statistics.days.days())},
                     {"capacity", hourly_capacity(scenario, mix, hour)}});
  }
  return {{"first_come_capacity", scenario.separation.first_come_capacity(mix)}, {"by_hour", hours}};
}

Json busiest_hour(const Separation& separation, const BusiestHour& busiest) {
  if (busiest.arrivals.empty()) return {};
  Json flights = Json::array();
  for (const BusiestHour::Arrival& arrival : busiest.arrivals) {
    Json landings = Json::array();
    for (const auto& landing : arrival.landings) landings.push_back(to_json(landing));
    flights.push_back({{"id", arrival.id},
                       {"category", category_name(separation, arrival.category)},
                       {"target", arrival.target},
                       {"landings", landings}});
  }
  return {{"hour", busiest.hour}, {"flights", flights}};
}

Json separation_json(const Separation& separation) {
  Json rows = Json::array();
  for (const CategoryIndex leader : category_indices(separation)) {
    Json& row = rows.emplace_back(Json::array());
    for (const CategoryIndex follower : category_indices(separation))
      row.push_back(gap_between(separation, leader, follower).count());
  }
  return {{"categories", separation.categories()}, {"seconds", rows}};
}

}  // namespace

Json summarise(const Scenario& scenario, const Statistics& statistics) {
  Json policies = Json::array();
  for (std::size_t policy = 0; policy < scenario.policies.size(); ++policy) {
    policies.push_back(policy_json(scenario, statistics, policy));
  }
  const auto* timetable = std::get_if<Timetable>(&scenario.traffic.source);
  return {{"scenario", scenario.name},
          {"seed", scenario.seed},
          {"days", statistics.days.days()},
          {"timetable_dates", timetable != nullptr ? Json(timetable->size()) : Json()},
          {"timetable_skipped_rows", timetable != nullptr ? Json(scenario.traffic.skipped_rows) : Json()},
          {"objective", objective_name(scenario.planning.objective)},
          {"separation", separation_json(scenario.separation)},
          {"policies", policies},
          {"comparisons", comparisons(scenario, statistics.days)},
          {"demand", demand(scenario, statistics)},
          {"busiest_hour", busiest_hour(scenario.separation, statistics.counts.busiest_hour)}};
}

}  // namespace arrivalsim
