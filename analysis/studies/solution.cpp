#include "analysis/studies/solution.hpp"

#include <algorithm>

#include "scheduler/optimum/conflict.hpp"
#include "scheduler/policies/registry.hpp"
#include "scheduler/problem/route_order.hpp"
#include "scheduler/runways/runway_moves.hpp"
#include "scheduler/runways/runway_optimum.hpp"
#include "scheduler/runways/soonest_runways.hpp"
#include "sim/model/group_table.hpp"

namespace arrivalsim {
namespace {

constexpr std::int64_t default_proof_work = 20'000'000'000;
constexpr std::int64_t default_search_work = 2'000'000'000;
constexpr int closing_timings = 2;
constexpr std::int64_t conflict_work = 200'000'000;
/// Where aircraft have a choice, `exact` leaves the rest of its budget to the search over all runways.
constexpr int percent_for_a_start = 20;

/// With `is_open`, it has only those of the options of the full problem.
AirportProblem airport_problem(const NamedInstance& file, const std::vector<char>* is_open = nullptr) {
  const Airfield& airfield = file.airfield;
  AirportProblem problem;
  std::vector<GroupTable> tables;
  std::array<std::size_t, max_runways> group_of{};
  for (std::vector<RunwayNumber>& runways : airfield.groups()) {
    for (const RunwayNumber runway : runways) group_of[runway] = tables.size();
    problem.groups.push_back(tables.emplace_back(file.instance, airfield, std::move(runways)).instance());
  }
  for (const AirportRunway& runway : airfield.runways) problem.runway_names.push_back(runway.name);

  std::size_t number = 0;
  for (const AircraftIndex index : aircraft_indices(file.instance)) {
    problem.add_flight();
    for (std::size_t runway = 0; runway < airfield.runways.size(); ++runway) {
      if (airfield.is_named() && !file.usable_runways[index][runway]) continue;
      const GroupTable& table = tables[group_of[runway]];
      Aircraft aircraft = aircraft_at(file.instance, index);
      const bool is_overflow =
          airfield.access(runway, operation_of(file.instance, aircraft), std::nullopt) == Access::overflow;
      aircraft.category = as_size(table.category_of(category_of(aircraft), runway));
      if (aircraft.route)
        aircraft.route =
            table.route_number(category_of(aircraft), *aircraft.route, file.arrival_routes.size());
      aircraft.earliest += airfield.runways[runway].extra_time;
      if (is_open != nullptr && (*is_open)[number++] == 0) continue;
      problem.add_option(
          {group_of[runway], {}, runway, is_overflow ? airfield.runways[runway].overflow : std::nullopt},
          aircraft);
    }
  }
  return problem;
}

/// An overflow runway is open to the arrivals that would wait too long in first-come order, and to no others.
AirportProblem with_open_options(const NamedInstance& file) {
  AirportProblem problem = airport_problem(file);
  if (std::ranges::none_of(problem.options(),
                           [](const RunwayOption& option) { return option.overflow.has_value(); }))
    return problem;
  RunwayAssignment assignment;
  SoonestRunways().assign(problem, nullptr, assignment);
  return airport_problem(file, &assignment.is_open);
}

class Solver {
 public:
  Solver(const NamedInstance& file, const SolveMethod& method)
      : method_(method), problem_(with_open_options(file)) {
    timing_.stop_at(method.deadline);
  }

  Solution solve() && {
    RunwayAssignment assignment;
    SoonestRunways().assign(problem_, nullptr, assignment);
    time_first_come(assignment);

    // The policy stops early enough for its order to be timed.
    Budget::Deadline policys_deadline = method_.deadline;
    if (policys_deadline) *policys_deadline -= closing_timings * (Budget::Clock::now() - start_);
    const auto policy = make_policy(method_.policy, {method_.seed});
    const std::int64_t usual_work = policy->seeks_proof() ? default_proof_work : default_search_work;
    Budget budget(method_.work.value_or(method_.deadline ? Budget::unlimited : usual_work), policys_deadline);
    if (method_.work) budget.make_strict();
    if (policy->runway_chooser() != nullptr)
      SoonestRunways().assign(problem_, policy->runway_chooser(), assignment);
    if (budget.in_time(1)) ask(*policy, budget, assignment);
    solution_.taken = Budget::Clock::now() - start_;

    if (!solution_.proposed && !has_choices()) look_for_conflict(assignment);
    return std::move(solution_);
  }

 private:
  [[nodiscard]] bool has_choices() const { return problem_.options().size() > problem_.flight_count(); }

  /// Adds the group in `assigned_`, in an `order` that `timing_` has just timed and priced.
  void add_group(const RunwayAssignment& assignment, OrderView order, RunwayOptimum& schedule,
                 bool& is_cut_short) const {
    for (const Place place : order.indices()) {
      const std::size_t flight = assigned_.flights[order[place]];
      schedule.movements.push_back({flight, assignment.flights[flight].option, timing_.times()[place]});
    }
    schedule.cost += timing_.cost();
    is_cut_short |= !timing_.optimal();
  }

  [[nodiscard]] TimedSchedule in_time_order(RunwayOptimum found, bool is_cut_short) const {
    std::ranges::stable_sort(found.movements, {}, &AirportMovement::time);
    const auto lane_of_movement = [&](const AirportMovement& movement) {
      const RunwayOption& option = *movement.option;
      return lane_for(operation_of(problem_.groups[option.group], problem_.aircraft_of(option)),
                      option.runway);
    };
    std::vector<LaneIndex> lanes(problem_.flight_count());
    for (const AirportMovement& movement : found.movements)
      lanes[movement.flight] = lane_of_movement(movement);
    std::vector<std::int64_t> first_come_places;
    first_come_places.reserve(lanes.size());
    ByLane<std::int64_t> ahead{};
    for (const LaneIndex lane : lanes) first_come_places.push_back(ahead[lane]++);

    TimedSchedule schedule{{}, {}, {}, {}, found.cost, is_cut_short};
    ahead = {};
    for (const auto& [flight, option, time] : found.movements) {
      schedule.order.push_back(AircraftIndex{flight});
      schedule.times.push_back(time);
      schedule.runways.push_back(option->runway);
      schedule.shifts.push_back(ahead[lanes[flight]]++ - first_come_places[flight]);
    }
    return schedule;
  }

  // The airport is as intensive as its hardest group.
  void time_first_come(const RunwayAssignment& assignment) {
    RunwayOptimum schedule{{}, 0};
    bool is_cut_short = false;
    for (std::size_t group = 0; group < problem_.groups.size(); ++group) {
      assigned_.take(problem_, assignment, group);
      if (assigned_.flights.empty() && problem_.flight_count() > 0) continue;
      AircraftOrder order;
      list_starting_order(assigned_.instance, StartingOrder::first_come, order);
      solution_.intensity = std::max(solution_.intensity, classify(assigned_.instance, order, timing_));
      if (solution_.intensity == Intensity::super_intensive) return;
      timing_.price(assigned_.instance, order);
      add_group(assignment, order, schedule, is_cut_short);
    }
    solution_.proposed = solution_.first_come = in_time_order(std::move(schedule), is_cut_short);
  }

  /// What `policy` makes of each group, with the runways of that `assignment`.
  struct Answer {
    RunwayOptimum schedule{{}, 0};
    bool is_cut_short = false;
    /// For those runways.
    bool is_proven = true;
    std::optional<Cost> lower_bound = 0;
  };

  Answer order_groups(Policy& policy, Budget& budget, const RunwayAssignment& assignment) {
    Answer answer;
    bool is_feasible = true;
    bool is_impossible = false;
    for (std::size_t group = 0; group < problem_.groups.size(); ++group) {
      assigned_.take(problem_, assignment, group);
      if (assigned_.flights.empty() && problem_.flight_count() > 0) continue;
      const Instance& instance = assigned_.instance;
      Proposal proposal;
      if (const std::size_t left = problem_.groups.size() - group; left > 1) {
        Budget share = budget.split_off(static_cast<int>(100 / left));
        policy.sequence(instance, share, proposal);
      } else {
        policy.sequence(instance, budget, proposal);
      }
      answer.is_proven &= proposal.proven;
      answer.lower_bound = answer.lower_bound && proposal.lower_bound
                               ? std::optional(*answer.lower_bound + *proposal.lower_bound)
                               : std::nullopt;
      const bool overtakes = !routes_allow(instance, proposal.order);
      solution_.overtakes |= overtakes;
      if (!overtakes && timing_.time(instance, proposal.order)) {
        add_group(assignment, proposal.order, answer.schedule, answer.is_cut_short);
      } else {
        is_feasible = false;
        is_impossible |= proposal.proven;
      }
    }
    if (!is_feasible) answer.schedule = {};
    answer.is_proven |= is_impossible;
    return answer;
  }

  void ask(Policy& policy, Budget& budget, RunwayAssignment& assignment) {
    Answer answer;
    if (!has_choices() || !policy.moves_flights_between_runways()) {
      answer = order_groups(policy, budget, assignment);
    } else {
      Budget start = budget.split_off(policy.seeks_proof() ? percent_for_a_start : 50);
      RunwayMoves moves;
      const RunwayOptimum moved = moves.improve(problem_, start, assignment)
                                      ? RunwayOptimum{moves.movements(), moves.cost()}
                                      : RunwayOptimum{};
      Swap swap;
      answer = policy.seeks_proof() ? order_groups(swap, start, assignment)
                                    : order_groups(policy, budget, assignment);
      if (moved.cost < answer.schedule.cost) answer.schedule = moved;
    }
    if (has_choices()) {
      if (policy.seeks_proof())
        answer.schedule = find_runway_optimum(problem_, budget, std::move(answer.schedule));
      const Cost bound = answer.schedule.lower_bound;
      answer.is_proven = policy.moves_flights_between_runways() && answer.schedule.is_proven();
      answer.lower_bound = policy.seeks_proof() && bound != unbounded ? std::optional(bound) : std::nullopt;
    }

    solution_.is_proven = answer.is_proven && !answer.is_cut_short;
    solution_.lower_bound = answer.lower_bound;
    const bool is_feasible = answer.schedule.cost != unbounded;
    // Under a time limit, a second timing of the same order may have been cut shorter than the first.
    const TimedSchedule found =
        is_feasible ? in_time_order(std::move(answer.schedule), answer.is_cut_short) : TimedSchedule{};
    const std::optional<TimedSchedule>& first_come = solution_.first_come;
    if (is_feasible && first_come && found.order == first_come->order &&
        found.runways == first_come->runways && first_come->cost <= found.cost)
      return;
    solution_.proposed = is_feasible ? std::optional(found) : std::nullopt;
  }

  void look_for_conflict(const RunwayAssignment& assignment) {
    Budget cheap(conflict_work, method_.deadline);
    for (std::size_t group = 0; group < problem_.groups.size() && solution_.conflict.empty(); ++group) {
      assigned_.take(problem_, assignment, group);
      for (const AircraftIndex index : find_conflict(assigned_.instance, cheap))
        solution_.conflict.push_back(AircraftIndex{assigned_.flights[index]});
    }
  }

  const SolveMethod& method_;
  Budget::Clock::time_point start_ = Budget::Clock::now();
  AirportProblem problem_;
  Solution solution_;

  // Working memory.
  AssignedGroup assigned_;
  OrderTiming timing_;
};

}  // namespace

Solution find_solution(const NamedInstance& file, const SolveMethod& method) {
  return Solver(file, method).solve();
}

}  // namespace arrivalsim
