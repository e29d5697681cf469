#pragma once

#include <vector>

#include "cli/flags/command.hpp"

namespace arrivalsim {

inline constexpr const char* program_summary =
    "Simulates arrivals and departures at an airport, and compares sequencing policies.";

// One in each file of commands/.
Command run_command();
Command init_command();
Command check_command();
Command compare_command();
Command sweep_command();
Command capacity_command();
Command calibrate_command();
Command slots_command();
Command merge_command();
Command report_command();
Command solve_command();
Command generate_command();
Command experiment_command();

[[nodiscard]] inline std::vector<Command> all_commands() {
  return {run_command(),      init_command(),      check_command(),     compare_command(), sweep_command(),
          capacity_command(), calibrate_command(), slots_command(),     merge_command(),   report_command(),
          solve_command(),    generate_command(),  experiment_command()};
}

}  // namespace arrivalsim
