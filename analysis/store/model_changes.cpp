#include "analysis/store/model_changes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>
#include <nlohmann/json.hpp>

#include "analysis/store/release.hpp"
#include "scenarios/aircraft/separation_presets.hpp"
#include "scenarios/text/time_zone.hpp"
#include "scheduler/policies/policy.hpp"
#include "sim/model/demand.hpp"
#include "sim/traffic/draws.hpp"

namespace arrivalsim {
namespace {

struct ModelChange {
  /// The first `model_revision` that has it.
  int revision;
  const char* what;
  bool (*bears_on)(const ScenarioFile&, const Json& summary);
};

bool has_unproven_orders(const ScenarioFile& /*file*/, const Json& summary) {
  return std::ranges::any_of(summary.at("policies"), [](const Json& policy) {
    return policy.at("use") == "search" || policy.value("unproven_ticks", 0) > 0 ||
           policy.value("unproven_days", 0) > 0;
  });
}

bool has_unproven_orders_of_a_mixed_queue(const ScenarioFile& file, const Json& summary) {
  const Scenario& scenario = file.scenario;
  return has_unproven_orders(file, summary) && (scenario.departures || scenario.unit_weight() != 1 ||
                                                !scenario.separation.obeys_triangle_inequality());
}

bool has_summer_time_after_2037(const ScenarioFile& file, const Json& /*summary*/) {
  using namespace std::chrono;
  const std::optional<TimetableSource>& timetable = file.timetables[Operation::arrival];
  if (!timetable || std::get<Timetable>(file.scenario.traffic.source).back().date < "2038") return false;
  const std::optional<TimeZone> zone = TimeZone::find(timetable->options.timezone.value_or(""));
  return zone &&
         zone->offset_at(sys_days{2040y / January / 1}) != zone->offset_at(sys_days{2040y / July / 1});
}

bool has_foreign_code_page(const ScenarioFile& file, const Json& /*summary*/) {
  const std::optional<TimetableSource>& timetable = file.timetables[Operation::arrival];
  const std::string code_page = timetable ? timetable->guessed_code_page : "";
  return !code_page.empty() && code_page != "WINDOWS-1252";
}

/// Whether the timetables now give other flights than the summary counts: by operation, category or hour.
bool has_timetable_read_anew(const ScenarioFile& file, const Json& summary) {
  if (!file.timetables[Operation::arrival] && !file.timetables[Operation::departure]) return false;
  const Json& policy = summary.at("policies").at(0);
  std::map<std::string, std::int64_t> surplus;
  const auto count = [&](const Json& groups, const char* key) {
    for (const Json& group : groups) surplus[group.at(key).dump()] += group.at("flights").get<std::int64_t>();
  };
  count(policy.at("by_category"), "category");
  count(policy.at("by_hour"), "hour");
  if (policy.contains("departures")) surplus["departures"] = policy.at("departures").at("flights");
  for (std::size_t day = 1; day <= summary.at("days").get<std::size_t>(); ++day) {
    for (const Flight& flight : generate_day(file.scenario, day).flights) {
      if (flight.kind.operation == Operation::departure) {
        --surplus["departures"];
        continue;
      }
      --surplus[Json(file.scenario.separation.categories().at(as_size(flight.kind.category))).dump()];
      --surplus[std::to_string(std::chrono::floor<std::chrono::hours>(flight.target).count())];
    }
  }
  return std::ranges::any_of(surplus, [](const auto& entry) { return entry.second != 0; });
}

bool has_fuel_by_type(const ScenarioFile& file, const Json& summary) {
  const Scenario& scenario = file.scenario;
  if (!scenario.fuel || !summary.at("policies").at(0).value("fuel_per_day", Json()).is_number()) return false;
  for (const Operation operation : both_operations) {
    const Traffic* const traffic = scenario.traffic_of(operation);
    if (traffic == nullptr) continue;
    for (const auto& [category, fuel_class] : aircraft_flown(*traffic)) {
      const auto& rates = (*scenario.fuel)[operation][category];
      if (rates[fuel_class] != rates[FuelClass::unknown]) return true;
    }
  }
  return false;
}

bool has_weights_by_type(const ScenarioFile& file, const Json& /*summary*/) {
  return std::ranges::any_of(file.scenario.arrival_kinds,
                             [](const ArrivalKind& kind) { return kind.fuel_class != FuelClass::unknown; });
}

bool has_go_arounds_and_departures(const ScenarioFile& file, const Json& /*summary*/) {
  return file.scenario.departures && file.scenario.uncertainty.go_arounds > 0;
}

bool has_faa_departures(const ScenarioFile& file, const Json& /*summary*/) {
  const auto faa = std::ranges::find(separation_presets(), "faa-classic", &SeparationPreset::name);
  return file.scenario.departures && file.scenario.separation.categories() == faa->categories;
}

bool has_gap_that_shrank_to_none(const ScenarioFile& file, const Json& /*summary*/) {
  const double factor = file.scenario.conditions.least().factor();
  const Separation table = movement_table(file.scenario).separation();
  for (const CategoryIndex leader : category_indices(table)) {
    for (const CategoryIndex follower : category_indices(table)) {
      const double gap = static_cast<double>(gap_between(table, leader, follower).count());
      if (gap > 0 && gap * factor < 0.5) return true;
    }
  }
  return false;
}

bool has_bound_that_surprises_could_beat(const ScenarioFile& file, const Json& summary) {
  const Scenario& scenario = file.scenario;
  const Uncertainty& noise = scenario.uncertainty;
  const bool is_noisy = noise.eta_sd.count() > 0 || noise.pop_ups > 0 || noise.go_arounds > 0;
  const bool closes_a_lane = std::ranges::any_of(scenario.events, [](const RunwayEvent& event) {
    return event.restriction.closed && event.restriction.only;
  });
  return std::ranges::any_of(summary.at("policies"), [&](const Json& policy) {
    if (policy.at("use") != hindsight_policy) return false;
    return policy.at("max_shift").is_null() ? is_noisy && scenario.keeps_route_order()
                                            : is_noisy || closes_a_lane;
  });
}

/// A summary does not say how many flights were open at once. They are at most those that queue, and those
/// that are known but not yet due, of which chance may bring half as many again as are expected.
bool may_have_had_long_queues(const ScenarioFile& file, const Json& summary) {
  const Scenario& scenario = file.scenario;
  if (!scenario.departures) return false;
  double not_yet_due = 0;
  for (const Operation operation : both_operations) {
    double busiest = 0;
    for (const auto& [hour, flights] : hourly_demand(scenario, operation))
      busiest = std::max(busiest, flights);
    not_yet_due += 1.5 * busiest * static_cast<double>(scenario.planning.horizon.count()) / 3600;
  }
  return std::ranges::any_of(summary.at("policies"), [&](const Json& policy) {
    const Json& use = policy.at("use");
    if (use != "swap" && use != "search" && use != "exact" && use != hindsight_policy) return false;
    const double queued =
        policy.at("longest_queue").get<double>() + policy.at("departures").at("longest_queue").get<double>();
    return queued + not_yet_due > most_planned_afresh;
  });
}

constexpr auto model_changes = std::to_array<ModelChange>({
    {2, "lost summer time after 2037", has_summer_time_after_2037},
    {2, "may have guessed another code page for the timetable, and so read other ids or kept other rows",
     has_foreign_code_page},
    {3, "lost less runway time to spacing error, and less still with a longer freeze",
     [](const ScenarioFile& file, const Json&) { return file.scenario.uncertainty.spacing_sd.count() > 0; }},
    {4, "settled for other orders wherever it could not prove the best", has_unproven_orders},
    {5, "took each flight's fuel from its wake category, and not from its type", has_fuel_by_type},
    {5, "took each arrival's weight from its wake category, and not from its type", has_weights_by_type},
    {5, "let take-offs follow a go-around too soon", has_go_arounds_and_departures},
    {5, "spaced take-offs under faa-classic by ICAO's rules", has_faa_departures},
    {5, "let a stretch shrink a gap to 0 s", has_gap_that_shrank_to_none},
    {5, "gave hindsight a bound that a policy could beat", has_bound_that_surprises_could_beat},
    {5, "planned the longest queues of an overload afresh at each tick", may_have_had_long_queues},
    {6, "made each flight known by its true target, and not by its estimate",
     [](const ScenarioFile& file, const Json&) { return file.scenario.uncertainty.eta_sd.count() > 0; }},
    {6, "proved fewer orders best, and settled for others", has_unproven_orders_of_a_mixed_queue},
    {6, "read other times, types or rows from this timetable", has_timetable_read_anew},
});
static_assert(model_changes.back().revision == model_revision, "a new revision must say what it changes");

}  // namespace

std::vector<std::string> model_changes_since(int oldest, const ScenarioFile& file, const Json& summary) {
  std::vector<std::string> sentences;
  for (const ModelChange& change : model_changes) {
    if (change.revision <= oldest || !change.bears_on(file, summary)) continue;
    sentences.push_back(
        fmt::format("Some or all of these days were simulated by an earlier release, which {}. "
                    "Run the scenario afresh to have every day by this one.",
                    change.what));
  }
  return sentences;
}

}  // namespace arrivalsim
