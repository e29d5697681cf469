#include "analysis/studies/solve.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "cli/flags/shared_flags.hpp"
#include "cli/text/front_end.hpp"
#include "cli/text/terminal.hpp"
#include "scenarios/instances/named_instance.hpp"
#include "scheduler/policies/registry.hpp"

namespace arrivalsim {
namespace {

void print_movements(const Json& solution) {
  std::vector<Json> movements = solution["landings"];
  const bool is_mixed = solution.contains("takeoffs");
  const bool shows_operation = is_mixed || solution.contains("order_overtakes");
  for (Json& movement : movements) movement["operation"] = "arrival";
  if (is_mixed) {
    for (const Json& takeoff : solution["takeoffs"])
      movements.emplace_back(takeoff)["operation"] = "departure";
    std::ranges::sort(movements, {},
                      [](const Json& movement) { return movement["place"].get<std::size_t>(); });
  }
  if (movements.empty()) return;
  Table table{{"aircraft", "category", "target", "time", "deviation", "shift"}};
  if (shows_operation) table.front().insert(table.front().begin() + 2, "operation");
  const bool shows_runway = solution.contains("runways");
  if (shows_runway) table.front().emplace_back("runway");
  for (const Json& movement : movements) {
    const auto signed_text = [&](const char* key) {
      return movement[key] == 0 ? "0" : fmt::format("{:+}", movement[key].get<std::int64_t>());
    };
    table.push_back({movement["id"], movement["category"], movement["target"].dump(), movement["time"].dump(),
                     signed_text("deviation"), signed_text("shift")});
    if (shows_runway) table.back().push_back(movement["runway"]);
    if (!shows_operation) continue;
    const std::string route = movement.contains("route") ? ", " + movement["route"].get<std::string>() : "";
    table.back().insert(table.back().begin() + 2, movement["operation"].get<std::string>() + route);
  }
  print_table(table, shows_operation ? 3 : 2);
  fmt::print("\n");
}

void print_solution(const Json& solution) {
  const auto text = [&](const char* key) {
    return solution[key].is_string() ? solution[key].get<std::string>() : solution[key].dump();
  };
  print_movements(solution);

  const bool proven = solution["status"] == "optimal" || solution["status"] == "infeasible";
  Table facts{{"Status", text("status") + (proven ? " (proven)" : " (not proven)")},
              {"Policy", fmt::format("{}, in {:.3g} s", text("policy"), solution["seconds"].get<double>())},
              {"Intensity", text("intensity")},
              {"First-come cost",
               solution["fcfs_cost"].is_null() ? "none: that order is infeasible" : text("fcfs_cost")}};
  if (!solution["cost"].is_null()) {
    std::string cost = fmt::format("{} ({})", text("cost"), text("objective"));
    if (!solution["fcfs_cost"].is_null() && solution["fcfs_cost"] != 0) {
      cost += fmt::format(", {:+.1f}% against first-come order",
                          100 * (solution["cost"].get<double>() / solution["fcfs_cost"].get<double>() - 1));
    }
    facts.insert(facts.end(), {{"Cost", cost}, {"Largest shift", text("max_shift")}});
  }
  if (!proven && !solution["lower_bound"].is_null()) facts.push_back({"Lower bound", text("lower_bound")});
  print_table(facts, 2);
}

SolveRequest read_solve_request(const Arguments& arguments) {
  SolveRequest request;
  request.instance = arguments.text("INSTANCE");
  const std::vector<std::string> policies = policy_names();
  if (const auto policy = arguments.choice("--policy", policies)) request.policy = policies[*policy];
  request.objective = read_objective(arguments);
  if (arguments.has("--separation")) request.separation = arguments.text("--separation");
  request.max_shift = arguments.whole("--max-shift", 0, max_aircraft);
  request.runways = arguments.whole("--runways", 1, max_runways);
  request.seed = read_seed(arguments).value_or(request.seed);
  if (const auto millions = arguments.whole("--work", 1, 1'000'000'000))
    request.work = static_cast<std::int64_t>(*millions) * 1'000'000;
  request.time_limit = arguments.seconds("--time-limit");
  if (arguments.has("--report")) request.report = arguments.text("--report");
  for (const char* flag : {"--separation", "--time-limit", "--work", "--seed", "--runways"}) {
    if (arguments.has(flag))
      request.flags_for_report.insert(request.flags_for_report.end(), {flag, arguments.text(flag)});
  }
  return request;
}

ExitStatus solve_from_flags(const Arguments& arguments) {
  const SolveRequest request = read_solve_request(arguments);
  const Json solution = solve(request);
  hand_over(solution);
  if (arguments.has("--json")) {
    fmt::print("{}", json_text(solution));
  } else {
    print_solution(solution);
  }
  if (solution["timing_cut_short"] == true)
    print_warning({.cause = "--time-limit cut short the timing of an order, so a cost shown may be above "
                            "that order's least"});
  if (!solution["cost"].is_null()) return done;
  print_error({{request.instance.string()}, why_no_schedule(solution)});
  return no_answer;
}

}  // namespace

Command solve_command() {
  return {"solve",
          "Sequence one static instance",
          "arrivalsim solve airland9.txt --policy search --time-limit 10s",
          {{"INSTANCE", "", "A YAML, CSV or OR-Library file"},
           {"--policy", "NAME", fmt::format("One of {} (default: exact)", fmt::join(policy_names(), ", "))},
           objective_parameter("In place of the file's objective"),
           {"--separation", "NAME", "A preset such as icao, in place of the file's (for CSV: kulida-2019)"},
           {"--max-shift", "N", "The most places from first-come order"},
           {"--runways", "N", "That many equal, independent runways, in place of the file's"},
           {"--time-limit", "DURATION", "Stop after this long, with the best order found"},
           {"--work", "N", "Stop after N million steps; unlike a time limit, this is repeatable"},
           {"--seed", "N", "Seed for search (default: 1)"},
           {"--report", "FILE", "Write a page that shows the order before and after"},
           {"--json", "", "Print JSON"}},
          solve_from_flags};
}

}  // namespace arrivalsim
