#include <fmt/format.h>

#include <limits>
#include <nlohmann/json.hpp>

#include "analysis/files.hpp"
#include "analysis/report.hpp"
#include "analysis/solution.hpp"
#include "cli/command.hpp"
#include "cli/terminal.hpp"
#include "scenarios/instance_file.hpp"
#include "scheduler/registry.hpp"
#include "sim/input_error.hpp"

namespace arrivalsim {
namespace {

void print_solution(const Json& solution) {
  const auto text = [&](const char* key) {
    return solution[key].is_string() ? solution[key].get<std::string>() : solution[key].dump();
  };
  Table landings{{"aircraft", "category", "target", "time", "deviation", "shift"}};
  for (const Json& landing : solution["landings"]) {
    const auto signed_text = [&](const char* key) {
      return landing[key] == 0 ? "0" : fmt::format("{:+}", landing[key].get<std::int64_t>());
    };
    landings.push_back({landing["id"], landing["category"], landing["target"].dump(), landing["time"].dump(),
                        signed_text("deviation"), signed_text("shift")});
  }
  if (landings.size() > 1) {
    print_table(landings, 2);
    fmt::print("\n");
  }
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

std::string why_no_schedule(const Json& solution) {
  if (!solution["conflict"].empty()) {
    return fmt::format("there is no schedule: these aircraft cannot all land inside their windows: {}",
                       fmt::join(solution["conflict"].get<std::vector<std::string>>(), ", "));
  }
  if (solution["status"] == "infeasible") {
    return solution["shift_limit"].is_null() ? "there is no schedule"
                                             : "there is no schedule within --max-shift";
  }
  return fmt::format(
      "{} found no schedule, though there may be one; {}", solution["policy"].get<std::string>(),
      solution["policy"] == "exact" ? "allow it more with --time-limit" : "try --policy exact");
}

ExitStatus solve(const Arguments& arguments) {
  const auto start = Budget::Clock::now();
  SolveRequest request;
  const std::vector<std::string> policies = policy_names();
  if (const auto policy = arguments.choice("--policy", policies)) request.policy = policies[*policy];
  request.seed = arguments.whole("--seed", 0, std::numeric_limits<std::uint64_t>::max()).value_or(1);
  if (const auto millions = arguments.whole("--work", 1, 1'000'000'000))
    request.work = static_cast<std::int64_t>(*millions) * 1'000'000;
  if (const auto limit = arguments.seconds("--time-limit")) {
    request.deadline =
        start + std::chrono::duration_cast<Budget::Clock::duration>(std::chrono::duration<double>(*limit));
  }
  const std::filesystem::path path = arguments.text("INSTANCE");
  const std::filesystem::path report = arguments.text("--report");
  if (std::error_code missing; std::filesystem::equivalent(path, report, missing)) {
    throw InputError(path.string() +
                     ": the report would overwrite this input; give another file with --report");
  }
  InstanceFile file = read_instance(path);
  if (const auto objective = arguments.choice("--objective", {"absolute", "squared"}))
    file.instance.objective = static_cast<Objective>(*objective);
  file.instance.max_shift = arguments.whole("--max-shift", 0, max_aircraft);

  Json solution = solve_instance(file.instance, file.ids, file.cost_scale, request);
  if (!report.empty()) {
    std::vector<std::string> flags;
    for (const char* flag : {"--time-limit", "--work", "--seed"}) {
      if (arguments.has(flag)) flags.insert(flags.end(), {flag, arguments.text(flag)});
    }
    write_whole_file(report, report_page_for("solve", {{"name", path.filename().string()},
                                                       {"version", program_version()},
                                                       {"flags", flags},
                                                       {"solution", solution}}));
  }
  solution.erase("categories");
  solution.erase("aircraft");
  if (arguments.has("--json")) {
    fmt::print("{}", json_text(solution));
  } else {
    print_solution(solution);
  }
  if (!solution["cost"].is_null()) return done;
  print_error(path.string() + ": " + why_no_schedule(solution));
  return no_schedule;
}

}  // namespace

Command solve_command() {
  return {"solve",
          "Sequence one static instance",
          "arrivalsim solve airland9.txt --policy search --time-limit 10s",
          {{"INSTANCE", "", "A YAML or OR-Library file"},
           {"--policy", "NAME", fmt::format("One of {} (default: exact)", fmt::join(policy_names(), ", "))},
           {"--objective", "absolute|squared", "In place of the file's objective"},
           {"--max-shift", "N", "The most places from first-come order"},
           {"--time-limit", "DURATION", "Stop after this long, with the best order found"},
           {"--work", "N", "Stop after N million steps; unlike a time limit, this is repeatable"},
           {"--seed", "N", "Seed for search (default: 1)"},
           {"--report", "FILE", "Write a page that shows the order before and after"},
           {"--json", "", "Print JSON"}},
          solve};
}

}  // namespace arrivalsim
