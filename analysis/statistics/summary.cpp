#include "analysis/statistics/summary.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "analysis/statistics/airfield_summary.hpp"
#include "analysis/statistics/leading_delay.hpp"
#include "analysis/statistics/weather_summary.hpp"
#include "scheduler/problem/objective.hpp"
#include "sim/model/demand.hpp"

namespace arrivalsim {
namespace {

/// Sets `field` of `figure` in the `json` of the policy with that index.
void add_field(const Figure& figure, const SummaryField& field, const Scenario& scenario,
               const Statistics& statistics, std::size_t policy, Json& json) {
  using Fold = SummaryField::Fold;
  const DayStatistics& days = statistics.days;
  if (field.fold == Fold::with_losses) return;  // `add_delay_with_losses` sets these.
  Json& value = json[Json::json_pointer(field.path)];
  if (field.fold == Fold::tallied) {
    const Tallies& tallies = statistics.counts.policies[policy].tallies[field.operation()];
    if (std::ranges::all_of(field.needed_tallies, std::bind_front(&Tallies::has, &tallies)))
      value = field.from_tallies(
          {tallies, scenario, field.operation(), statistics.counts.policies[policy].tallies});
  } else if (field.fold == Fold::total || field.fold == Fold::greatest) {
    const DayValue whole =
        field.fold == Fold::total ? days.total(policy, figure.column) : days.greatest(policy, figure.column);
    if (whole) value = static_cast<std::int64_t>(*whole);
  } else {
    const bool is_per_day = field.fold == Fold::per_day;
    const DayValue dividend = days.total(policy, figure.column);
    const DayValue divisor = is_per_day ? DayValue(days.days()) : days.total(policy, field.divisor);
    if (dividend && divisor) value = quotient_json(*dividend, *divisor);
    if (!value.is_null()) value = value.get<double>() * field.factor;
    if (!field.has_interval) return;
    const std::optional<Estimate> mean =
        is_per_day ? days.per_day(policy, figure.column) : days.ratio(policy, figure.column, field.divisor);
    json[Json::json_pointer(field.interval_path())] =
        mean ? interval_json(mean->times(field.factor)) : Json();
  }
}

/// `summary` has all its other keys.
Json policy_json(const Scenario& scenario, const Statistics& statistics, std::size_t policy,
                 const Json& summary) {
  const PolicyChoice& choice = scenario.policies[policy];
  Json json{{"name", choice.name}, {"use", choice.use}, {"max_shift", to_json(choice.max_shift)}};
  for (const Figure& figure : figures()) {
    for (const SummaryField& field : figure.fields) {
      if (scenario.traffic_of(field.operation()) == nullptr || !field.is_in(summary)) continue;
      if (!field.is_for_hindsight || choice.use == hindsight_policy)
        add_field(figure, field, scenario, statistics, policy, json);
    }
  }
  for (const Operation operation : both_operations) {
    if (scenario.traffic_of(operation) == nullptr) continue;
    statistics.counts.policies[policy].groups[operation].summarise_in(
        json[Json::json_pointer(operation_fields[operation].pointer)], statistics.groups[operation],
        scenario.separation);
  }
  return json;
}

/// What the share of `policy` would lie between, had the policy of index `hindsight` proven every day.
Json share_range(const DayStatistics& days, std::size_t policy, std::size_t hindsight) {
  const auto total = [&](std::size_t whose, std::string_view column) {
    return days.total(whose, column).value_or(0);
  };
  const Cost saved = total(0, "cost") - total(policy, "cost");
  const Cost most_possible = total(0, "cost") - total(hindsight, "cost_bound");
  if (most_possible <= 0 || most_possible < saved) return {};
  Cost lost = 0;
  for (const Operation operation : both_operations)
    lost += total(hindsight, operation_columns[operation].lost);
  // A schedule that loses fewer flights is the better, whatever it costs.
  const Cost least_possible =
      lost == total(hindsight, "diverted_bound") ? total(0, "cost") - total(hindsight, "cost") : 0;
  if (saved == 0) return {0.0, 0.0};
  if (saved > 0)
    return {quotient_json(saved, most_possible), quotient_json(saved, std::max(saved, least_possible))};
  return least_possible > 0 ? Json{quotient_json(saved, least_possible), quotient_json(saved, most_possible)}
                            : Json();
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
    for (const Operation operation : both_operations) {
      if (scenario.traffic_of(operation) == nullptr) continue;
      const OperationFields& fields = operation_fields[operation];
      set_change(pair, fields.delay_change, days.mean_delay_change(policy, operation));
      if (operation == Operation::arrival)
        set_change(pair, {"gain", "gain_ci95"}, days.share_saved(policy, "cost"));
      set_change(pair, fields.losses_change, days.change_per_day(policy, fields.lost));
    }
    set_fuel_change(pair, days.change_per_day(policy, "fuel_grams"));
    set_change(pair, lost_arrivals_change, days.change_per_day(policy, "lost_arrivals"));
    if (hindsight == scenario.policies.end()) continue;
    const auto best = static_cast<std::size_t>(hindsight - scenario.policies.begin());
    const Cost possible = saving(best);
    // With cheap diversions, or days left unproven, a policy can cost less than hindsight.
    pair["share_of_possible_gain"] =
        possible >= std::max<Cost>(0, saving(policy)) ? quotient_json(saving(policy), possible) : Json();
    pair["share_of_possible_gain_range"] = share_range(days, policy, best);
  }
  return list;
}

Json mixed_demand(const Scenario& scenario, const Departures& rules, const Statistics& statistics) {
  const ByOperation<Tallies>& tallies = statistics.counts.policies.front().tallies;
  const Histogram departures = tallies[Operation::departure].whole("hour_flights");
  Histogram movements = tallies[Operation::arrival].whole("hour_flights");
  movements.add(departures);
  Json hours = Json::array();
  for (const auto& [hour, flights] : movements.entries()) {
    hours.push_back(
        {{"hour", hour},
         {"arrivals_per_day", quotient_json(flights - departures.count(hour), statistics.days.days())},
         {"departures_per_day", quotient_json(departures.count(hour), statistics.days.days())},
         {"capacity",
          mixed_capacity(scenario, rules, hour,
                         static_cast<double>(departures.count(hour)) / static_cast<double>(flights))}});
  }
  return hours;
}

Json demand(const Scenario& scenario, const Statistics& statistics) {
  const Tallies& tallies = statistics.counts.policies.front().tallies[Operation::arrival];
  if (!tallies.has("hour_flights")) return {};
  Json hours = Json::array();
  for (const auto& [hour, flights] : tallies.whole("hour_flights").entries()) {
    hours.push_back({{"hour", hour},
                     {"flights_per_day", quotient_json(flights, statistics.days.days())},
                     {"capacity", hourly_capacity(scenario, hour)}});
  }
  Json json{{"first_come_capacity", landing_capacity(scenario)}, {"by_hour", hours}};
  if (scenario.departures)
    json["movements_by_hour"] = mixed_demand(scenario, *scenario.departures, statistics);
  return json;
}

Json busiest_hour(const Scenario& scenario, const BusiestHour& busiest) {
  if (busiest.movements.empty()) return {};
  Json json{{"hour", busiest.hour}, {"flights", Json::array()}};
  if (scenario.departures) json["departures"] = Json::array();
  const MovementTable table = movement_table(scenario);
  for (const BusiestHour::Movement& movement : busiest.movements) {
    const MovementKind kind = table.kind_of(movement.category);
    Json times = Json::array();
    for (const auto& time : movement.times) times.push_back(to_json(time));
    Json flight{{"id", movement.id},
                {"category", category_name(scenario.separation, kind.category)},
                {"target", movement.target}};
    const bool arrives = kind.operation == Operation::arrival;
    if (!arrives) flight["route"] = scenario.route_name(kind);
    flight[arrives ? "landings" : "takeoffs"] = times;
    for (std::size_t policy = 0; policy < movement.runways.size(); ++policy)
      flight["runways"].push_back(movement.times[policy]
                                      ? Json(scenario.airfield.runways.at(movement.runways[policy]).name)
                                      : Json());
    json[arrives ? "flights" : "departures"].push_back(flight);
  }
  return json;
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

Json fuel_rates_json(const ByOperation<FuelRates>& rates) {
  Json json;
  for (const Operation operation : both_operations) {
    for (const auto& of_category : rates[operation]) {
      const std::optional<std::int64_t> rate = of_category[FuelClass::unknown];
      json[operation == Operation::arrival ? "airborne" : "taxi"].push_back(rate ? quotient_json(*rate, 1000)
                                                                                 : Json());
    }
  }
  return json;
}

Json airspace_json(const Airspace& airspace) {
  Json routes = Json::array();
  for (const auto& [name, share, time, bearing, levels] : airspace.routes)
    routes.push_back({{"name", name},
                      {"share", share},
                      {"time", time.count()},
                      {"bearing", bearing},
                      {"levels", to_json(levels)}});
  return {{"routes", routes},
          {"overtaking", airspace.allows_overtaking},
          {"speed_control", airspace.speed_control},
          {"vectoring", airspace.vectoring.count()},
          {"lap", airspace.lap.count()}};
}

Json seconds_json(const ByCategory<Seconds>& gaps) {
  Json list = Json::array();
  for (const Seconds gap : gaps) list.push_back(gap.count());
  return list;
}

}  // namespace

Json departure_rules_json(const DepartureRules& rules) {
  Json wake = Json::array();
  for (const ByCategory<Seconds>& row : rules.wake) wake.push_back(seconds_json(row));
  return {{"routes", rules.routes},
          {"same_route", rules.same_route.count()},
          {"diverging", rules.diverging.count()},
          {"before_landing", rules.before_landing.count()},
          {"after_landing", seconds_json(rules.after_landing)},
          {"wake", wake}};
}

void add_delay_with_losses(const Scenario& scenario, const DayStatistics& days, Json& summary) {
  for (const Figure& figure : figures()) {
    for (const SummaryField& field : figure.fields) {
      const Operation operation = field.operation();
      if (field.fold != SummaryField::Fold::with_losses || scenario.traffic_of(operation) == nullptr)
        continue;
      const Seconds price = scenario.window_of(operation).diversion_delay;
      summary[operation_fields[operation].price] = price.count();
      for (std::size_t policy = 0; policy < summary["policies"].size(); ++policy) {
        const std::optional<Estimate> mean = days.delay_with_losses(policy, operation, price);
        Json& own = summary["policies"][policy];
        own[Json::json_pointer(field.path)] = value_json(mean);
        own[Json::json_pointer(field.interval_path())] = interval_json(mean);
        if (policy == 0) continue;
        set_change(summary["comparisons"][policy - 1], operation_fields[operation].change_with_losses,
                   days.delay_with_losses_change(policy, operation, price));
      }
    }
  }
}

Json summarise(const Scenario& scenario, const Statistics& statistics) {
  const Timetable* const timetable = any_timetable(scenario);
  const std::size_t skipped_rows =
      scenario.traffic.skipped_rows + (scenario.departures ? scenario.departures->traffic.skipped_rows : 0);
  Json summary{{"scenario", scenario.name},
               {"seed", scenario.seed},
               {"days", statistics.days.days()},
               {"timetable_dates", timetable != nullptr ? Json(timetable->size()) : Json()},
               {"timetable_skipped_rows", timetable != nullptr ? Json(skipped_rows) : Json()},
               {"objective", objective_name(scenario.planning.objective)},
               {"separation", separation_json(scenario.separation)},
               {"policies", Json::array()},
               {"comparisons", comparisons(scenario, statistics.days)},
               {"demand", demand(scenario, statistics)},
               {"busiest_hour", busiest_hour(scenario, statistics.counts.busiest_hour)}};
  if (scenario.conditions != Conditions{})
    summary["conditions"] = {{"stretch", scenario.conditions.stretch},
                             {"mean_stretch", mean_stretch(scenario).factor()}};
  if (const std::optional<Pressure>& pressure = scenario.conditions.pressure)
    summary["conditions"]["pressure"] = {{"stretch", pressure->stretch}, {"queue", pressure->queue}};
  if (scenario.fuel) summary["fuel_rates"] = fuel_rates_json(*scenario.fuel);
  if (scenario.airspace) {
    summary["airspace"] = airspace_json(*scenario.airspace);
    summary["replay"] = statistics.counts.replay.empty() ? Json() : Json::parse(statistics.counts.replay);
  }
  if (scenario.airfield.is_named()) summary.update(airfield_json(scenario));
  summary.update(weather_and_flow_json(scenario, statistics.days.days()));
  for (std::size_t policy = 0; policy < scenario.policies.size(); ++policy)
    summary["policies"].push_back(policy_json(scenario, statistics, policy, summary));
  return summary;
}

}  // namespace arrivalsim
