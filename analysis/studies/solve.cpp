#include "analysis/studies/solve.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <nlohmann/json.hpp>

#include "analysis/report/report.hpp"
#include "analysis/store/release.hpp"
#include "analysis/store/users_file.hpp"
#include "analysis/studies/solution.hpp"
#include "scenarios/instances/instance_file.hpp"
#include "scheduler/problem/errors.hpp"
#include "scheduler/problem/lanes.hpp"
#include "scheduler/problem/objective.hpp"

namespace arrivalsim {
namespace {

/// In the file's own units.
Json cost_json(std::optional<Cost> cost, std::int64_t scale) {
  if (!cost) return {};
  if (*cost % scale == 0 && *cost / scale <= std::numeric_limits<std::int64_t>::max())
    return static_cast<std::int64_t>(*cost / scale);
  return quotient_json(*cost, scale);
}

/// The `landings` and the `takeoffs`. With departures, each also has its `place` among them all.
ByOperation<Json> movements_json(const NamedInstance& file, const Solution& solution) {
  ByOperation<Json> lists{{Json::array(), Json::array()}};
  if (!solution.proposed) return lists;
  const auto& [order, times, runways, shifts, cost, is_cut_short] = *solution.proposed;
  for (const Place place : order.indices()) {
    const Aircraft& aircraft = aircraft_at(file.instance, order[place]);
    const Operation operation = operation_of(file.instance, aircraft);
    Json& movement =
        lists[operation].emplace_back(Json{{"id", file.ids[order[place]]},
                                           {"time", times[place].count()},
                                           {"category", file.wake_names[category_of(aircraft)]},
                                           {"target", aircraft.target.count()},
                                           {"deviation", (times[place] - aircraft.target).count()},
                                           {"shift", shifts[place]}});
    if (has_departures(file.instance)) movement["place"] = as_size(place) + 1;
    if (operation == Operation::departure) movement["route"] = file.route_names[category_of(aircraft)];
    if (aircraft.route) movement["route"] = file.arrival_routes[*aircraft.route];
    if (file.airfield.is_named()) movement["runway"] = file.airfield.runways[runways[place]].name;
  }
  return lists;
}

Json solution_json(const NamedInstance& file, const SolveRequest& request, const Solution& solution) {
  const auto& [intensity, first_come, proposed, is_proven, lower_bound, overtakes, conflict, taken] =
      solution;
  const auto cost_of = [&](const std::optional<TimedSchedule>& timed) {
    return timed ? cost_json(timed->cost, file.cost_scale) : Json();
  };
  Json conflict_ids = Json::array();
  for (const AircraftIndex index : conflict) conflict_ids.push_back(file.ids[index]);
  const auto is_cut_short = [](const std::optional<TimedSchedule>& timed) {
    return timed && timed->is_cut_short;
  };
  const bool proven = is_proven || !conflict.empty();
  Json largest_shift;
  if (proposed) {
    std::int64_t largest = 0;
    for (const std::int64_t shift : proposed->shifts) largest = std::max(largest, std::abs(shift));
    largest_shift = largest;
  }
  const ByOperation<Json> movements = movements_json(file, solution);
  Json json{{"format_version", answer_format},
            {"status", proposed ? (proven ? "optimal" : "feasible") : (proven ? "infeasible" : "unknown")},
            {"policy", request.policy},
            {"objective", objective_name(file.instance.objective)},
            {"cost", cost_of(proposed)},
            {"fcfs_cost", cost_of(first_come)},
            {"lower_bound", cost_json(conflict.empty() ? lower_bound : std::nullopt, file.cost_scale)},
            {"intensity", intensity_name(intensity)},
            {"max_shift", largest_shift},
            {"shift_limit", to_json(request.max_shift)},
            {"seconds", taken.count()},
            {"landings", movements[Operation::arrival]},
            {"conflict", conflict_ids}};
  if (has_departures(file.instance)) json["takeoffs"] = movements[Operation::departure];
  if (file.instance.keeps_route_order) json["order_overtakes"] = overtakes;
  json["timing_cut_short"] = is_cut_short(proposed) || is_cut_short(first_come);
  for (const AirportRunway& runway : file.airfield.runways) {
    if (file.airfield.is_named()) json["runways"].push_back({{"name", runway.name}});
  }
  return json;
}

/// `answer` with what the page draws besides: every aircraft's window, and its time in both orders.
std::string solve_report(const NamedInstance& file, const SolveRequest& request, const Solution& solution,
                         Json answer) {
  const Instance& instance = file.instance;
  ByAircraft<Json> aircraft;
  for (const AircraftIndex index : aircraft_indices(instance)) {
    const Aircraft& next = aircraft_at(instance, index);
    aircraft.push_back({{"id", file.ids[index]},
                        {"category", file.wake_names[category_of(next)]},
                        {"earliest", next.earliest.count()},
                        {"target", next.target.count()},
                        {"latest", next.latest.count()},
                        {"fcfs_time", nullptr},
                        {"time", nullptr}});
    if (operation_of(instance, next) == Operation::departure)
      aircraft.back()["route"] = file.route_names[category_of(next)];
    if (next.route) aircraft.back()["arrival_route"] = file.arrival_routes[*next.route];
  }
  const auto add_times = [&](const std::optional<TimedSchedule>& schedule, const std::string& prefix) {
    if (!schedule) return;
    for (const Place place : schedule->order.indices()) {
      Json& own = aircraft[schedule->order[place]];
      own[prefix + "time"] = schedule->times[place].count();
      if (file.airfield.is_named())
        own[prefix + "runway"] = file.airfield.runways[schedule->runways[place]].name;
    }
  };
  add_times(solution.first_come, "fcfs_");
  add_times(solution.proposed, "");
  const std::vector<std::string>& names = instance.separation.categories();
  answer["categories"] = std::span(names).first(std::min(names.size(), instance.first_departure_category));
  answer["aircraft"] = std::vector<Json>(aircraft.begin(), aircraft.end());
  return report_page_for("solve", {{"name", request.instance.filename().string()},
                                   {"version", program_version()},
                                   {"flags", request.flags_for_report},
                                   {"solution", std::move(answer)}});
}

}  // namespace

Json solve(const SolveRequest& request) {
  Budget::Deadline deadline;
  if (request.time_limit) {
    deadline = Budget::Clock::now() + std::chrono::duration_cast<Budget::Clock::duration>(
                                          std::chrono::duration<double>(*request.time_limit));
  }
  if (std::error_code missing;
      request.report && std::filesystem::equivalent(request.instance, *request.report, missing)) {
    throw InputError({request.instance.string()},
                     "the report would overwrite this input; give another file with --report");
  }
  NamedInstance file = read_instance(request.instance, request.separation);
  file.instance.objective = request.objective.value_or(file.instance.objective);
  file.instance.max_shift = request.max_shift;
  if (request.runways) file.use_equal_runways(*request.runways);

  const Solution solution = find_solution(file, {request.policy, request.seed, request.work, deadline});
  Json answer = solution_json(file, request, solution);
  if (request.report) write_users_file(*request.report, solve_report(file, request, solution, answer));
  return answer;
}

std::string why_no_schedule(const Json& solution) {
  if (!solution["conflict"].empty()) {
    return fmt::format("there is no schedule: these aircraft cannot all {} inside their windows{}: {}",
                       solution.contains("takeoffs") ? "use the runway" : "land",
                       solution.contains("order_overtakes") ? ", in the order of their routes" : "",
                       fmt::join(solution["conflict"].get<std::vector<std::string>>(), ", "));
  }
  if (solution.value("order_overtakes", false))
    return fmt::format("{} gave an order in which an aircraft passes another on its route",
                       solution["policy"].get<std::string>());
  if (solution["status"] == "infeasible") {
    return solution["shift_limit"].is_null() ? "there is no schedule"
                                             : "there is no schedule within --max-shift";
  }
  return fmt::format(
      "{} found no schedule, though there may be one; {}", solution["policy"].get<std::string>(),
      solution["policy"] == "exact" ? "allow it more with --time-limit" : "try --policy exact");
}

}  // namespace arrivalsim
